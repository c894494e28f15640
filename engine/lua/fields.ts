// Looks up a field of a Lua table by any name or index, straight in Lua's memory. (`Heap.field` is quicker, but takes
// only the names that every state holds.) Nothing is allocated in Lua, so a look-up cannot change how a game plays.

import { type Heap, NIL_SLOT } from "./heap.ts";
import {
  GLOBAL_SEED,
  MAIN_TO_GLOBAL,
  MAX_SHORT_STRING,
  NODE_BYTES,
  NODE_KEY,
  NODE_KEY_TAG,
  NODE_NEXT,
  STRING_BYTES,
  STRING_HASH,
  STRING_LONG_LENGTH,
  STRING_SHORT_LENGTH,
  TABLE_LOG_NODES,
  TABLE_NODES,
  Tag,
} from "./layout.ts";
import type { Thread } from "./wasm.ts";

/** The distance from a main thread to the seed of its state's string hashes. */
const STRING_SEED = MAIN_TO_GLOBAL + GLOBAL_SEED;
const encoder = new TextEncoder();

/** With this many places, few of a game's own names share one with a name of the engine's. */
export const NAME_MARKS = 2 ** 14;

/**
 * The names that have been looked up: a mark at the low bits of each one's hash, and a count that grows with each new
 * mark. The marks are a wasm table so that `wat/object-watch.ts` can read them.
 */
export const USED_NAMES = {
  marks: new WebAssembly.Table({ element: "externref", initial: NAME_MARKS }, null),
  count: 1,
};

/** A field's name, ready for look-ups. Its hash is worked out on first use. */
export class Name {
  readonly bytes: Uint8Array;
  private seed: number | undefined;
  private hash = 0;

  constructor(readonly text: string) {
    this.bytes = encoder.encode(text);
  }

  /** Lua's `luaS_hash`. */
  hashWith(seed: number): number {
    if (seed === this.seed) return this.hash;
    this.seed = seed;
    this.hash = this.bytes.reduceRight((h, byte) => h ^ ((h << 5) + (h >>> 2) + byte), seed ^ this.bytes.length);
    const mark = this.hash & (NAME_MARKS - 1);
    if (!USED_NAMES.marks.get(mark)) USED_NAMES.marks.set(mark, ++USED_NAMES.count);
    return this.hash;
  }
}

export function names<const T extends string>(list: readonly T[]): Record<T, Name> {
  return Object.fromEntries(list.map((text) => [text, new Name(text)])) as Record<T, Name>;
}

/** The slot of `table[name]`, ignoring metatables. `state` is the main thread of the table's state. */
export function fieldNamed(heap: Heap, state: Thread, table: number, name: Name): number {
  const { u8, i32 } = heap;
  const { bytes } = name;
  const hash = name.hashWith(i32[(state + STRING_SEED) >> 2]);
  const isShort = bytes.length <= MAX_SHORT_STRING;
  const tag = isShort ? Tag.shortString : Tag.longString;
  let node = i32[(table + TABLE_NODES) >> 2] + (hash & ((1 << u8[table + TABLE_LOG_NODES]) - 1)) * NODE_BYTES;
  for (;;) {
    const string = i32[(node + NODE_KEY) >> 2];
    if (u8[node + NODE_KEY_TAG] === tag && i32[(string + STRING_HASH) >> 2] === hash && !heap.isNil(node)) {
      const length = isShort ? u8[string + STRING_SHORT_LENGTH] : i32[(string + STRING_LONG_LENGTH) >> 2];
      let isSame = length === bytes.length;
      for (let i = 0; isSame && i < length; i++) isSame = u8[string + STRING_BYTES + i] === bytes[i];
      if (isSame) return node;
    }
    const next = i32[(node + NODE_NEXT) >> 2];
    if (next === 0) return NIL_SLOT;
    node += next * NODE_BYTES;
  }
}

/** The slot of `table[index]`, for a small index from 1. */
export function itemAt(heap: Heap, table: number, index: number): number {
  if (index <= heap.arraySize(table)) return heap.arraySlot(table, index - 1);
  const first = heap.word(table + TABLE_NODES);
  const end = first + (NODE_BYTES << heap.u8[table + TABLE_LOG_NODES]);
  for (let node = first; node < end; node += NODE_BYTES) {
    const isInteger = heap.u8[node + NODE_KEY_TAG] === Tag.integer;
    if (isInteger && heap.word(node + NODE_KEY) === index && heap.word(node + NODE_KEY + 4) === 0) return node;
  }
  return NIL_SLOT;
}
