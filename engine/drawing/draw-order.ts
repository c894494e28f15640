// Puts what is on screen in drawing order: layers as Tiled has them, with the objects in their layers. The tiles of a
// layer with the property `y_sort` are put in order among the objects.

import { Feature } from "../formats/config/feature.ts";
import type { Box, Point } from "../geometry/box.ts";
import { grow } from "../geometry/box.ts";
import { enlarge } from "../geometry/typed-arrays.ts";
import type { GameObject } from "../world/game-object.ts";
import { feetOf } from "../world/map-objects.ts";
import type { Burst } from "../world/particles.ts";
import type { SpatialIndex } from "../world/spatial-index.ts";
import type { World } from "../world/world.ts";
import { type DrawList, PLAIN, visibleArea } from "./draw-list.ts";
import { type LayerView, layerViews, nameOf, type Viewpoint } from "./layer-views.ts";
import type { Motion } from "./motion.ts";
import { MAX_GLIDE } from "./motion.ts";
import { keyOfNumber, RadixSort } from "./radix-sort.ts";
import { drawScenery } from "./scenery.ts";
import type { SortedTiles } from "./sorted-tiles.ts";

const PARTICLES = new Feature("particles", () => import("./particles.ts"));
const SORTED_TILES = new Feature("y-sort", () => import("./sorted-tiles.ts"));

/** The id that a tile is sorted by, which puts it in front of an object with the same feet. */
const TILE_ID = 2 ** 31 - 1;

/** Draws the objects. Each that is shown has a number, which counts them as they are found. */
export interface ObjectPainter {
  paint(object: GameObject, camera: Point): void;
  /** Whether, once all are found, their order within a layer does not matter: nobody sees it, and no script draws. */
  takesAnyOrder?: boolean;
  /** Is told of each object as it is found, which is in the order of their memory. */
  note?(number: number, object: GameObject, view: LayerView): void;
  /** Is given the numbers in drawing order. Those past the objects' are other things. */
  sorted?(order: Int32Array, count: number, shown: readonly GameObject[], objectCount: number): void;
  /** May draw several objects of one layer at once, from this place in the order on. Returns how many it drew. */
  paintRun?(first: number, camera: Point): number;
}

export class DrawOrder {
  private readonly sorter = new RadixSort();
  private readonly shown: GameObject[] = [];
  private tiles: SortedTiles | undefined;
  /** Id, y, depth and rank of each object that is shown. */
  private readonly keys = [0, 1, 2, 3].map(() => new Int32Array(0));

