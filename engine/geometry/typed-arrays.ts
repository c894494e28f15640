// Typed arrays that grow, for what is kept about thousands of things without making garbage.

type Numbers = Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** The array itself if it has `length` items, or else a copy with `room` times as many. */
export function enlarge<T extends Numbers>(array: T, length: number, room = 2): T {
  if (array.length >= length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length * room, 64));
  larger.set(array);
  return larger;
}
