// Remembers how each object is drawn, and the quad of one that has a texture. That is read from the object's Lua state
// only after its script has run, so an object that does nothing costs nothing until it is on screen.

import type { Edition } from "../formats/config/edition.ts";
import type { Point } from "../geometry/box.ts";
import { enlarge } from "../geometry/typed-arrays.ts";
import type { Fault } from "../lua/fault.ts";
import { KnownHashes } from "../lua/object-watch.ts";
import type { Vm } from "../lua/vm.ts";
import { Callback } from "../scripting/callbacks.ts";
import type { Keys } from "../scripting/keys.ts";
import type { Metatables } from "../scripting/metatables.ts";
import type { ObjectTable } from "../scripting/object-table.ts";
import type { Scripts } from "../scripting/scripts.ts";
import type { TableViews } from "../scripting/views/table-views.ts";
import { type GameObject, Unwritten } from "../world/game-object.ts";
import type { World } from "../world/world.ts";
import { drawAreaOf, measureDrawing } from "./draw-areas.ts";
import { type DrawList, QUAD_WORDS, QuadBuffer } from "./draw-list.ts";
import { placedPictureBounds } from "./placed-picture.ts";
import type { ObjectSprites } from "./sprites/object-sprites.ts";
import { readTextureOptions } from "./texture-options.ts";
import type { TextureRegistry } from "./texture-registry.ts";

/** How an object is drawn: by its `draw`, its `texture_options`, its tile or text from Tiled, or its `state.renderer`. */
export const DrawnBy = { nothing: 0, callback: 1, texture: 2, placed: 3, renderer: 4 } as const;
/** In place of a `DrawnBy`, until the object has been read in full. */
const UNKNOWN = 5;

/** Whether what is kept for a slot is up to date. `reread` is still in the list of stale slots, but has been read since. */
const Freshness = { fresh: 0, stale: 1, reread: 2 } as const;

interface Parts {
  edition: Edition;
  vm: Vm;
  keys: Keys;
  world: World;
  metatables: Metatables;
  objectTable: ObjectTable;
  scripts: Scripts;
  views: TableViews;
  textures: TextureRegistry;
  sprites: ObjectSprites;
  /** Is told of each change in an object that has no Lua state. */
  onStatelessChange(object: GameObject): void;
}

export class Appearances {
  // These three are indexed by the objects' slots.
  private drawnBy = new Uint8Array(0);
  private freshness = new Uint8Array(0);
  readonly quads = new QuadBuffer();

  /** The slots that have changed since the last frame. */
  private stale = new Int32Array(0);
  private staleCount = 0;
  private readonly hashes: KnownHashes;

  constructor(private readonly parts: Parts) {
    this.hashes = new KnownHashes(parts.vm.heap);
  }

  /** Call it when anything about an object may have changed, such as its renderer or its image's size. */
  markChanged(object: GameObject): void {
    this.markTouched(object);
    if (object.slot >= 0) this.drawnBy[object.slot] = UNKNOWN;
  }

  /** Call it whenever anything may have changed in an object's Lua state. */
  markTouched({ slot }: GameObject): void {
    if (slot < 0) return;
    if (slot >= this.freshness.length) {
      this.freshness = enlarge(this.freshness, slot + 1);
      this.drawnBy = enlarge(this.drawnBy, slot + 1);
      this.stale = enlarge(this.stale, this.freshness.length);
    }
    if (this.freshness[slot] === Freshness.fresh) this.stale[this.staleCount++] = slot;
    this.freshness[slot] = Freshness.stale;
  }

  /** Call it just after a call into an object, while its state is in the cache. A mistake is left to `refresh`. */
  readEarly(object: GameObject): void {
    const { slot } = object;
    if (slot < 0 || this.freshness[slot] !== Freshness.stale) return;
    const how = this.drawnBy[slot];
    const hasDraw = (object.callbacks & Callback.draw) !== 0;
    if (how === UNKNOWN || hasDraw !== (how === DrawnBy.callback)) return;
    const isSame = hasDraw || how === DrawnBy.renderer || this.readTexture(object) === (how === DrawnBy.texture);
    if (isSame) this.freshness[slot] = Freshness.reread;
  }

  /** Call it after a restore, when every slot is new. */
  reset(): void {
    this.freshness.fill(0);
    this.staleCount = 0;
    for (const object of this.parts.world.objects.all.values()) this.markChanged(object);
  }

  /** Reads every object that has changed. Call it before a frame is drawn. */
  refresh(): void {
    const { bySlot } = this.parts.world.objects;
    for (let i = 0; i < this.staleCount; i++) {
      const slot = this.stale[i];
      if (this.freshness[slot] === Freshness.stale && bySlot[slot].life !== "deleted") this.read(bySlot[slot]);
      this.freshness[slot] = Freshness.fresh;
    }
    this.staleCount = 0;
  }

  howDrawn(object: GameObject): number {
    // Another object's `draw` may have changed it since the frame began.
    if (this.freshness[object.slot] === Freshness.stale) this.read(object);
    return this.drawnBy[object.slot];
  }

  /** As `howDrawn`, at the object's last reading. */
  lastDrawnBy({ slot }: GameObject): number {
    return this.drawnBy[slot];
  }

