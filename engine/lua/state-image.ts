// Makes new Lua states quickly. One state is prepared and kept as an "image" of its bytes. A new state is a copy of the
// image with its pointers adjusted, which is far quicker than building it.
//
// The image has two parts. The near part has the main thread, its stack, and the values that have been "pinned": those
// that the engine finds by their distance from the thread, on every call. The far part has the rest, such as libraries.

import { GLOBAL_SEED, MAIN_TO_GLOBAL, TABLE_NODES, Tag, THREAD_EXTRA_BYTES, THREAD_STACK } from "./layout.ts";
import type { Thread, Wasm } from "./wasm.ts";

/** The engine's own words in front of each main thread. */
export const HEADER_BYTES = 40 + THREAD_EXTRA_BYTES;

const MAX_PART_BYTES = 32_768;
/** All states share one hash seed, so `pairs` has one order. */
const HASH_SEED = 0x4d6f6f6e;

/** Where an allocation goes. `dropped` is for those that Lua frees again before the image is finished. */
type Place = "near" | "far" | "dropped";
type Addresses = Record<Place, number>;

interface Part {
  words: Int32Array;
  /** The indices of the words that are offsets into each part. */
  toNear: Int32Array;
  toFar: Int32Array;
}

export class StateImage {
  private near: Part = partOf(new Int32Array(0));
  private far = this.near;
  /** Where each allocation goes, in their order. The first build finds out. */
  private readonly plan: Place[] = [];
  /** The build under way: the next free address in each place, the addresses of its allocations, and the start of its far part. */
  private building: { next: Addresses; allocated: number[]; far: number } | undefined;

  constructor(private readonly wasm: Wasm) {}

  get nearBytes(): number {
    return this.near.words.byteLength;
  }

  get farBytes(): number {
    return this.far.words.byteLength;
  }

  /**
   * Runs `prepare` three times: once for the plan, then at two sets of addresses. The words that differ by the
   * distance that a part has moved are the pointers into it.
   */
  build(allocator: number, prepare: (L: Thread) => void): void {
    const { c, heap } = this.wasm;
    const room = c.malloc(6 * MAX_PART_BYTES);
    const at = (part: number): number => room + part * MAX_PART_BYTES;
    const first = { near: at(0), far: at(1), dropped: at(2) };
    const second = { near: at(5), far: at(4), dropped: at(3) };
    const [, a, b] = [first, first, second].map((starts) => {
      heap.u8.fill(0, room, at(6));
      const next = { ...starts, near: starts.near + HEADER_BYTES - THREAD_EXTRA_BYTES };
      this.building = { next, allocated: [], far: starts.far };
      const L = c.lua_newstate(allocator, starts.near);
      prepare(L);
      this.place(heap.word(L + THREAD_STACK), "near");
      const wordsOf = (place: Place): Int32Array => {
        if (next[place] - starts[place] > MAX_PART_BYTES) throw new RangeError("the image of a new state is too large");
        return heap.i32.slice(starts[place] >> 2, next[place] >> 2);
      };
      return { near: wordsOf("near"), far: wordsOf("far") };
    });
    this.building = undefined;
    c.free(room);
    const movable = (words: Int32Array, moved: Int32Array): Part => {
      const pointers = { near: [] as number[], far: [] as number[] };
      words.forEach((word, index) => {
        if (moved[index] === word) return;
        const place = (["near", "far"] as const).find((it) => moved[index] - word === second[it] - first[it]);
        if (place) pointers[place].push(index);
        // Anything else that differs is padding, which Lua copies along with values and never reads.
        words[index] = place ? word - first[place] : 0;
      });
      return partOf(words, pointers.near, pointers.far);
    };
    this.near = movable(a.near, b.near);
    this.far = movable(a.far, b.far);
  }

  /** While building: keeps the table or string in a slot in the near part. Returns its distance from the thread. */
  pin(L: Thread, slot: number): number {
    const { heap } = this.wasm;
    const address = heap.word(slot);
    this.place(address, "near");
    if (heap.tag(slot) === Tag.table) this.place(heap.word(address + TABLE_NODES), "near");
    return address - L;
  }

  /** While building: where in the far part the value in a slot lies, which must not be pinned. */
  farOffset(slot: number): number {
    return this.wasm.heap.word(slot) - (this.building?.far ?? 0);
  }

  /** Lua's allocator, while building. */
  allocate(near: number, pointer: number, oldSize: number, size: number): number {
    const { heap } = this.wasm;
    if (!this.building) return 0;
    const { next, allocated } = this.building;
    // Lua has just picked a seed from addresses, and has not used it yet.
    heap.setWord(near + HEADER_BYTES + MAIN_TO_GLOBAL + GLOBAL_SEED, HASH_SEED);
    this.place(pointer, "dropped");
    if (size === 0) return 0;
    // The first allocation is the main thread.
    this.plan[allocated.length] ??= allocated.length === 0 ? "near" : "far";
    const place = this.plan[allocated.length];
    const address = next[place];
    next[place] += (size + 7) & ~7;
    allocated.push(address);
    if (pointer !== 0) heap.u8.copyWithin(address, pointer, pointer + Math.min(oldSize, size));
    return address;
  }

  copyTo(near: number, far: number): void {
    this.copyPart(this.near, near, near, far);
    this.copyPart(this.far, far, near, far);
  }

  private copyPart({ words, toNear, toFar }: Part, address: number, near: number, far: number): void {
    const { i32 } = this.wasm.heap;
    const start = address >> 2;
    i32.set(words, start);
    for (let i = 0; i < toNear.length; i++) i32[start + toNear[i]] += near;
    for (let i = 0; i < toFar.length; i++) i32[start + toFar[i]] += far;
  }

  private place(address: number, place: Place): void {
    const index = this.building?.allocated.indexOf(address) ?? -1;
    if (index >= 0) this.plan[index] = place;
  }
}

function partOf(words: Int32Array, toNear: number[] = [], toFar: number[] = []): Part {
  return { words, toNear: Int32Array.from(toNear), toFar: Int32Array.from(toFar) };
}
