// Reads an object's box from its Lua state, and tells whether its tables are as they were when the engine last looked.
// Most calls into a script leave the engine's settings alone, and one pass over a table's memory is several times
// quicker than reading each setting again.
//
// What is kept of a table is a hash of 53 bits, from `wat/object-watch.ts`. It covers the table's fields and the tables
// directly in them, and when in doubt it is one that the table has never had. It only decides whether to read again, so
// it is no part of the game's state.

import { enlarge } from "../geometry/typed-arrays.ts";
import { OBJECT_WATCH } from "./assembled.ts";
import { USED_NAMES } from "./fields.ts";
import type { Heap } from "./heap.ts";
import { READING } from "./running-call.ts";
import type { Thread, Wasm } from "./wasm.ts";

/** The index in `Heap.f64` of the x, y, width and height that were last read. What is no number reads as NaN. */
export const BOX_READ = READING / 8;
const HASH_READ = BOX_READ + 4;

/** Each function hashes a table in a field of `Object`, and returns the table, or 0 if there is none. */
export interface ObjectWatch {
  /** Reads the box, and hashes the fields of `state` whose names have ever been looked up with `fieldNamed`. */
  readObject(state: Thread): number;
  /** Hashes `texture_options`. The values in two slots do not count while they are finite numbers. */
  readOptions(state: Thread, ignoredA: number, ignoredB: number): number;
}

type Offsets = Record<"fields" | "x" | "y" | "position" | "size" | "state" | "texture_options", number>;

/** `offsets` are from a main thread: of the table of `Object`'s fields, and of the strings that name them. */
export function startObjectWatch(wasm: Wasm, offsets: Offsets): ObjectWatch {
  return wasm.instantiate(OBJECT_WATCH, { ...offsets, names: USED_NAMES.marks }) as unknown as ObjectWatch;
}

export class KnownHashes {
  /** For each index: the table's hash, and its note. */
  private known = new Float64Array(0);

  constructor(private readonly heap: Heap) {}

  /** Whether the table that has just been hashed, and `note`, are as at the last call with this index. */
  isSame(index: number, note: number): boolean {
    const at = index * 2;
    const { length } = this.known;
    // An empty table hashes to 0.
    if (at >= length) this.known = enlarge(this.known, at + 2).fill(Number.NaN, length);
    const { known } = this;
    const hash = this.heap.f64[HASH_READ];
    if (known[at] === hash && known[at + 1] === note) return true;
    known[at] = hash;
    known[at + 1] = note;
    return false;
  }

  /** Makes the next `isSame` for this index, or for every index, say no. */
  forget(index?: number): void {
    if (index === undefined) this.known.fill(Number.NaN);
    else this.known.fill(Number.NaN, index * 2, index * 2 + 2);
  }
}
