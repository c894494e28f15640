// One frame, as data: quads in typed arrays, and commands that say in which style to draw them and where tile layers
// come between. The game fills it, and the host's renderer draws it.

import type { Tile, TiledMap } from "../formats/tiled/model.ts";
import type { Box, Point, Size } from "../geometry/box.ts";
import type { Color } from "../geometry/color.ts";
import { WHITE } from "../geometry/color.ts";
import type { Quad } from "../geometry/quad.ts";
import { enlarge } from "../geometry/typed-arrays.ts";
import { type CanvasesBySlot, NO_CANVASES } from "../world/canvas.ts";
import type { PlacedMap } from "../world/placed-map.ts";
import type { Blend, Look } from "./look.ts";
import { SOLID, type TextureRegistry } from "./texture-registry.ts";

/** A quad is 12 words: x, y, ax, ay, bx, by as in `Quad`; the source rectangle; the colour; the texture's id. */
export const QUAD_WORDS = 12;
export const QUAD_SOURCE = 6;
export const QUAD_COLOR = 10;
export const QUAD_IMAGE = 11;
export const OPAQUE_WHITE = -1;

/** Two views of one buffer of quads. */
export interface Quads {
  floats: Float32Array;
  words: Int32Array;
}

export interface Style {
  /** What all coordinates are multiplied by. */
  zoom: number;
  color: Color;
  blend: Blend;
  look?: Look;
  /** The place in the world that the coordinates are measured from, if they are the world's. */
  camera?: Point;
}

/** A picture that is drawn apart from the frame, so that it can be shaded, turned or masked as one. */
export interface Group {
  /** The part of the coordinates that it covers, after zoom. */
  area: Box;
  /** An opaque colour to start from. Without one it starts clear. */
  background?: Color;
  /** Whether it has one pixel for each of the view's, rather than the screen's. */
  isCoarse?: boolean;
  /** Whether what is added in it is to brighten whatever the group is later laid over. */
  isSeeThrough?: boolean;
}

/** What a command does. */
export type Step =
  | { kind: "quads" }
  /** (x, y) is where the layer's own origin is in the view, before zoom. */
  | (Point & { kind: "tiles"; placed: PlacedMap; layer: number })
  /** What comes between these two goes into the group's picture, which shows only where a "picture" draws it. */
  | { kind: "begin"; group: Group }
  | { kind: "end" }
  | { kind: "picture"; group: Group; quad: Quad }
  /** Its quads are lights. `lights/light-quads.ts` says what they and the edges hold. */
  | { kind: "lights"; edges: QuadBuffer };

/** Where a command stands in its list. */
export interface CommandBase extends Style {
  /** Its quads run from this index up to the start of the next command. */
  start: number;
  /** Nothing shows outside this box, which is in the same coordinates as the quads. */
  clip: Box | undefined;
  /** The canvases, as they were when it was drawn. */
  canvases: CanvasesBySlot;
}

export type Command = CommandBase & Step;

/** Draws the cells that hold a tile, in place of the tile's own picture. */
export interface TileSkin {
  /** A value that differs whenever time has changed what the skin draws. */
  phase(): number | string;
  /** (x, y) is the cell's anchor. `joins` says whether the cell this many columns and rows away is of its kind. */
  draw(out: QuadBuffer, x: number, y: number, joins: (columns: number, rows: number) => boolean): void;
}

/** The skins of the tiles of one map. It is replaced when any of them changes. */
export interface TileSkins {
  byTile: ReadonlyMap<Tile, TileSkin>;
  /** How many pixels further than their tiles they can reach. */
  margin: number;
  /**
   * Set if some tiles have renderers in Lua, whose skins draw nothing. It calls those for a layer's cells in a box of
   * the screen, and then `onCell` with each cell and the first of the quads that it has added to the draw list.
   */
  drawScripted?(
    layer: SeenLayer,
    view: Box,
    list: DrawList,
    onCell?: (column: number, row: number, start: number) => void,
  ): void;
}

