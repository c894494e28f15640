// A map as it stands in the running game: where it is, and what scripts have changed in its layers.

import { CHUNK_CELLS, chunkBounds, chunkKey, indexInChunk } from "../formats/tiled/chunks.ts";
import type { BlendMode } from "../formats/tiled/model.ts";
import { cellOutline } from "../formats/tiled/projection.ts";
import type { Box, Point } from "../geometry/box.ts";
import { boundsOf, centreOf, contains, unionOf } from "../geometry/box.ts";
import type { Color } from "../geometry/color.ts";
import { WHITE } from "../geometry/color.ts";
import { mix, mixText } from "../geometry/hash.ts";
import { hashLookValues, LOOK_VALUES_STATE, type LookValues } from "./look-values.ts";
import {
  addField,
  fixed,
  fixedArray,
  hashData,
  hashedBy,
  listKind,
  mapKind,
  recordKind,
  reference,
  unchecked,
} from "./state-kinds.ts";
import type { Terrain } from "./terrain.ts";

/** What scripts can change about a layer. */
export interface LayerState {
  visible: boolean;
  opacity: number;
  tint: Readonly<Color>;
  offset: Readonly<Point>;
  parallax: Readonly<Point>;
  /** Its flash, shader and so on, in front of the properties of those names. */
  look: LookValues | undefined;
  /** Chunks that scripts have changed, in front of the map's own. A chunk is replaced on each change. */
  edits: Map<number, Uint32Array>;
  /** The cells that can hold a tile. */
  extent: Readonly<Box>;
  /** Differs whenever the tiles do, so that the renderer knows what to upload again. */
  revision: number;
}

/** A linked list of Tiled ids, which copies of the world can share. */
interface DeletedIds {
  readonly id: number;
  readonly earlier: DeletedIds | undefined;
}

export interface PlacedMap extends Point {
  readonly path: string;
  /** The area that the map takes in the world. */
  bounds: Readonly<Box>;
  /** Undefined for a map of a `.world` that the camera has not come near yet. */
  terrain: Terrain | undefined;
  /** Whether it is drawn and its objects run. */
  active: boolean;
  layers: LayerState[];
  /** The game's id for each Tiled id. */
  ids: ReadonlyMap<number, number>;
  /** Tiled ids of objects that scripts deleted, which do not come back. */
  deleted: DeletedIds | undefined;
}

/** A layer's settings with those of its groups folded in. */
export interface ShownLayer {
  visible: boolean;
  /** The tint, with the opacity in its alpha. */
  color: Color;
  offset: Point;
  parallax: Point;
  blend: BlendMode;
}

const EDITS_STATE = mapKind<number, Uint32Array>(fixedArray());

const LAYER_STATE = recordKind<LayerState>({
  visible: fixed(),
  opacity: fixed(),
  tint: fixed(),
  offset: fixed(),
  parallax: fixed(),
  look: LOOK_VALUES_STATE,
  edits: EDITS_STATE,
  extent: unchecked(fixed()),
  revision: unchecked(fixed()),
});

// What follows from the map's file and its objects is not hashed again here.
const MAP_FIELDS = recordKind<PlacedMap>({
  path: unchecked(fixed()),
  x: fixed(),
  y: fixed(),
  bounds: unchecked(fixed()),
  terrain: reference(),
  active: fixed(),
  // `hashLayers` stands for the layers.
  layers: unchecked(listKind(LAYER_STATE)),
  ids: unchecked(fixed()),
  deleted: unchecked(fixed()),
});

export const PLACED_MAP_STATE = hashedBy(MAP_FIELDS, (placed) => (MAP_FIELDS.hash(placed) + hashLayers(placed)) | 0);

const LAYER_SETTINGS = ["visible", "opacity", "tint", "offset", "parallax"] as const;

/** Only what scripts have changed counts, under its layer's name. So a map can gain a layer and match its replays. */
function hashLayers({ terrain, layers }: PlacedMap): number {
  let sum = 0;
  terrain?.map.layers.forEach((source, index) => {
    const layer = layers[index];
    let changes = (hashEdits(layer) + hashLookValues(layer.look)) | 0;
    for (const name of LAYER_SETTINGS) {
      if (layer[name] === source[name]) continue;
      const hash = hashData(layer[name]);
      if (hash !== hashData(source[name])) changes = (changes + mix(mixText(0, name), hash)) | 0;
    }
    if (changes !== 0) sum = addField(sum, mixText(0, source.name), changes);
  });
  return sum;
}

const editHashes = new WeakMap<LayerState, { revision: number; hash: number }>();

/** A layer can have thousands of edited chunks, so they are gone through only after its tiles have changed. */
function hashEdits(layer: LayerState): number {
  if (layer.edits.size === 0) return 0;
  let known = editHashes.get(layer);
  if (known?.revision !== layer.revision) {
    known = { revision: layer.revision, hash: EDITS_STATE.hash(layer.edits) };
    editHashes.set(layer, known);
  }
  return known.hash;
}

let revisions = 0;