  draw(world: World, viewpoint: Viewpoint, list: DrawList, painter: ObjectPainter, motion?: Motion): void {
    const { box, zoom, effects } = viewpoint;
    const seen = visibleArea(list, zoom);
    const topmost: LayerView = {
      placed: undefined,
      layer: -1,
      zoom,
      color: PLAIN.color,
      blend: PLAIN.blend,
      offset: box,
      visible: !viewpoint.layers,
      camera: box,
      topDown: true,
      hasSortedTiles: false,
      rank: 2 ** 30 + 1,
    };
    const ranksByName = new Map<string, number>();
    const active = [...world.maps.keys()].filter((index) => world.maps[index].active);
    // A first pass finds how high each name of object layer goes, so that a player who crosses a border is
    // not covered by the ground of a map with more layers.
    if (active.length > 1) for (const index of active) layerViews(world.maps[index], index, viewpoint, ranksByName);
    const views: LayerView[][] = [];
    const viewsOfMap = (index: number): LayerView[] => {
      views[index] ??= world.maps[index] ? layerViews(world.maps[index], index, viewpoint, ranksByName) : [];
      return views[index];
    };
    const viewOf = (object: GameObject | Burst): LayerView =>
      object.layer < 0 ? topmost : (viewsOfMap(object.map)[object.layer] ?? topmost);
    const inPlay: LayerView[] = [];
    for (const index of active) for (const view of viewsOfMap(index)) if (view.visible) inPlay.push(view);
    const scenery = inPlay.filter((view) => view.rank % 2 === 0).sort((a, b) => a.rank - b.rank);

    let count = 0;
    const cameras = [topmost, ...inPlay.filter((view) => view.rank % 2 === 1 && !view.hasSortedTiles)].map(
      (view) => view.camera,
    );
    cameras.forEach((camera, index) => {
      const isFirst = cameras.findIndex((other) => other.x === camera.x && other.y === camera.y) === index;
      if (!isFirst) return;
      count = this.gather(world, world.objects.index, viewpoint, seen, camera, viewOf, painter, count);
      count = this.gather(world, world.objects.drawAreas, viewpoint, seen, camera, viewOf, painter, count);
    });
    const objectCount = count;
    const bursts = world.bursts.filter((burst) => viewOf(burst).visible);
    // Sorting is stable, so a burst comes just after the object whose keys it has.
    for (const burst of bursts) this.setKeys(count++, burst.emitter, burst.footY, burst.depth, viewOf(burst));
    const firstTile = count;
    const tileViews: LayerView[] = [];
    this.tiles?.clear();
    // With motion, the frame is also shown a little way back from where it is built.
    const margin = motion ? MAX_GLIDE : 0;
    const screen = grow(seen, margin, margin);
    for (const view of inPlay) {
      if (!view.hasSortedTiles || !view.placed) continue;
      this.tiles ??= new (SORTED_TILES.need().SortedTiles)();
      this.tiles.addLayer(view.placed, view, screen, seen, list, (feet) => {
        this.setKeys(count++, TILE_ID, feet, 0, view);
        tileViews.push(view);
      });
    }
    this.sorter.reset(count);
    for (const keys of painter.takesAnyOrder ? this.keys.slice(-1) : this.keys) this.sorter.sortBy(keys);
    painter.sorted?.(this.sorter.order, count, this.shown, objectCount);

    let next = 0;
    let current: LayerView | undefined;
    const keepsTextPlain = viewpoint.isExport || viewpoint.edition.blendsAsTiled;
    for (let i = 0; i < count; i++) {
      const at = this.sorter.order[i];
      const object = this.shown[at];
      const view =
        at >= firstTile ? tileViews[at - firstTile] : viewOf(at < objectCount ? object : bursts[at - objectCount]);
      if (view !== current) {
        for (; next < scenery.length && scenery[next].rank < view.rank; next++)
          drawScenery(scenery[next], seen, list, motion, effects);
        motion?.scrollWith(nameOf(view), view.camera);
        list.setStyle(effects?.enter(view) ?? view);
        current = view;
      }
      const painted = painter.paintRun?.(i, view.camera);
      if (painted) i += painted - 1;
      else if (at >= firstTile) this.tiles?.draw(at - firstTile, list);
      else if (at >= objectCount) {
        const burst = bursts[at - objectCount];
        const look = effects?.lookOfBurst(burst);
        const outer = look && list.addLook(look);
        PARTICLES.need().drawBurst(burst, world, view.camera, seen, list);
        if (outer) list.setStyle(outer);
      } else if (object.life !== "deleted") {
        // Tiled does not blend a text object.
        const isPlain = view.blend !== "normal" && keepsTextPlain && object.origin?.source.shape.kind === "text";
        if (isPlain) list.setStyle({ ...list.style, blend: "normal" });
        painter.paint(object, view.camera);
        if (isPlain) current = undefined;
      }
    }
    for (; next < scenery.length; next++) drawScenery(scenery[next], seen, list, motion, effects);
  }

  private setKeys(at: number, id: number, feet: number, depth: number, { topDown, rank }: LayerView): void {
    const { keys } = this;
    for (let key = 0; key < keys.length; key++) keys[key] = enlarge(keys[key], at + 1);
    keys[0][at] = id;
    keys[1][at] = topDown ? keyOfNumber(feet) : 0;
    keys[2][at] = keyOfNumber(depth);
    keys[3][at] = rank;
  }

  /** Adds the objects of an index that one camera sees to `shown`, and returns its new length. */
  private gather(
    world: World,
    index: SpatialIndex,
    { isExport, edition }: Viewpoint,
    seen: Box,
    camera: Point,
    viewOf: (object: GameObject) => LayerView,
    painter: ObjectPainter,
    start: number,
  ): number {
    const { objects } = world;
    const { bySlot } = objects;
    const [left, top] = [camera.x + seen.x, camera.y + seen.y];
    const found = index.queryInside(left, top, left + seen.width, top + seen.height);
    for (let key = 0; key < this.keys.length; key++) this.keys[key] = enlarge(this.keys[key], start + found);
    const [ids, ys, depths, ranks] = this.keys;
    // In the order of their slots, objects lie close together in memory, and their ids are mostly sorted.
    const slots = index.sortFound(found);
    let count = start;
    let view: LayerView | undefined;
    let map = -1;
    let layer = -1;
    let isSeen = false;
    for (let i = 0; i < found; i++) {
      const object = bySlot[slots[i]];
      if (index === objects.index && objects.hasDrawArea(object.slot)) continue;
      if (!view || object.layer !== layer || object.map !== map) {
        view = viewOf(object);
        ({ map, layer } = object);
        isSeen = view.visible && view.camera.x === camera.x && view.camera.y === camera.y;
      }
      if (!object.visible || !isSeen) continue;
      painter.note?.(count, object, view);
      const { origin } = object;
      const y = isExport && origin ? origin.source.y : feetOf(object, edition);
      this.shown[count] = object;
      ids[count] = object.id;
      ys[count] = view.topDown ? keyOfNumber(y) : 0;
      depths[count] = keyOfNumber(object.depth);
      ranks[count++] = view.rank;
    }
    return count;
  }
}
