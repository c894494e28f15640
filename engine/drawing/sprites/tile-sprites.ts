// Tiles of a layer that are drawn by a renderer, which `level/tiles/<class>.json` or their own properties choose.

import { ArgumentError } from "../../errors/script-error.ts";
import { Feature } from "../../formats/config/feature.ts";
import type { Frame } from "../../formats/sheets/sheet.ts";
import type { Tile, TiledMap } from "../../formats/tiled/model.ts";
import type { Size } from "../../geometry/box.ts";
import { names } from "../../lua/fields.ts";
import { TILES_FOLDER } from "../../project/folders.ts";
import type { ObjectConfigs } from "../../project/object-configs.ts";
import type { Project } from "../../project/project.ts";
import type { GameObject } from "../../world/game-object.ts";
import { propertyEntries } from "../../world/property-values.ts";
import { worldTicks } from "../../world/time.ts";
import type { World } from "../../world/world.ts";
import type { DrawCalls } from "../draw-calls.ts";
import type { TileSkin, TileSkins } from "../draw-list.ts";
import type { DrawingHooks } from "../drawing-hooks.ts";
import type { TextureRegistry } from "../texture-registry.ts";
import { follow, frameOf, positionAt, shownFor } from "./animation.ts";
import { drawFrame, frameReach } from "./frame-style.ts";
import type { LuaRenderer } from "./lua-renderer.ts";
import type { ScriptedTile } from "./lua-tiles.ts";
import { type Settings, ValueSettings } from "./settings.ts";
import type { SheetLoader } from "./sheet-loader.ts";
import { readSprite, SMART_TILES, type Sprite } from "./sprite.ts";
import type { SpriteErrors } from "./sprite-errors.ts";

const LUA_TILES = new Feature("lua-tiles", () => import("./lua-tiles.ts"));
const KEYS = names(["renderer"]);

type Skin = TileSkin & { margin: number };

const BLANK: Skin = { margin: 0, phase: () => 0, draw() {} };

interface Parts {
  world: World;
  project: Project;
  configs: ObjectConfigs;
  textures: TextureRegistry;
  sheets: SheetLoader;
  spriteErrors: SpriteErrors;
  drawCalls: DrawCalls;
  luaRenderer: LuaRenderer;
  kits: readonly DrawingHooks[];
}

export class TileSprites {
  private byMap = new WeakMap<TiledMap, TileSkins | undefined>();
  /** By id: the objects that run a Lua renderer for their class, each with its `renderer` and one of its tiles. */
  private readonly owners = new Map<number, { tile: Tile; renderer: unknown }>();

  constructor(private readonly parts: Parts) {}

  /** Call it when the manifest has changed, or when the variables of the tiles of an `owner` may have. */
  forget(owner?: GameObject): void {
    // A renderer in Lua runs in every frame, and the skins depend only on its name. A tile's own name never changes.
    const known = owner && this.owners.get(owner.id);
    const isSame = known && known.renderer === this.kitSettingsOf(known.tile)?.get(KEYS.renderer);
    if (isSame && (known.renderer !== undefined || this.parts.drawCalls.isDrawing)) return;
    this.byMap = new WeakMap();
    this.owners.clear();
  }

  /** Reads what the maps in play need, so that mistakes show with no screen and images are fetched early. */
  prepare(): void {
    for (const { active, terrain } of this.parts.world.maps) if (active && terrain) this.skinsOf(terrain.map);
  }

  readonly skinsOf = (map: TiledMap): TileSkins | undefined => {
    if (!this.byMap.has(map)) this.byMap.set(map, this.read(map));
    return this.byMap.get(map);
  };

  private kitSettingsOf(tile: Tile): Settings | undefined {
    return this.parts.kits.map((kit) => kit.settingsOfTile?.(tile)).find(Boolean);
  }

  /** The class's variables, overwritten by the tile's properties. Undefined if they choose no renderer. */
  private settingsOf({ className, properties }: Tile, map: TiledMap): Settings | undefined {
    const { configs, world } = this.parts;
    const variables = (className !== "" && configs.get(configOf(className))?.variables) || [];
    if (!properties.has("renderer") && !variables.some(([key]) => key === "renderer")) return undefined;
    const index = world.maps.findIndex((placed) => placed.terrain?.map === map);
    return new ValueSettings(new Map([...variables, ...propertyEntries(this.parts.world, properties, index)]));
  }

