// Makes and frees Lua states, and counts their memory. `wat/allocator.ts` allocates it.
//
// A state starts as a copy of the image (state-image.ts) in two blocks. The near block ends in a "nursery": spare room
// that takes the state's first allocations. A small script fits there whole, beside everything else that a call
// touches, and its state is freed in one step.

import { ALLOCATOR } from "./assembled.ts";
import { BLOCK_FAR, BlockPool } from "./block-pool.ts";
import {
  GLOBAL_FINALIZED,
  GLOBAL_GC_DEBT,
  GLOBAL_TO_FINALIZE,
  GLOBAL_TOTAL_BYTES,
  MAIN_TO_GLOBAL,
  SLOT_BYTES,
  THREAD_STACK,
} from "./layout.ts";
import { HEADER_BYTES, StateImage } from "./state-image.ts";
import type { Thread, Wasm } from "./wasm.ts";

// The words of a state's header, as offsets from its main thread.

/** Bytes allowed beyond the limit, because another object has filled this one. */
export const STATE_EXTRA_ROOM = -40;
/** A bit for each of the engine's globals, set once the state has made or assigned that global. */
export const STATE_SETTLED_GLOBALS = -36;
/** The id of the state's object. */
export const STATE_OWNER = -16;
/** Whether the state may have gained a global since the engine last asked. */
export const STATE_GLOBALS_CHANGED = -12;
export const STATE_USED_BYTES = -8;
/** The address of the nursery's first free byte. It is the thread's extra space, which Lua leaves to its host. */
export const STATE_NURSERY = -4;

const NURSERY_BYTES = 4096;
/**
 * The size at which a new state first collects garbage. That decides which addresses are used again, and so the order
 * of `pairs` over tables as keys. For the sake of stored replays it must not depend on how the image was built.
 */
const FIRST_COLLECTION_BYTES = 16_800;
const CACHE_LINE_WORDS = 16;
/** A new thread's stack has 45 slots. */
const FIRST_STACK_WORDS = (45 * SLOT_BYTES) / 4;
/** Keeps reads whose values are not needed from being optimized away. */
const sink = new Int32Array(1);

/** Decides whether a state may grow to `used` bytes by allocating `added` more. */
export type GrowthRule = (state: Thread, used: number, added: number) => boolean;

export class States {
  /** The function pointer of the states' allocator. */
  readonly allocator: number;
  /** Address of the sum of all states' bytes; it is in the heap so that a snapshot holds it. */
  private readonly total: number;
  /** Address of the address of the state that holds what `shared-code.ts` shares, or of 0. */
  readonly sharedCode: number;
  readonly image: StateImage;
  private readonly pool: BlockPool;
  /** The distance from a main thread to its first stack. */
  private stackOffset = 0;
  /** The size of a near block. */
  private nearBytes = 0;
  /** The size of both blocks, which is what a new state uses. */
  baseBytes = 0;

  constructor(
    private readonly wasm: Wasm,
    private readonly mayGrow: GrowthRule,
  ) {
    this.allocator = wasm.addFunction((...args) => this.image.allocate(...args), 4, true);
    this.image = new StateImage(wasm);
    this.pool = new BlockPool(wasm);
    this.total = wasm.c.malloc(8);
    this.sharedCode = this.total + 4;
    wasm.heap.u8.fill(0, this.total, this.total + 8);
  }

  get totalBytes(): number {
    return this.wasm.heap.word(this.total);
  }