/** One layer of a map, with where it is and where its camera is in this frame. */
export interface SeenLayer {
  placed: PlacedMap;
  layer: number;
  offset: Point;
  camera: Point;
}

/** A tile that is shown where a map has none. */
export interface DefaultTile {
  tile: Tile;
  /** The tile layers that count, from the front. It is drawn in the last. */
  layers: readonly number[];
  /** The cells that it can be in. */
  extent: Box;
  covers(column: number, row: number): boolean;
  /** Differs whenever the tile, the layers or the covered cells do. */
  revision: string;
}

export const PLAIN: Style = { zoom: 1, color: WHITE, blend: "normal" };

/** A colour as one word, with red in the low byte, as the GPU reads it. */
export function packColor({ r, g, b, a }: Color): number {
  return toByte(r) | (toByte(g) << 8) | (toByte(b) << 16) | (toByte(a) << 24);
}

function toByte(channel: number): number {
  return Math.min(255, Math.max(0, Math.round(channel)));
}

export class QuadBuffer implements Quads {
  floats = new Float32Array(0);
  words = new Int32Array(0);
  /** A third view, to copy two words at a time. */
  pairs = new Float64Array(0);
  count = 0;

  /** Makes room for the quad with this index, and returns its first word. */
  reserve(index = this.count): number {
    const at = index * QUAD_WORDS;
    if (at + QUAD_WORDS > this.words.length) {
      this.words = enlarge(this.words, at + QUAD_WORDS);
      this.floats = new Float32Array(this.words.buffer);
      this.pairs = new Float64Array(this.words.buffer);
    }
    return at;
  }

  add(
    image: number,
    x: number,
    y: number,
    ax: number,
    ay: number,
    bx: number,
    by: number,
    u: number,
    v: number,
    width: number,
    height: number,
    color: number,
  ): void {
    const at = this.reserve();
    const { floats, words } = this;
    floats[at] = x;
    floats[at + 1] = y;
    floats[at + 2] = ax;
    floats[at + 3] = ay;
    floats[at + 4] = bx;
    floats[at + 5] = by;
    floats[at + QUAD_SOURCE] = u;
    floats[at + QUAD_SOURCE + 1] = v;
    floats[at + QUAD_SOURCE + 2] = width;
    floats[at + QUAD_SOURCE + 3] = height;
    words[at + QUAD_COLOR] = color;
    words[at + QUAD_IMAGE] = image;
    this.count++;
  }

  /** Draws `source` of an image on `quad`, moved by (x, y). */
  addImage(image: number, source: Box, quad: Quad, x: number, y: number, color: number): void {
    const { ax, ay, bx, by } = quad;
    this.add(image, quad.x + x, quad.y + y, ax, ay, bx, by, source.x, source.y, source.width, source.height, color);
  }

  addRect({ x, y, width, height }: Box, color: number): void {
    this.add(SOLID, x, y, width, 0, 0, height, 0, 0, 0, 0, color);
  }

  /** Adds a copy of another buffer's quad, and returns its first word. */
  addCopy({ words: from }: Quads, start: number): number {
    const at = this.reserve();
    const { words } = this;
    // Four words to a turn: V8 does not unroll a loop, and checks both arrays again in each turn.
    for (let i = 0; i < QUAD_WORDS; i += 4) {
      words[at + i] = from[start + i];
      words[at + i + 1] = from[start + i + 1];
      words[at + i + 2] = from[start + i + 2];
      words[at + i + 3] = from[start + i + 3];
    }
    this.count++;
    return at;
  }
}

