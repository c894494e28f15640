// What each object looks like. It is read from the object's state only after its script has run, so an
// object that does nothing costs nothing until it is on screen.

import { readTextureOptions } from "../api/texture-options.ts";
import type { Fault } from "../lua/fault.ts";
import type { GameObject } from "../world/game-object.ts";
import { enlarge } from "../world/typed-arrays.ts";
import { Callback } from "./callbacks.ts";
import { type DrawList, QuadBuffer } from "./draw-list.ts";
import type { Game } from "./game.ts";
import { placedPictureBounds } from "./placed-picture.ts";

export const Look = { nothing: 0, callback: 1, texture: 2, placed: 3, renderer: 4 } as const;

export class Pictures {
  // By the objects' slots.
  private looks = new Uint8Array(0);
  private isStale = new Uint8Array(0);
  private readonly quads = new QuadBuffer();
  /** Where `texture_options.dest.x` and `.y` are in the heap. Good for as long as the picture is not stale. */
  private destinations = new Int32Array(0);

  private stale = new Int32Array(0);
  private staleCount = 0;

  constructor(private readonly game: Game) {}

  /** Call it whenever anything may have changed in an object's state. */
  touch({ slot }: GameObject): void {
    if (slot < 0 || this.isStale[slot] === 1) return;
    if (slot >= this.isStale.length) {
      this.isStale = enlarge(this.isStale, slot + 1);
      this.looks = enlarge(this.looks, slot + 1);
      this.destinations = enlarge(this.destinations, this.isStale.length * 2);
      this.stale = enlarge(this.stale, this.isStale.length);
    }
    this.isStale[slot] = 1;
    this.stale[this.staleCount++] = slot;
  }

  /** For a world whose slots are all new. */
  reset(): void {
    this.isStale.fill(0);
    this.staleCount = 0;
    for (const object of this.game.world.objects.all.values()) this.touch(object);
  }

  refresh(): void {
    const { bySlot } = this.game.world.objects;
    for (let i = 0; i < this.staleCount; i++) {
      const slot = this.stale[i];
      if (bySlot[slot].life !== "deleted") this.read(bySlot[slot]);
      this.isStale[slot] = 0;
    }
    this.staleCount = 0;
  }

  lookOf(object: GameObject): number {
    // Another object's `draw` may have changed it since the frame began.
    if (this.isStale[object.slot] === 1) this.read(object);
    return this.looks[object.slot];
  }

  drawTexture({ slot }: GameObject, list: DrawList, x: number, y: number): void {
    const { heap } = this.game.vm;
    list.addCopy(this.quads, this.quads.reserve(slot), x, y);
    if (this.destinations[slot * 2] === 0) return;
    heap.setNumber(this.destinations[slot * 2], x);
    heap.setNumber(this.destinations[slot * 2 + 1], y);
  }

  private read(object: GameObject): void {
    const { world } = this.game;
    const { slot } = object;
    const hasDraw = (object.callbacks & Callback.draw) !== 0;
    const sprite = hasDraw ? undefined : this.game.sprites.reach(object);
    if (!hasDraw && !sprite && object.state !== 0 && this.readTexture(object)) {
      this.looks[slot] = Look.texture;
      return;
    }
    const bounds = hasDraw ? undefined : (sprite ?? placedPictureBounds(world, object));
    this.looks[slot] = hasDraw ? Look.callback : sprite ? Look.renderer : bounds ? Look.placed : Look.nothing;
    if (bounds) world.objects.setReach(object, bounds.x, bounds.y, bounds.x + bounds.width, bounds.y + bounds.height);
    else world.objects.setReach(object, 0, 0, 0, 0);
  }

  private readTexture(object: GameObject): boolean {
    const { game, quads } = this;
    const { vm, keys, mirror } = game;
    const { state, slot } = object;
    const options = mirror.table(state, keys.texture_options);
    if (options === 0 || vm.heap.isNil(vm.heap.field(state, options, keys.texture))) return false;
    const at = quads.reserve(slot);
    const problem = readTextureOptions(game, state, options, quads, at, false);
    if (problem) {
      const fault = { kind: "error", message: `Object.texture_options.${problem}`, traceback: [] } satisfies Fault;
      if (!object.stopped) game.scripts.stop(object, "automatic drawing", fault);
      return false;
    }
    const dest = vm.heap.table(vm.heap.field(state, options, keys.dest));
    this.destinations[slot * 2] = dest && vm.heap.field(state, dest, keys.x);
    this.destinations[slot * 2 + 1] = dest && vm.heap.field(state, dest, keys.y);
    const { floats } = quads;
    const left = floats[at] + Math.min(0, floats[at + 2]) + Math.min(0, floats[at + 4]);
    const top = floats[at + 1] + Math.min(0, floats[at + 3]) + Math.min(0, floats[at + 5]);
    const right = left + Math.abs(floats[at + 2]) + Math.abs(floats[at + 4]);
    game.world.objects.setReach(object, left, top, right, top + Math.abs(floats[at + 3]) + Math.abs(floats[at + 5]));
    return true;
  }
}
