// Finds the boxes near a place without looking at the rest.
//
// Each box is in one cell, by its top-left corner, of the finest of several grids whose cells are as large
// as it is. Grids wrap around, so they need no bounds and no allocation as boxes move. Boxes too large
// for any grid share one cell.
//
// A box that moves changes cells only when a query needs the grids. Where most boxes move and only drawing asks, one
// pass over all of them costs less than that, and the grids are left alone.

import { enlarge } from "../geometry/typed-arrays.ts";

const LEVELS = 7;
const SIDE_BITS = 8;
const SIDE_MASK = (1 << SIDE_BITS) - 1;
const NONE = -1;
const FEW_CELLS = 16;
/** About how many boxes can be scanned in the time that it takes to put one in its cell. */
const SCANS_IN_A_MOVE = 8;
/** The most scans in a row that moves can pay for. */
const MAX_SCANS = 4;

/** The bits of a slot's mark: it has a box, and it is in the list of those that have moved. */
const PRESENT = 1;
const MOVED = 2;

const area = new Float64Array(4);

interface Level {
  cellSize: number;
  /** First slot in each cell. */
  heads: Int32Array;
  count: number;
  /** The longest side of any box that this level has held. */
  reach: number;
}

export class SpatialIndex {
  /** The slots that the last `query` found, in no particular order. */
  found = new Int32Array(0);
  /** Grows whenever a box is set or removed. */
  revision = 0;
  /** For each slot: left, top, right, bottom. */
  private edges = new Float64Array(0);
  /** For each slot: level and cell plus one (0 when in none), next slot, previous slot. */
  private links = new Int32Array(0);
  private marks = new Uint8Array(0);
  /** The slots whose cells may be out of date. */
  private moved = new Int32Array(0);
  private movedCount = 0;
  /** How many boxes can still be scanned before updating the grids would have been cheaper. */
  private scanCredit = 0;
  private slots = 0;
  /** Whether the last query went through all slots in order. */
  private wasScanned = false;
  private readonly levels: Level[] = Array.from({ length: LEVELS }, (_, index) => ({
    cellSize: index < LEVELS - 1 ? 16 * 4 ** index : Infinity,
    heads: new Int32Array(0),
    count: 0,
    reach: 0,
  }));

  /** Whether it has held no box since it was made or cleared. */
  get isUnused(): boolean {
    return this.slots === 0;
  }

  /** `box` is left, top, right and bottom. */
  set(slot: number, box: Float64Array): void {
    if (slot >= this.slots) this.slots = slot + 1;
    if (slot >= this.marks.length) {
      this.marks = enlarge(this.marks, this.slots);
      const { length } = this.marks;
      this.edges = enlarge(this.edges, length * 4, 1);
      this.links = enlarge(this.links, length * 3, 1);
      this.moved = enlarge(this.moved, length, 1);
      this.found = enlarge(this.found, length, 1);
    }
    const { edges, marks } = this;
    edges[slot * 4] = box[0];
    edges[slot * 4 + 1] = box[1];
    edges[slot * 4 + 2] = box[2];
    edges[slot * 4 + 3] = box[3];
    if (marks[slot] < MOVED) this.moved[this.movedCount++] = slot;
    marks[slot] = PRESENT | MOVED;
    this.revision++;
    if (this.scanCredit < this.slots * MAX_SCANS) this.scanCredit += SCANS_IN_A_MOVE;
  }

  remove(slot: number): void {
    if (slot >= this.slots || (this.marks[slot] & PRESENT) === 0) return;
    this.marks[slot] &= MOVED;
    this.revision++;
    this.unlink(slot);
  }

  /** Removes every box, and keeps the memory. */
  clear(): this {
    for (let slot = 0; slot < this.slots; slot++) this.unlink(slot);
    for (const level of this.levels) level.reach = 0;
    this.marks.fill(0);
    this.slots = this.movedCount = this.scanCredit = 0;
    this.revision++;
    return this;
  }

  /** Puts a box in its cell. */
  private link(slot: number): void {
    const { edges, links } = this;
    const left = edges[slot * 4];
    const top = edges[slot * 4 + 1];
    const side = Math.max(edges[slot * 4 + 2] - left, edges[slot * 4 + 3] - top);
    let index = 0;
    // The slack keeps a box that is exactly a cell wide from changing level as its edges round.
    while (index < LEVELS - 1 && side > this.levels[index].cellSize + 0.5) index++;
    const level = this.levels[index];
    if (side > level.reach && index < LEVELS - 1) level.reach = side;
    const cell = cellIndex(Math.floor(left / level.cellSize), Math.floor(top / level.cellSize));
    const place = ((index << (2 * SIDE_BITS)) | cell) + 1;
    if (links[slot * 3] === place) return;

    this.unlink(slot);
    if (level.heads.length === 0) level.heads = new Int32Array(1 << (2 * SIDE_BITS)).fill(NONE);
    const next = level.heads[cell];
    links[slot * 3] = place;
    links[slot * 3 + 1] = next;
    links[slot * 3 + 2] = NONE;
    if (next !== NONE) links[next * 3 + 2] = slot;
    level.heads[cell] = slot;
    level.count++;
  }