export function placeMap(path: string, bounds: Box, at: Point): PlacedMap {
  return {
    path,
    x: at.x,
    y: at.y,
    bounds,
    terrain: undefined,
    active: false,
    layers: [],
    ids: new Map(),
    deleted: undefined,
  };
}

export function setTerrain(placed: PlacedMap, terrain: Terrain): void {
  placed.terrain = terrain;
  placed.bounds = { ...terrain.bounds, x: placed.x + terrain.bounds.x, y: placed.y + terrain.bounds.y };
  placed.layers = terrain.map.layers.map((layer) => ({
    visible: layer.visible,
    opacity: layer.opacity,
    tint: layer.tint,
    offset: layer.offset,
    parallax: layer.parallax,
    look: undefined,
    edits: new Map(),
    extent: (layer.kind === "tiles" && chunkBounds(layer.chunks.keys())) || { x: 0, y: 0, width: 0, height: 0 },
    revision: ++revisions,
  }));
}

export function deletedIds(placed: PlacedMap): Set<number> {
  const ids = new Set<number>();
  for (let link = placed.deleted; link; link = link.earlier) ids.add(link.id);
  return ids;
}

/** The loaded map under a box's centre; or else the one with the index `home`, or any. */
export function mapUnder(maps: readonly PlacedMap[], box: Box, home: number): PlacedMap | undefined {
  const { x, y } = centreOf(box);
  const under = maps.find(({ terrain, bounds }) => terrain && contains(bounds, x, y));
  return under ?? (maps[home]?.terrain ? maps[home] : maps.find(({ terrain }) => terrain));
}

/** The map in play that is under a view's centre, or else any that is in play. Its background and light are the view's. */
export function centralMap(maps: readonly PlacedMap[], view: Box): PlacedMap | undefined {
  const { x, y } = centreOf(view);
  return maps.find(({ active, bounds }) => active && contains(bounds, x, y)) ?? maps.find(({ active }) => active);
}

/** Where a cell's centre is in the world. */
export function cellCentre(placed: PlacedMap, { projection }: Terrain, cell: Point): Point {
  const { x, y, width, height } = boundsOf(cellOutline(projection, Math.floor(cell.x), Math.floor(cell.y)));
  return { x: placed.x + x + width / 2, y: placed.y + y + height / 2 };
}

/** The tile id and flips in a cell; 0 if it is empty. */
export function cellAt(placed: PlacedMap, layer: number, column: number, row: number): number {
  const { extent } = placed.layers[layer];
  if (column < extent.x || row < extent.y || column >= extent.x + extent.width || row >= extent.y + extent.height)
    return 0;
  const chunk = chunkAt(placed, layer, chunkKey(column, row));
  return chunk ? chunk[indexInChunk(column, row)] : 0;
}

export function setCell(placed: PlacedMap, layer: number, column: number, row: number, cell: number): void {
  if (cellAt(placed, layer, column, row) === cell) return;
  const state = placed.layers[layer];
  const key = chunkKey(column, row);
  const known = chunkAt(placed, layer, key);
  const chunk = known?.slice() ?? new Uint32Array(CHUNK_CELLS);
  chunk[indexInChunk(column, row)] = cell;
  state.edits.set(key, chunk);
  const added = known ? undefined : chunkBounds([key]);
  if (added) state.extent = state.extent.width === 0 ? added : unionOf([state.extent, added]);
  state.revision = ++revisions;
}

function chunkAt(placed: PlacedMap, layer: number, key: number): Uint32Array | undefined {
  const { edits } = placed.layers[layer];
  const source = placed.terrain?.map.layers[layer];
  return (edits.size > 0 && edits.get(key)) || (source?.kind === "tiles" ? source.chunks.get(key) : undefined);
}

/** Where a layer's (0, 0) is in the world on one axis, parallax aside. */
export function layerOrigin(placed: PlacedMap, layer: number, axis: "x" | "y"): number {
  const layers = placed.terrain?.map.layers ?? [];
  let origin = axis === "x" ? placed.x : placed.y;
  for (let index = layer; index >= 0; index = layers[index].parent) {
    const { offset } = placed.layers[index];
    origin += axis === "x" ? offset.x : offset.y;
  }
  return origin;
}

export function shownLayers(placed: PlacedMap): ShownLayer[] {
  const top: ShownLayer = {
    visible: true,
    color: WHITE,
    offset: { x: 0, y: 0 },
    parallax: { x: 1, y: 1 },
    blend: "normal",
  };
  const shown: ShownLayer[] = [];
  placed.terrain?.map.layers.forEach((layer, index) => {
    const { visible, opacity, tint, offset, parallax } = placed.layers[index];
    const group = shown[layer.parent] ?? top;
    const { r, g, b, a } = group.color;
    shown.push({
      visible: visible && group.visible,
      color: { r: (r * tint.r) / 255, g: (g * tint.g) / 255, b: (b * tint.b) / 255, a: (a * tint.a * opacity) / 255 },
      offset: { x: group.offset.x + offset.x, y: group.offset.y + offset.y },
      parallax: { x: group.parallax.x * parallax.x, y: group.parallax.y * parallax.y },
      blend: layer.blend === "normal" ? group.blend : layer.blend,
    });
  });
  return shown;
}
