// Every object of the game, with the indexes that find them by place, by name and by callback. The indexes follow from
// the objects alone, so a snapshot leaves them out.

import type { Box } from "../geometry/box.ts";
import { enlarge } from "../geometry/typed-arrays.ts";
import type { GameObject } from "./game-object.ts";
import { byId } from "./game-object.ts";
import { ObjectList } from "./object-list.ts";
import { Solidity } from "./solidity.ts";
import { SpatialIndex } from "./spatial-index.ts";

const edges = new Float64Array(4);

/** Left, top, right and bottom, in an array that the next call reuses. */
export function edgesOf({ x, y, width, height }: Box): Float64Array {
  edges[0] = x;
  edges[1] = y;
  edges[2] = x + width;
  edges[3] = y + height;
  return edges;
}

/** As `edgesOf`, for a box together with an area that is given from its top-left corner and holds that corner. */
function edgesWith(box: Box, area: Readonly<Box> | undefined): Float64Array {
  if (!area) return edgesOf(box);
  edges[0] = box.x + area.x;
  edges[1] = box.y + area.y;
  edges[2] = box.x + Math.max(box.width, area.x + area.width);
  edges[3] = box.y + Math.max(box.height, area.y + area.height);
  return edges;
}

export class Objects {
  /** By id, in order. A deleted object stays until its Lua state is closed. */
  readonly all = new Map<number, GameObject>();
  /** A slot is a small number that is reused, by which typed arrays hold more about an object. */
  readonly bySlot: GameObject[] = [];
  /** Each object's box, grown to hold its picture. */
  readonly index: SpatialIndex;
  /**
   * The areas in which scripts may draw their objects. They are too wide for `index`, which also finds what collides.
   */
  readonly drawAreas: SpatialIndex;
  /** The boxes of the solid objects. */
  readonly solids: SpatialIndex;
  /**
   * When the first of a colliding pair deletes itself, as a coin does, the second still hears of the collision. For
   * that one call the deleted object is here, and `find` still finds it.
   */
  justDeleted: GameObject | undefined;
  private readonly freeSlots: number[] = [];
  /** For each slot: how far its picture reaches, from the box's top-left corner. Left, top, right, bottom. */
  private pictureBounds: Float32Array;
  /** For each slot: its area in `drawAreas`, from the box's top-left corner, if it has one. */
  private readonly drawAreaBySlot: (Readonly<Box> | undefined)[] = [];
  private readonly named = new Map<string, ObjectList>();
  private readonly withCallback = new Map<number, ObjectList>();

  /** It takes over the memory of `spare`, which must not be used again. */
  constructor(spare?: Objects) {
    this.index = spare?.index.clear() ?? new SpatialIndex();
    this.drawAreas = spare?.drawAreas.clear() ?? new SpatialIndex();
    this.solids = spare?.solids.clear() ?? new SpatialIndex();
    this.pictureBounds = spare?.pictureBounds ?? new Float32Array(0);
  }

  add(object: GameObject): void {
    this.all.set(object.id, object);
    object.slot = -1;
    if (object.life === "deleted") return;
    const { callbacks } = object;
    object.callbacks = 0;
    this.setCallbacks(object, callbacks);
    if (object.isPlaceless) return;
    object.slot = this.freeSlots.pop() ?? this.bySlot.length;
    this.bySlot[object.slot] = object;
    this.drawAreaBySlot[object.slot] = undefined;
    if (this.pictureBounds.length < this.bySlot.length * 4)
      this.pictureBounds = enlarge(this.pictureBounds, this.bySlot.length * 4);
    for (let i = 0; i < 4; i++) this.pictureBounds[object.slot * 4 + i] = 0;
    this.reindex(object);
    this.addNames(object);
  }

  /** The object with this id, or undefined if it has been deleted. */
  find(id: number): GameObject | undefined {
    const object = this.all.get(id);
    return object && (object.life !== "deleted" || object === this.justDeleted) ? object : undefined;
  }

  /** Lists an object under its names. Call it again after the object is renamed. */
  addNames(object: GameObject): void {
    const inTiled = object.origin?.source.name ?? "";
    if (object.name !== "") this.listNamed(object.name).add(object);
    if (inTiled !== "" && inTiled !== object.name) this.listNamed(inTiled).add(object);
  }

  private listNamed(name: string): ObjectList {
    let list = this.named.get(name);
    if (!list) {
      list = new ObjectList((it) => it.name === name || it.origin?.source.name === name);
      this.named.set(name, list);
    }
    return list;
  }

  /** Takes an object out of play. */
  markDeleted(object: GameObject): void {
    object.life = "deleted";
    this.setCallbacks(object, 0);
    this.dropNames(object);
    this.unindex(object);
  }

