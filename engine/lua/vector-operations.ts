// A script that steers with vectors makes several on every tick, and a call into JavaScript for each would cost more
// than all of its Lua. So the commonest functions of `Vec2` each have a copy in wasm (`wat/vectors.ts`), which takes
// over the function's pointer once the image of a new state is ready.

import { VECTOR_METHODS, VECTORS } from "./assembled.ts";
import type { Thread, Wasm } from "./wasm.ts";

/** What the wasm can do. Each is a bit, so that it tests for several at once. */
export const VectorOperation = {
  make: 1,
  add: 2,
  subtract: 4,
  multiply: 8,
  divide: 16,
  negate: 32,
  copy: 64,
  normalize: 128,
  length: 256,
  distance: 512,
  dot: 1024,
} as const;

/** The operations that are methods, by their names. */
export const VECTOR_METHOD_NAMES = {
  copy: VectorOperation.copy,
  length: VectorOperation.length,
  distance: VectorOperation.distance,
  dot: VectorOperation.dot,
  normalized: VectorOperation.normalize,
} as const;

export interface VectorFunction {
  pointer: number;
  operation: number;
  /** Whether it belongs to the type `Vec2` itself. */
  isOfVec2: boolean;
}

export type PushVector = (L: Thread, x: number, y: number) => void;

/** Where things are in every state. */
export interface VectorPlaces {
  /** From a main thread: three strings, and the table of `Object`'s fields. */
  x: number;
  y: number;
  position: number;
  fields: number;
  /** From a far block: the metatable of `Vec2`. */
  metatable: number;
  /** `States.allocator`. */
  allocator: number;
}

/**
 * `findMethod` is the pointer of `Vec2`'s `__index`, and `assign` that of `Object`'s `__newindex`. Returns the wasm's
 * way of pushing a Vec2, unless there are no functions.
 */
export function moveVectorsToWasm(
  wasm: Wasm,
  functions: readonly VectorFunction[],
  places: VectorPlaces,
  findMethod: number,
  assign: number,
): PushVector | undefined {
  if (functions.length === 0) return undefined;
  const shared = { ...places, allocate: wasm.functionAt(places.allocator) };
  const methods: Record<number, number> = {};
  for (const { pointer, operation, isOfVec2 } of functions) {
    wasm.replace(pointer, VECTORS, (declared) => ({ ...shared, operation, declared }));
    if (isOfVec2) methods[operation] = pointer;
  }
  wasm.replace(findMethod, VECTOR_METHODS, (declared) => ({ ...methods, declared }));
  return wasm.replace(assign, VECTORS, (declared) => ({ ...shared, operation: 0, declared }), "assign")
    .push as PushVector;
}