  private unlink(slot: number): void {
    const { links } = this;
    if (links[slot * 3] === 0) return;
    const place = links[slot * 3] - 1;
    const level = this.levels[place >> (2 * SIDE_BITS)];
    const next = links[slot * 3 + 1];
    const previous = links[slot * 3 + 2];
    if (previous === NONE) level.heads[place & ((1 << (2 * SIDE_BITS)) - 1)] = next;
    else links[previous * 3 + 1] = next;
    if (next !== NONE) links[next * 3 + 2] = previous;
    links[slot * 3] = 0;
    level.count--;
  }

  /** Fills `found` with the boxes that overlap or touch this one, and returns how many there are. */
  query(left: number, top: number, right: number, bottom: number): number {
    area[0] = left;
    area[1] = top;
    area[2] = right;
    area[3] = bottom;
    return this.queryEdges(area);
  }

  queryEdges(box: Float64Array): number {
    if (this.movedCount > 0) {
      this.scanCredit -= this.slots;
      if (this.scanCredit >= 0) return this.scan(box);
      for (this.scanCredit = 0; this.movedCount > 0; ) {
        const slot = this.moved[--this.movedCount];
        this.marks[slot] &= PRESENT;
        if (this.marks[slot]) this.link(slot);
      }
    }
    if (this.slots < FEW_CELLS) return this.scan(box);
    const left = box[0];
    const top = box[1];
    const right = box[2];
    const bottom = box[3];
    const { links, found } = this;
    this.wasScanned = false;
    let count = 0;
    for (let index = 0; index < LEVELS; index++) {
      const { cellSize, heads, reach, count: size } = this.levels[index];
      if (size === 0) continue;
      const firstColumn = Math.floor((left - reach) / cellSize);
      const firstRow = Math.floor((top - reach) / cellSize);
      const columns = Math.min(SIDE_MASK, Math.floor(right / cellSize) - firstColumn);
      const rows = Math.min(SIDE_MASK, Math.floor(bottom / cellSize) - firstRow);
      if ((columns + 1) * (rows + 1) > this.slots + FEW_CELLS) return this.scan(box);
      for (let row = 0; row <= rows; row++) {
        for (let column = 0; column <= columns; column++) {
          const cell = cellIndex((firstColumn | 0) + column, (firstRow | 0) + row);
          for (let slot = heads[cell]; slot !== NONE; slot = links[slot * 3 + 1]) {
            if (this.touches(slot, box)) found[count++] = slot;
          }
        }
      }
    }
    return count;
  }

  /** Like `query`, but leaves out a box that only touches this one, unless it has no extent. */
  queryInside(left: number, top: number, right: number, bottom: number): number {
    const { edges, found } = this;
    let count = 0;
    for (let i = 0, touching = this.query(left, top, right, bottom); i < touching; i++) {
      const at = found[i] * 4;
      const isAcross = edges[at] < right && (edges[at + 2] > left || edges[at] === left);
      if (isAcross && edges[at + 1] < bottom && (edges[at + 3] > top || edges[at + 1] === top))
        found[count++] = found[i];
    }
    return count;
  }

  /** Puts the `count` slots that the last query has found in order, and returns `found`. */
  sortFound(count: number): Int32Array {
    if (!this.wasScanned) this.found.subarray(0, count).sort();
    return this.found;
  }

  /** Answers a query with no use of the grids. */
  private scan(box: Float64Array): number {
    const { slots, marks, found } = this;
    let count = 0;
    for (let slot = 0; slot < slots; slot++) {
      if (marks[slot] & PRESENT && this.touches(slot, box)) found[count++] = slot;
    }
    this.wasScanned = true;
    return count;
  }

  private touches(slot: number, box: Float64Array): boolean {
    const { edges } = this;
    const at = slot * 4;
    return edges[at] <= box[2] && edges[at + 2] >= box[0] && edges[at + 1] <= box[3] && edges[at + 3] >= box[1];
  }
}

function cellIndex(column: number, row: number): number {
  return ((row & SIDE_MASK) << SIDE_BITS) | (column & SIDE_MASK);
}
