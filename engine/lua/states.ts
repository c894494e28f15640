// Makes and frees Lua states, and counts their memory.
//
// A new state is a copy of one prepared image with its pointers moved. That is far quicker than building
// it, keeps what a tick touches in one block of memory, and puts whatever the image holds at the same
// distance from every state's main thread. The block ends in a nursery, which takes the state's first allocations:
// a small script lies there whole, and its state is freed in one step.
//
// All states share one hash seed, so `pairs` has one order.

import {
  GLOBAL_FINALIZED,
  GLOBAL_GC_DEBT,
  GLOBAL_SEED,
  GLOBAL_TO_FINALIZE,
  GLOBAL_TOTAL_BYTES,
  MAIN_TO_GLOBAL,
  THREAD_EXTRA_BYTES,
} from "./layout.ts";
import type { Thread, Wasm } from "./wasm.ts";

/** The engine's own words in front of each main thread, as offsets from it. */
const HEADER_BYTES = 40 + THREAD_EXTRA_BYTES;
/** Bytes allowed beyond the limit, because another object has filled this one. */
export const STATE_EXTRA_ROOM = -40;
export const STATE_SETTLED_GLOBALS = -36;
export const STATE_OWNER = -16;
export const STATE_GLOBALS_CHANGED = -12;
export const STATE_USED_BYTES = -8;
/** The address of the nursery's first free byte. It is the thread's extra space, which Lua leaves to its host. */
const STATE_NURSERY = -4;

const MAX_IMAGE_BYTES = 32_768;
const NURSERY_BYTES = 4096;
const HASH_SEED = 0x4d6f6f6e;

/** Decides whether a state may grow to `used` bytes by allocating `added` more. */
export type GrowthRule = (state: Thread, used: number, added: number) => boolean;

/** Where one state gets its memory from, in place of the heap's `malloc`. */
export interface OwnMemory {
  /** 0 if there is no room. */
  malloc(size: number): number;
  free(pointer: number, size: number): void;
}

export class States {
  /** The one state with memory of its own, by its block. It is never closed, and counts towards no total. */
  private apart: { block: number; memory: OwnMemory } | undefined;
  private readonly allocator: number;
  /** Address of the sum of all states' bytes; it is in the heap so that a snapshot holds it. */
  private readonly total: number;
  private image = new Int32Array(0);
  private pointers = new Int32Array(0);
  /** The image and the nursery. */
  private blockBytes = MAX_IMAGE_BYTES;
  /** While an image is being built: its next free address. */
  private next = 0;

  constructor(
    private readonly wasm: Wasm,
    private readonly mayGrow: GrowthRule,
  ) {
    this.allocator = wasm.addFunction((...args) => this.allocate(...args), 4, true);
    this.total = wasm.c.malloc(4);
    wasm.heap.setWord(this.total, 0);
  }

  get totalBytes(): number {
    return this.wasm.heap.word(this.total);
  }

  /** `prepare` runs twice, at two addresses: the words that differ by their distance are the pointers. */
  buildImage(prepare: (L: Thread) => void): void {
    const { c, heap } = this.wasm;
    const blocks = [c.malloc(MAX_IMAGE_BYTES), c.malloc(MAX_IMAGE_BYTES)];
    const [first, second] = blocks.map((block) => {
      heap.u8.fill(0, block, block + MAX_IMAGE_BYTES);
      this.next = block + HEADER_BYTES - THREAD_EXTRA_BYTES;
      prepare(c.lua_newstate(this.allocator, block));
      return heap.i32.slice(block >> 2, this.next >> 2);
    });
    this.next = 0;
    const pointers: number[] = [];
    first.forEach((word, index) => {
      if (second[index] - word === blocks[1] - blocks[0]) pointers.push(index);
      // Anything else that differs is padding, which Lua copies along with values and never reads.
      else if (second[index] !== word) first[index] = 0;
    });
    for (const index of pointers) first[index] -= blocks[0];
    for (const block of blocks) c.free(block);
    this.image = first;
    this.pointers = Int32Array.from(pointers);
    this.blockBytes = first.byteLength + NURSERY_BYTES;
  }

