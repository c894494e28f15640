// Makes a frame's draw list, from back to front: the world as the camera sees it, the camera's fade, and every
// `draw_ui`.

import type { Size } from "../geometry/box.ts";
import type { Project } from "../project/project.ts";
import { Callback } from "../scripting/callbacks.ts";
import { fadeAmount, shakeOffset, visibleBox } from "../world/camera.ts";
import { centralMap } from "../world/placed-map.ts";
import { worldTicks } from "../world/time.ts";
import { TICKS_PER_SECOND, type World } from "../world/world.ts";
import type { DrawCalls } from "./draw-calls.ts";
import { type DrawList, PLAIN, packColor } from "./draw-list.ts";
import type { DrawingHooks } from "./drawing-hooks.ts";
import type { Looks } from "./looks/looks.ts";
import type { Motion } from "./motion.ts";
import { lagOf } from "./slow-motion.ts";
import type { TileSprites } from "./sprites/tile-sprites.ts";
import { TextDrawer } from "./text/text-drawer.ts";
import type { TextureRegistry } from "./texture-registry.ts";
import type { WorldDrawer } from "./world-drawer.ts";

interface Parts {
  world: World;
  project: Project;
  textures: TextureRegistry;
  tileSprites: TileSprites;
  drawCalls: DrawCalls;
  worldDrawer: WorldDrawer;
  looks: Looks | undefined;
  kits: readonly DrawingHooks[];
  /** Is called with each finished frame. */
  onBuilt(list: DrawList): void;
}

export class FrameBuilder {
  readonly text: TextDrawer;
  /** Set while the host shows frames between ticks. */
  motion: Motion | undefined;
  /** Set while frames are built only for what scripts do in them. Their pictures may then be wrong. */
  isUnseen = false;

  constructor(private readonly parts: Parts) {
    this.text = new TextDrawer(parts.textures);
  }

  /** The list that is being drawn into. Between frames it is the last frame's. */
  get list(): DrawList {
    return this.parts.drawCalls.list;
  }

  /** Empties a list, and tells it of the game's time, settings and canvases. */
  prepare(list: DrawList, size: Size): void {
    const { world, project, tileSprites, kits } = this.parts;
    list.clear(size);
    list.skinsOf = tileSprites.skinsOf;
    list.defaultTileOf = (placed) => kits.map((kit) => kit.defaultTileOf?.(placed)).find(Boolean);
    list.time = (worldTicks(world) * 1000) / TICKS_PER_SECOND;
    list.realTime = (world.ticks * 1000) / TICKS_PER_SECOND;
    list.isSmooth = project.config.isSmooth;
    list.canvases = world.canvases;
  }

  build(): DrawList {
    const { world, project, drawCalls, worldDrawer, looks, kits } = this.parts;
    const { list, motion } = this;
    const { view } = project.config;
    const { zoom } = world.camera;
    const box = visibleBox(world.camera, view);
    const shake = shakeOffset(world.camera, world.camera.shake?.isRealTime ? world.ticks : worldTicks(world));
    const lag = lagOf(world.time, world.time.before?.camera, box);
    box.x -= lag.x;
    box.y -= lag.y;
    const central = centralMap(world.maps, box);
    box.x += shake.x;
    box.y += shake.y;
    this.prepare(list, view);
    motion?.begin(world.ticks);
    this.text.trim();
    list.background = world.camera.isHidden ? undefined : central?.terrain?.map.background;

    drawCalls.isDrawing = true;
    if (!world.camera.isHidden) {
      const drawWorld = (): void =>
        worldDrawer.draw({ box, zoom, isMain: true, isLit: true, motion, isUnseen: this.isUnseen });
      if (looks) looks.camera.drawThrough(list, box, central, drawWorld);
      else drawWorld();
    }
    list.setStyle(PLAIN);
    this.drawFade(false);
    for (const kit of kits) kit.drawUi?.();
    for (const object of [...world.objects.defining(Callback.draw_ui)]) drawCalls.callDrawUi(object);
    drawCalls.isDrawing = false;
    this.drawFade(true);
    this.parts.onBuilt(list);
    return list;
  }

  /** Draws the camera's fade, if it is of the kind that is in front of every `draw_ui`, or of the other. */
  private drawFade(coversUi: boolean): void {
    const { camera } = this.parts.world;
    const { fade } = camera;
    const covered = fadeAmount(camera);
    if (!fade || covered === 0 || (fade.coversUi ?? false) !== coversUi) return;
    const color = packColor({ ...fade.color, a: fade.color.a * covered });
    this.list.addRect({ x: 0, y: 0, ...this.parts.project.config.view }, color);
  }
}