  buildImage(prepare: (L: Thread) => void): void {
    this.image.build(this.allocator, (L) => {
      prepare(L);
      const { heap } = this.wasm;
      this.stackOffset = heap.word(L + THREAD_STACK) - L;
      // Lua next collects when its "total" is used up, and the "debt" is how far past that it has allocated.
      const [total, debt] = [GLOBAL_TOTAL_BYTES, GLOBAL_GC_DEBT].map((offset) => L + MAIN_TO_GLOBAL + offset);
      const used = heap.word(total) + heap.word(debt);
      heap.setWord(total, Math.max(FIRST_COLLECTION_BYTES, used + NURSERY_BYTES));
      heap.setWord(debt, used - heap.word(total));
    });
    this.nearBytes = this.image.nearBytes + NURSERY_BYTES;
    this.baseBytes = this.nearBytes + this.image.farBytes;
    const ask = (block: number, added: number): boolean => {
      const state = block + HEADER_BYTES;
      return this.mayGrow(state, this.usedBytes(state) + (added >>> 0), added >>> 0);
    };
    const { nearBytes, image, total } = this;
    this.wasm.replace(this.allocator, ALLOCATOR, () => ({ ask, nearBytes, farBytes: image.farBytes, total }));
  }

  /** `room` is the address of `baseBytes` to use in place of blocks from the pool. */
  create(owner: number, room?: number): Thread {
    const { heap } = this.wasm;
    const { image, nearBytes, baseBytes } = this;
    const block = room ?? this.pool.take(nearBytes, image.farBytes);
    if (block === 0) throw new RangeError("there is no memory left for Lua");
    const far = room ? block + nearBytes : heap.word(block + BLOCK_FAR);
    image.copyTo(block, far);
    const state = block + HEADER_BYTES;
    heap.setWord(block + BLOCK_FAR, far);
    heap.setWord(state + STATE_OWNER, owner);
    heap.setWord(state + STATE_NURSERY, block + image.nearBytes);
    heap.setWord(state + STATE_USED_BYTES, baseBytes);
    heap.i32[this.total >> 2] += baseBytes;
    return state;
  }

  close(state: Thread): void {
    const { c, heap } = this.wasm;
    const hasFinalizers =
      heap.word(state + MAIN_TO_GLOBAL + GLOBAL_FINALIZED) !== 0 ||
      heap.word(state + MAIN_TO_GLOBAL + GLOBAL_TO_FINALIZE) !== 0;
    if (hasFinalizers || this.usedBytes(state) !== this.baseBytes) c.lua_close(state);
    heap.i32[this.total >> 2] -= this.baseBytes;
    this.pool.give(state - HEADER_BYTES);
  }

  /** How far from a state's main thread its near block is in use. */
  nearReach(state: Thread): number {
    return this.wasm.heap.word(state + STATE_NURSERY) - state;
  }

  /**
   * Reads eight states' near blocks into the processor's cache, up to `reach`. Memory serves that many streams side by
   * side in half the time that it takes for one after another. Most of the `global_State` and the top of the stack are
   * left out. To leave out smaller gaps gains next to nothing, since the processor reads ahead.
   */
  warmEight(states: Int32Array, first: number, reach: number): void {
    const { i32 } = this.wasm.heap;
    const stack = this.stackOffset >> 2;
    const a = states[first] >> 2;
    const b = states[first + 1] >> 2;
    const c = states[first + 2] >> 2;
    const d = states[first + 3] >> 2;
    const e = states[first + 4] >> 2;
    const f = states[first + 5] >> 2;
    const g = states[first + 6] >> 2;
    const h = states[first + 7] >> 2;
    let sum = 0;
    for (let at = 0; at < reach >> 2; at += CACHE_LINE_WORDS) {
      if (at === 5 * CACHE_LINE_WORDS) at = stack;
      else if (at === stack + 4 * CACHE_LINE_WORDS) at = stack + FIRST_STACK_WORDS;
      sum |=
        i32[a + at] | i32[b + at] | i32[c + at] | i32[d + at] | i32[e + at] | i32[f + at] | i32[g + at] | i32[h + at];
    }
    sink[0] = sum;
  }

  /** The number that a state was created with: the id of its object. */
  ownerOf(state: Thread): number {
    return this.wasm.heap.word(state + STATE_OWNER);
  }

  /** Lets a state use this many bytes beyond the memory limit. */
  allowExtraBytes(state: Thread, bytes: number): void {
    this.wasm.heap.setWord(state + STATE_EXTRA_ROOM, bytes);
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
}