export class DrawList extends QuadBuffer {
  /** What to draw, in order. */
  commands: Command[] = [];
  /** The size of the view, in the pixels that everything here is given in. */
  width = 0;
  height = 0;
  /** The part of the coordinates that can show now, after zoom: the view, or the group that is being drawn. */
  area: Box = { x: 0, y: 0, width: 0, height: 0 };
  /** The screen's pixels for each of the view's, which the host sets. Scripts must never learn it. */
  scale = 1;
  background: Color | undefined;
  /** The world's time and real time in milliseconds, for animated tiles and shaders. */
  time = 0;
  realTime = 0;
  isSmooth = false;
  /** Whether any command has a look or is more than quads or tiles. Only then does the renderer need its optional code. */
  hasEffects = false;
  /** How many groups it has, how many of them are being drawn, and how many are further views of the world. */
  groups = { count: 0, open: 0, views: 0 };
  skinsOf: (map: TiledMap) => TileSkins | undefined = () => undefined;
  defaultTileOf: (placed: PlacedMap) => DefaultTile | undefined = () => undefined;
  // What the next command gets. Call `setStyle` after changing `clip` or `canvases`.
  style = PLAIN;
  clip: Box | undefined;
  canvases = NO_CANVASES;

  constructor(readonly textures: TextureRegistry) {
    super();
  }

  /** Empties the list, for a picture of this size. */
  clear({ width, height }: Size): void {
    const area = { x: 0, y: 0, width, height };
    Object.assign(this, { count: 0, commands: [], width, height, area, style: PLAIN, hasEffects: false });
    this.groups = { count: 0, open: 0, views: 0 };
  }

  /** The quads added from now on are drawn in this style. */
  setStyle(style: Style): void {
    const { commands, clip, canvases, count: start } = this;
    const { zoom, color, blend, look, camera } = style;
    const last = commands.at(-1);
    this.style = style;
    if (look) this.hasEffects = true;
    if (last?.kind === "quads") {
      const isSame = last.zoom === zoom && last.blend === blend && last.clip === clip && last.canvases === canvases;
      if (isSame && blend === "normal" && !look && !last.look && packColor(last.color) === packColor(color)) return;
      if (last.start === start) commands.pop();
    }
    commands.push({ kind: "quads", start, zoom, color, blend, look, camera, clip, canvases });
  }

  /** Adds a command that is no plain run of quads. Call `setStyle` before adding more of those. */
  addStep(step: Step, { zoom, color, blend, look, camera }: Style): void {
    const { clip, canvases, count: start } = this;
    if (look || step.kind !== "tiles") this.hasEffects = true;
    // With the step last, V8 copies the rest from a template, which is many times quicker.
    this.commands.push({ start, zoom, color, blend, look, camera, clip, canvases, ...step });
  }

  /** The quads added from now on have this look too. Returns the style to go back to. */
  addLook(look: Look): Style {
    const { style } = this;
    const { zoom, color, camera } = style;
    this.setStyle({
      zoom,
      color,
      camera,
      blend: look.blend ?? style.blend,
      look: style.look ? { ...style.look, ...look } : look,
    });
    return style;
  }

  /** Of the quads that `draw` adds, only what lies in the box, and in any clip around this one, is shown. */
  clipped(box: Box, draw: () => void): void {
    const outer = this.clip;
    const limit = outer ?? box;
    const [x, y] = [Math.max(box.x, limit.x), Math.max(box.y, limit.y)];
    const width = Math.max(0, Math.min(box.x + box.width, limit.x + limit.width) - x);
    const height = Math.max(0, Math.min(box.y + box.height, limit.y + limit.height) - y);
    this.setClip({ x, y, width, height });
    try {
      draw();
    } finally {
      this.setClip(outer);
    }
  }

  /** Goes back to when the list had this many quads and commands. */
  truncate(count: number, commands: number): void {
    this.count = count;
    this.commands.length = commands;
    this.setStyle(this.style);
  }

  private setClip(clip: Box | undefined): void {
    this.clip = clip;
    this.setStyle(this.style);
  }
}

/** The part of a list's coordinates that can show now, before a zoom. */
export function visibleArea({ area }: DrawList, zoom: number): Box {
  return { x: area.x / zoom, y: area.y / zoom, width: area.width / zoom, height: area.height / zoom };
}