  /** Takes an object out of every index and list, or puts it back. It keeps its slot. */
  setSuspended(object: GameObject, isSuspended: boolean): void {
    const { callbacks } = object;
    this.setCallbacks(object, 0);
    this.dropNames(object);
    this.unindex(object);
    object.isSuspended = isSuspended;
    this.setCallbacks(object, callbacks);
    this.addNames(object);
    this.reindex(object);
  }

  private unindex({ slot }: GameObject): void {
    if (slot < 0) return;
    this.index.remove(slot);
    this.solids.remove(slot);
    this.drawAreas.remove(slot);
  }

  dropNames(object: GameObject): void {
    this.named.get(object.name)?.invalidate();
    if (object.origin) this.named.get(object.origin.source.name)?.invalidate();
  }

  /** Frees a deleted object's slot; call it when no list of slots is in use. */
  releaseSlot(object: GameObject): void {
    if (object.slot >= 0) this.freeSlots.push(object.slot);
    object.slot = -1;
  }

  /** Call it after an object's box or solidity has changed. */
  reindex(object: GameObject): void {
    const { slot, x, y, width, height } = object;
    if (slot < 0 || object.life === "deleted" || object.isSuspended) return;
    const { pictureBounds } = this;
    const at = slot * 4;
    edges[0] = x + pictureBounds[at];
    edges[1] = y + pictureBounds[at + 1];
    edges[2] = x + Math.max(width, pictureBounds[at + 2]);
    edges[3] = y + Math.max(height, pictureBounds[at + 3]);
    this.index.set(slot, edges);
    if (object.solidity === Solidity.none) this.solids.remove(slot);
    else this.solids.set(slot, edgesWith(object, object.origin?.solidArea));
    const area = this.drawAreaBySlot[slot];
    if (area) this.drawAreas.set(slot, edgesWith(object, area));
  }

  /** Says where an object's script may draw, from its box's top-left corner; undefined if its script does not draw it. */
  setDrawArea(object: GameObject, area: Readonly<Box> | undefined): void {
    if (object.slot < 0 || this.drawAreaBySlot[object.slot] === area) return;
    this.drawAreaBySlot[object.slot] = area;
    if (area) this.reindex(object);
    else this.drawAreas.remove(object.slot);
  }

  hasDrawArea(slot: number): boolean {
    return this.drawAreaBySlot[slot] !== undefined;
  }

  /** Says how far an object's picture reaches from its box's top-left corner, so that it is drawn while that shows. */
  setPictureBounds(object: GameObject, left: number, top: number, right: number, bottom: number): void {
    const { pictureBounds } = this;
    const at = object.slot * 4;
    const toLeft = Math.min(0, Math.floor(left));
    const toTop = Math.min(0, Math.floor(top));
    const toRight = Math.ceil(right);
    const toBottom = Math.ceil(bottom);
    if (
      pictureBounds[at] === toLeft &&
      pictureBounds[at + 1] === toTop &&
      pictureBounds[at + 2] === toRight &&
      pictureBounds[at + 3] === toBottom
    )
      return;
    pictureBounds[at] = toLeft;
    pictureBounds[at + 1] = toTop;
    pictureBounds[at + 2] = toRight;
    pictureBounds[at + 3] = toBottom;
    this.reindex(object);
  }

  setCallbacks(object: GameObject, callbacks: number): void {
    const changed = object.callbacks ^ callbacks;
    object.callbacks = callbacks;
    if (changed === 0 || this.withCallback.size === 0) return;
    for (const [bits, list] of this.withCallback) {
      if (changed & callbacks & bits) list.add(object);
      else if (changed & bits) list.invalidate();
    }
  }

  /** The objects that define any of these callbacks. */
  defining(bits: number): readonly GameObject[] {
    let list = this.withCallback.get(bits);
    if (!list) {
      list = new ObjectList((object) => (object.callbacks & bits) !== 0);
      for (const object of this.all.values()) if (object.callbacks & bits) list.add(object);
      this.withCallback.set(bits, list);
    }
    return list.list();
  }

  withName(name: string): readonly GameObject[] {
    return this.named.get(name)?.list() ?? [];
  }

  firstWithName(name: string): GameObject | undefined {
    return this.named.get(name)?.first();
  }

  /** The objects that overlap a box, in order of id. Something with no width or height counts where its top-left corner is. */
  inBox(box: Box): GameObject[] {
    const meets = (a: number, aSize: number, b: number, bSize: number): boolean =>
      a === b || (a < b + bSize && b < a + aSize);
    const count = this.index.query(box.x, box.y, box.x + box.width, box.y + box.height);
    const found: GameObject[] = [];
    for (let i = 0; i < count; i++) {
      const it = this.bySlot[this.index.found[i]];
      if (meets(it.x, it.width, box.x, box.width) && meets(it.y, it.height, box.y, box.height)) found.push(it);
    }
    return found.sort(byId);
  }
}