  create(owner: number, memory?: OwnMemory): Thread {
    const { c, heap } = this.wasm;
    const block = (memory ?? c).malloc(this.blockBytes);
    if (memory) this.apart = { block, memory };
    if (block === 0) throw new RangeError("there is no memory left for Lua");
    const { i32 } = heap;
    const { pointers } = this;
    const start = block >> 2;
    i32.set(this.image, start);
    for (let i = 0; i < pointers.length; i++) i32[start + pointers[i]] += block;
    const state = block + HEADER_BYTES;
    heap.setWord(state + STATE_OWNER, owner);
    heap.setWord(state + STATE_NURSERY, block + this.image.byteLength);
    heap.setWord(state + STATE_USED_BYTES, this.blockBytes);
    i32[this.total >> 2] += this.blockBytes;
    return state;
  }

  close(state: Thread): void {
    const { c, heap } = this.wasm;
    const hasFinalizers =
      heap.word(state + MAIN_TO_GLOBAL + GLOBAL_FINALIZED) !== 0 ||
      heap.word(state + MAIN_TO_GLOBAL + GLOBAL_TO_FINALIZE) !== 0;
    if (hasFinalizers || this.usedBytes(state) !== this.blockBytes) c.lua_close(state);
    heap.i32[this.total >> 2] -= this.blockBytes;
    c.free(state - HEADER_BYTES);
  }

  usedBytes(state: Thread): number {
    return this.wasm.heap.word(state + STATE_USED_BYTES);
  }

  /** Brings a state's next collection as much nearer as allocating these bytes would. */
  hurryCollection(state: Thread, bytes: number): void {
    const { i32 } = this.wasm.heap;
    const debt = (state + MAIN_TO_GLOBAL + GLOBAL_GC_DEBT) >> 2;
    // A debt as large as the state buys a whole cycle.
    const added = Math.max(0, Math.min(bytes, this.usedBytes(state) - i32[debt]));
    i32[debt] += added;
    i32[(state + MAIN_TO_GLOBAL + GLOBAL_TOTAL_BYTES) >> 2] -= added;
  }

  /** Lua's allocator. What lies in the state's block is never freed by itself. */
  private allocate(block: number, pointer: number, oldSize: number, wanted: number): number {
    if (this.next !== 0) return this.allocateInImage(block, pointer, oldSize, wanted);
    const { c, heap } = this.wasm;
    const size = wanted >>> 0;
    const state = block + HEADER_BYTES;
    const isInBlock = pointer >= block && pointer < block + this.blockBytes;
    const added = size - (pointer === 0 || isInBlock ? 0 : oldSize);
    let moved = 0;
    if (size === 0 && (isInBlock || pointer === 0)) return 0;
    const nursery = heap.word(state + STATE_NURSERY);
    if (size > 0 && (isInBlock || pointer === 0) && size <= block + this.blockBytes - nursery) {
      heap.setWord(state + STATE_NURSERY, nursery + ((size + 7) & ~7));
      if (pointer !== 0) heap.u8.copyWithin(nursery, pointer, pointer + Math.min(oldSize, size));
      return nursery;
    }
    if (block === this.apart?.block) {
      if (added > 0 && !this.mayGrow(state, 0, added)) return 0;
      moved = size === 0 ? 0 : this.apart.memory.malloc(size);
      if (moved === 0 && size > 0) return 0;
      if (pointer !== 0) heap.u8.copyWithin(moved, pointer, pointer + Math.min(oldSize, size));
      if (pointer !== 0 && !isInBlock) this.apart.memory.free(pointer, oldSize);
      return moved;
    }
    if (size === 0) {
      c.free(pointer);
    } else {
      if (added > 0 && !this.mayGrow(state, this.usedBytes(state) + added, added)) return 0;
      moved = pointer === 0 || isInBlock ? c.malloc(size) : c.realloc(pointer, size);
      if (moved === 0) return 0;
      if (isInBlock) heap.u8.copyWithin(moved, pointer, pointer + Math.min(oldSize, size));
    }
    heap.i32[(state + STATE_USED_BYTES) >> 2] += added;
    heap.i32[this.total >> 2] += added;
    return moved;
  }

  private allocateInImage(block: number, pointer: number, oldSize: number, size: number): number {
    const { heap } = this.wasm;
    // Lua has just picked a seed from addresses, and has not used it yet.
    heap.setWord(block + HEADER_BYTES + MAIN_TO_GLOBAL + GLOBAL_SEED, HASH_SEED);
    if (size === 0) return 0;
    const address = this.next;
    this.next += (size + 7) & ~7;
    if (this.next > block + MAX_IMAGE_BYTES) throw new RangeError("the image of a new state is too large");
    if (pointer !== 0) heap.u8.copyWithin(address, pointer, pointer + Math.min(oldSize, size));
    return address;
  }
}
