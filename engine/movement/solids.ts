// Gathers the solid tiles and objects in an area, for movement and ray casts to work on.

import type { Box, Point } from "../geometry/box.ts";
import type { GameObject } from "../world/game-object.ts";
import { canMeet } from "../world/game-object.ts";
import { outlinesOf } from "../world/map-objects.ts";
import { cellAt, layerOrigin, type PlacedMap } from "../world/placed-map.ts";
import { Solidity } from "../world/solidity.ts";
import type { Outline, Terrain } from "../world/terrain.ts";
import type { World } from "../world/world.ts";

/** One solid shape, in pixels of the world. Index 0 of `min` and `max` is x, and 1 is y. */
export interface Solid {
  min: Float64Array;
  max: Float64Array;
  /** The shape's corners, from (x, y); undefined for a plain box. */
  corners: Point[] | undefined;
  x: number;
  y: number;
  closed: boolean;
  oneWay: boolean;
  /** The object that the shape belongs to; undefined for a tile. */
  object: GameObject | undefined;
}

/** The `work` that it takes to gather from an empty area, and to sweep over it. */
const GATHER_WORK = 16;

/** A list that is filled again for each use, so that moving allocates nothing. */
export class Solids {
  readonly items: Solid[] = [];
  count = 0;
  /** Cells and shapes looked at since this was last reset, for the instruction budget. */
  work = 0;
  /** Objects to leave out. */
  ignored: GameObject[] | undefined;
  private readonly area: Box = { x: 0, y: 0, width: 0, height: 0 };
  // The layer that `addCell` is looking at.
  private placed!: PlacedMap;
  private terrain!: Terrain;
  private layer = 0;
  private left = 0;
  private top = 0;

  /** `mover` itself is left out, and so is whatever its collision groups let it pass. */
  gather(world: World, left: number, top: number, right: number, bottom: number, mover?: GameObject): void {
    this.count = 0;
    this.work += GATHER_WORK;
    const { area } = this;
    for (const placed of world.maps) {
      const { terrain } = placed;
      if (!placed.active || !terrain) continue;
      const reach = terrain.solidReach;
      this.placed = placed;
      this.terrain = terrain;
      for (const layer of terrain.solidLayers) {
        this.layer = layer;
        this.left = layerOrigin(placed, layer, "x");
        this.top = layerOrigin(placed, layer, "y");
        area.x = left - this.left - reach.x - reach.width;
        area.y = top - this.top - reach.y - reach.height;
        area.width = right - left + reach.width;
        area.height = bottom - top + reach.height;
        terrain.projection.visit(area, placed.layers[layer].extent, this.addCell);
      }
    }

    const { solids, bySlot } = world.objects;
    const count = solids.isUnused ? 0 : solids.query(left, top, right, bottom);
    // The index's order depends on its history, which must not decide ties.
    sortById(solids.found, count, bySlot);
    for (let i = 0; i < count; i++) {
      const object = bySlot[solids.found[i]];
      if (object === mover || this.ignored?.includes(object)) continue;
      if (!mover || canMeet(mover, object)) this.addObject(object);
    }
    this.work += this.count + count * 4;
  }

  gatherObject(object: GameObject): void {
    this.count = 0;
    this.addObject(object);
  }

  private readonly addCell = (column: number, row: number): void => {
    this.work++;
    const cell = cellAt(this.placed, this.layer, column, row);
    if (cell === 0) return;
    const { projection, layerSolidity } = this.terrain;
    for (const outline of this.terrain.outlinesOf(cell, layerSolidity[this.layer])) {
      const x = this.left + projection.anchorX(column, row);
      this.addOutline(outline, x, this.top + projection.anchorY(column, row));
    }
  };

  private addObject(object: GameObject): void {
    const { origin } = object;
    const terrain = origin?.terrain;
    const outlines = terrain && outlinesOf(origin, terrain);
    const first = this.count;
    if (outlines) for (const outline of outlines) this.addOutline(outline, object.x, object.y);
    else this.add(object.x, object.y, object.width, object.height);
    for (let i = first; i < this.count; i++) {
      this.items[i].object = object;
      this.items[i].oneWay ||= object.solidity === Solidity.oneWay;
    }
  }

  private addOutline(outline: Outline, x: number, y: number): void {
    const solid = this.add(x + outline.x, y + outline.y, outline.width, outline.height);
    solid.corners = outline.corners;
    solid.x = x;
    solid.y = y;
    solid.closed = outline.closed;
    solid.oneWay = outline.oneWay;
  }

  /** Adds a plain box. */
  add(x: number, y: number, width: number, height: number): Solid {
    if (this.count === this.items.length) {
      const [min, max] = [new Float64Array(2), new Float64Array(2)];
      this.items.push({ min, max, corners: undefined, x, y, closed: true, oneWay: false, object: undefined });
    }
    const solid = this.items[this.count++];
    solid.min[0] = x;
    solid.min[1] = y;
    solid.max[0] = x + width;
    solid.max[1] = y + height;
    solid.corners = undefined;
    solid.closed = true;
    solid.oneWay = false;
    solid.object = undefined;
    return solid;
  }
}

export function sortById(slots: Int32Array, count: number, bySlot: GameObject[]): void {
  if (count > 16) slots.subarray(0, count).sort((a, b) => bySlot[a].id - bySlot[b].id);
  // The usual few are sorted with no allocation.
  for (let i = 1; i < count; i++) {
    const slot = slots[i];
    let j = i;
    for (; j > 0 && bySlot[slots[j - 1]].id > bySlot[slot].id; j--) slots[j] = slots[j - 1];
    slots[j] = slot;
  }
}