  private read(map: TiledMap): TileSkins | undefined {
    const byTile = new Map<Tile, TileSkin>();
    const scripted = new Map<Tile, ScriptedTile>();
    const { sheets, configs, luaRenderer } = this.parts;
    let margin = 0;
    for (const tile of map.tiles.values()) {
      try {
        const settings = this.kitSettingsOf(tile) ?? this.settingsOf(tile, map);
        const box = tile.style.scaleToGrid ? { width: map.grid.tileWidth, height: map.grid.tileHeight } : tile.source;
        const sprite = settings && readSprite(settings, sheets, "", box);
        if (!sprite) continue;
        if (sprite.kind === "lua") scripted.set(tile, this.scriptOf(tile, sprite.script));
        const skin = this.skinOf(sprite, box);
        byTile.set(tile, skin);
        margin = Math.max(margin, skin.margin);
      } catch (error) {
        const { className, id, properties } = tile;
        const which = className === "" ? `tile ${id}` : `the tiles of class "${className}"`;
        const file = properties.has("renderer") ? map.path : configs.fileOf(configOf(className));
        this.parts.spriteErrors.report(error, () => ({ file, context: `in the renderer of ${which}` }));
      }
    }
    if (scripted.size === 0) return byTile.size > 0 ? { byTile, margin } : undefined;
    return { byTile, margin, drawScripted: LUA_TILES.need().scriptedDrawer(scripted, luaRenderer) };
  }

  private scriptOf(tile: Tile, script: string | undefined): ScriptedTile {
    const owner = this.parts.kits.map((kit) => kit.ownerOfTile?.(tile)).find(Boolean);
    if (!owner) {
      const kit = this.parts.project.knownKits.find((it) => it.hasTileScripts)?.name;
      throw new ArgumentError(
        `a renderer in Lua runs in the state of a tile's class, so it needs a class, and "${kit}" in the "kits" of game.json`,
      );
    }
    if (script !== undefined) this.parts.luaRenderer.module(script);
    const renderer = this.kitSettingsOf(tile)?.get(KEYS.renderer);
    if (renderer !== undefined || !this.owners.has(owner.id)) this.owners.set(owner.id, { tile, renderer });
    return { owner, script };
  }

  private skinOf(sprite: Sprite, box: Size): Skin {
    const { parts } = this;
    const { textures } = parts;
    if (sprite.kind === "lua") return BLANK;
    if (sprite.kind === "SolidColor") {
      const { color } = sprite;
      return color === 0
        ? BLANK
        : { ...BLANK, draw: (out, x, y) => out.addRect({ ...box, x, y: y - box.height }, color) };
    }
    const { style } = sprite;
    const reach = frameReach(sprite.sheet.largest, style, box);
    const margin = Math.max(
      0,
      -reach.x,
      -reach.y,
      reach.x + reach.width - box.width,
      reach.y + reach.height - box.height,
    );

    if (sprite.kind === "SmartTile") {
      const { drawSmartTile } = SMART_TILES.need();
      const { frames } = sprite;
      const animated = [frames.fill, ...frames.borders.flat()].filter((frame) => frame.animation);
      return {
        margin,
        phase: () => animated.map((frame) => shownFor(frame, worldTicks(parts.world)).number).join(),
        draw: (out, x, y, joins) =>
          drawSmartTile(out, textures, frames, style, x, y - box.height, box, joins, worldTicks(parts.world)),
      };
    }
    const now = (): Frame => {
      const ticks = worldTicks(parts.world);
      if (sprite.kind === "SingleFrame") return shownFor(sprite.frame, ticks);
      const { animation } = sprite;
      return frameOf(animation, positionAt(follow(undefined, animation, 0), animation.clip, ticks));
    };
    return {
      margin,
      phase: () => now().number,
      draw: (out, x, y) => drawFrame(out, textures, now(), style, x, y - box.height, box),
    };
  }
}

function configOf(className: string): string {
  return `${TILES_FOLDER}/${className}.json`;
}
