// Sorts thousands of sprites each frame in linear time, with no allocation.

import { enlarge } from "../geometry/typed-arrays.ts";

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
const DIGIT_MASK = DIGITS - 1;
/** How many digits a key has. */
const PLACES = 3;

/** Up to this many items, an insertion sort is quicker than going through the table of digits. */
const FEW = 96;

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** A key whose order as an unsigned integer is the number's own order. */
export function keyOfNumber(value: number): number {
  float[0] = value + 0;
  return floatBits[0] ^ ((floatBits[0] >> 31) | 0x80000000);
}

function differingBits(keys: Int32Array, count: number): number {
  const first = keys[0];
  let bits = 0;
  for (let i = 1; i < count; i++) bits |= keys[i] ^ first;
  return bits;
}

export class RadixSort {
  /** Indices into the keys, in their order so far. */
  order = new Int32Array(0);
  private spare = new Int32Array(0);
  /** For each place and digit: how many keys have it, and then where the next of those goes. */
  private readonly starts = new Int32Array(PLACES * DIGITS);
  private count = 0;

  reset(count: number): void {
    this.count = count;
    this.order = enlarge(this.order, count);
    this.spare = enlarge(this.spare, count);
    for (let i = 0; i < count; i++) this.order[i] = i;
  }

  /** The sort is stable, so sort by the least important key first. */
  sortBy(keys: Int32Array): void {
    const { count } = this;
    const differing = differingBits(keys, count);
    if (differing === 0 || this.isSortedBy(keys)) return;
    if (count <= FEW) {
      const { order } = this;
      for (let i = 1; i < count; i++) {
        const item = order[i];
        let j = i;
        for (; j > 0 && keys[order[j - 1]] >>> 0 > keys[item] >>> 0; j--) order[j] = order[j - 1];
        order[j] = item;
      }
      return;
    }
    this.countDigits(keys);
    for (let place = 0; place < PLACES; place++) {
      if ((differing >>> (place * DIGIT_BITS)) & DIGIT_MASK) this.sortByDigit(keys, place);
    }
  }

  private countDigits(keys: Int32Array): void {
    const { count, starts } = this;
    starts.fill(0);
    for (let i = 0; i < count; i++) {
      const key = keys[i];
      starts[key & DIGIT_MASK]++;
      starts[DIGITS + ((key >>> DIGIT_BITS) & DIGIT_MASK)]++;
      starts[2 * DIGITS + (key >>> (2 * DIGIT_BITS))]++;
    }
  }

  private sortByDigit(keys: Int32Array, place: number): void {
    const { count, starts, order, spare } = this;
    const shift = place * DIGIT_BITS;
    const first = place * DIGITS;
    for (let at = first, sum = 0; sum < count; at++) {
      const size = starts[at];
      starts[at] = sum;
      sum += size;
    }
    for (let i = 0; i < count; i++) {
      const item = order[i];
      spare[starts[first + ((keys[item] >>> shift) & DIGIT_MASK)]++] = item;
    }
    this.order = spare;
    this.spare = order;
  }

  private isSortedBy(keys: Int32Array): boolean {
    const { count, order } = this;
    for (let i = 1; i < count; i++) if (keys[order[i - 1]] >>> 0 > keys[order[i]] >>> 0) return false;
    return true;
  }
}