  /** Whether nothing about the object in a slot can have changed since `refresh`. */
  isUntouched(slot: number): boolean {
    return this.freshness[slot] === Freshness.fresh;
  }

  /** Draws an object that is drawn by its texture, and tells its script where in `dest.x` and `dest.y`. */
  drawTexture(object: GameObject, list: DrawList, camera: Point): void {
    const at = list.addCopy(this.quads, object.slot * QUAD_WORDS);
    object.drawnX = object.x - camera.x;
    object.drawnY = object.y - camera.y;
    list.floats[at] += object.drawnX;
    list.floats[at + 1] += object.drawnY;
    if (object.destinationX === 0) return;
    object.unwritten |= Unwritten.drawnAt;
    // A script that draws the world goes on running, and may let go of the table.
    if (this.parts.scripts.isInCall) this.parts.objectTable.catchUp(object);
  }

  /** Call it when an object has been drawn, as the quads from `start` on. If its script drew them, it notes how far they reach. */
  noteDrawing(object: GameObject, list: DrawList, start: number, camera: Point): void {
    const { objects } = this.parts.world;
    if (object.life === "deleted" || !objects.hasDrawArea(object.slot)) return;
    measureDrawing(object, list, start, camera);
    objects.setDrawArea(object, object.drawnArea);
  }

  private read(object: GameObject): void {
    const { world } = this.parts;
    const { slot } = object;
    if (object.state === 0) this.parts.onStatelessChange(object);
    const hasDraw = (object.callbacks & Callback.draw) !== 0;
    const sprite = hasDraw ? undefined : this.parts.sprites.pictureBounds(object);
    const isByScript = this.parts.edition.drawsBeyondBox && (hasDraw || this.parts.sprites.hasLuaRenderer(object));
    world.objects.setDrawArea(object, isByScript ? drawAreaOf(object) : undefined);
    const texture = !hasDraw && !sprite && object.state !== 0 && this.readTexture(object);
    if (texture === true) {
      this.drawnBy[slot] = DrawnBy.texture;
      return;
    }
    if (texture && !object.stopped) {
      const fault = { kind: "error", message: `Object.texture_options.${texture}`, traceback: [] } satisfies Fault;
      this.parts.scripts.stop(object, "automatic drawing", fault);
    }
    const bounds = hasDraw ? undefined : (sprite ?? placedPictureBounds(object));
    this.drawnBy[slot] = hasDraw
      ? DrawnBy.callback
      : sprite
        ? DrawnBy.renderer
        : bounds
          ? DrawnBy.placed
          : DrawnBy.nothing;
    if (bounds)
      world.objects.setPictureBounds(object, bounds.x, bounds.y, bounds.x + bounds.width, bounds.y + bounds.height);
    else world.objects.setPictureBounds(object, 0, 0, 0, 0);
  }

  /** Whether it has a texture to draw, or else what is wrong with its options. */
  private readTexture(object: GameObject): boolean | string {
    const { hashes } = this;
    const { slot } = object;
    // The engine writes `dest.x` and `dest.y` itself, so they are no change.
    const options = this.parts.objectTable.watch.readOptions(object.state, object.destinationX, object.destinationY);
    if (options === 0) return false;
    // The slot's quad follows from what is hashed, so it is good even after a restore.
    const isSame = hashes.isSame(slot, this.parts.textures.resized);
    if (isSame && this.drawnBy[slot] === DrawnBy.texture) return true;
    const result = isSame || this.readQuad(object, options);
    if (result === true) this.placeQuad(object, options);
    else hashes.forget(slot);
    return result;
  }

  private readQuad(object: GameObject, options: number): boolean | string {
    const { parts, quads } = this;
    const { vm, keys } = parts;
    const { state, slot } = object;
    if (vm.heap.isNil(vm.heap.field(state, options, keys.texture))) return false;
    return readTextureOptions(parts, state, options, quads, quads.reserve(slot), false) ?? true;
  }

  /** Notes where an object's `dest` is, and how far its quad reaches. */
  private placeQuad(object: GameObject, options: number): void {
    const { parts, quads } = this;
    const { vm, keys } = parts;
    const { state, slot } = object;
    const at = slot * QUAD_WORDS;
    const dest = vm.heap.table(vm.heap.field(state, options, keys.dest));
    object.destinationX = dest && vm.heap.field(state, dest, keys.x);
    object.destinationY = dest && vm.heap.field(state, dest, keys.y);
    const { floats } = quads;
    const left = floats[at] + Math.min(0, floats[at + 2]) + Math.min(0, floats[at + 4]);
    const top = floats[at + 1] + Math.min(0, floats[at + 3]) + Math.min(0, floats[at + 5]);
    const right = left + Math.abs(floats[at + 2]) + Math.abs(floats[at + 4]);
    const bottom = top + Math.abs(floats[at + 3]) + Math.abs(floats[at + 5]);
    // `setPictureBounds` rounds too, but a fraction would be boxed on its way there.
    parts.world.objects.setPictureBounds(
      object,
      Math.floor(left),
      Math.floor(top),
      Math.ceil(right),
      Math.ceil(bottom),
    );
  }
}
