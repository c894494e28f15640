// What a kit may use of a running game. Of the parts that run the game it has only the methods named here, and it
// cannot reach another kit. It plays no tick and draws no frame, except for an undo, through
// `kits/interface/snapshots.ts`. To give kits something more, add it to this list.

import type { FrameBuilder } from "../drawing/frame-builder.ts";
import type { ObjectSprites } from "../drawing/sprites/object-sprites.ts";
import type { TileSprites } from "../drawing/sprites/tile-sprites.ts";
import type { TextureFiles } from "../drawing/texture-files.ts";
import type { TextureRegistry } from "../drawing/texture-registry.ts";
import type { Log } from "../errors/log.ts";
import type { Globals } from "../lua/globals.ts";
import type { Modules } from "../lua/modules.ts";
import type { Bodies } from "../movement/bodies.ts";
import type { FileFinder } from "../project/file-finder.ts";
import type { ObjectConfigs } from "../project/object-configs.ts";
import type { Project } from "../project/project.ts";
import type { Bindings } from "../scripting/bindings/bindings.ts";
import type { ScriptContext } from "../scripting/bindings/declarations.ts";
import type { Messages } from "../scripting/messages.ts";
import type { ObjectReader } from "../scripting/object-reader.ts";
import type { SharedFunctions } from "../scripting/shared-functions.ts";
import type { Tasks } from "../scripting/tasks.ts";
import type { Lifecycle } from "./lifecycle.ts";
import type { MapLoader } from "./map-loader.ts";
import type { MapsInPlay } from "./maps-in-play.ts";
import type { Playbacks } from "./playbacks.ts";
import type { ScriptStartup } from "./script-startup.ts";

export interface KitContext extends ScriptContext {
  /** The seed of every script's `math.random`. */
  readonly seed: number;
  readonly log: Log;

  // The game's files.
  readonly project: Readonly<Pick<Project, "files" | "config" | "maps" | "applyLatestSaves">>;
  readonly finder: FileFinder;
  readonly configs: ObjectConfigs;

  // Scripts.
  readonly globals: Globals;
  readonly modules: Modules;
  readonly messages: Messages;
  readonly tasks: Pick<Tasks, "isDone">;
  readonly objectReader: Pick<ObjectReader, "read">;
  readonly functions: Pick<SharedFunctions, "hold" | "endHold">;
  readonly bindings: Pick<Bindings, "pushTable">;

  // Maps and objects.
  readonly mapLoader: Pick<MapLoader, "goTo">;
  readonly bodies: Pick<Bodies, "changes" | "place" | "teleport">;
  readonly startup: Pick<ScriptStartup, "init" | "load" | "restart">;
  readonly lifecycle: Pick<Lifecycle, "spawn" | "start" | "remove">;
  readonly mapsInPlay: Pick<MapsInPlay, "activate">;

  // Pictures and sounds.
  readonly textures: TextureRegistry;
  readonly textureFiles: TextureFiles;
  readonly sprites: Pick<ObjectSprites, "markChanged">;
  readonly tileSprites: Pick<TileSprites, "forget">;
  readonly frame: Pick<FrameBuilder, "list" | "text">;
  readonly playbacks: Pick<Playbacks, "change" | "locate" | "play" | "playMusic" | "stop">;
}
