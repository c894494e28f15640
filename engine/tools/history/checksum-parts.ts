// Lays out the bytes of a version 2 checksum, so that two checksums tell not only that a game differs, but in what.
// The rules at the top of `checksum.ts` hold here too.
//
// Bytes 0 and 1 are a sum over the objects, and bytes 2 and 3 the same sum with each object's share multiplied by its
// id. When one object differs, the second sum is off by its id times as much as the first, which names the object.
// Byte 4 stands for all that is not an object's, and each of the last ten for one `Part`.

import { mix } from "../../geometry/hash.ts";

export const CHECKSUM_BYTES = 15;

export const Part = {
  printed: 0,
  objects: 1,
  state: 2,
  globals: 3,
  map: 4,
  camera: 5,
  timers: 6,
  kits: 7,
  saves: 8,
  other: 9,
} as const;

/** What a message calls each `Part`. */
const PART_NAMES = [
  "what is printed",
  "objects (which there are, their boxes or their settings)",
  "Object.state or World.state",
  "global variables",
  "the map (its tiles or layers)",
  "the camera",
  "timers",
  "the kit's state",
  "what is saved",
  "other state, such as particles or volumes",
];

/** The largest prime that fits in two bytes. */
const PRIME = 65_521;
const FIRST_PART_BYTE = 5;

/** Collects the hashes of one tick. Their order does not matter, and a hash of 0 adds nothing. */
export class ChecksumBuilder {
  private readonly parts = new Int32Array(PART_NAMES.length);
  /** The sum over the objects, and the same by id. These stay exact for far more objects than memory holds. */
  private readonly sums = new Float64Array(2);
  private rest = 0;

  add(part: number, hash: number): void {
    if (hash === 0) return;
    const mixed = mix(mix(part + 1, hash), 0);
    this.parts[part] += mixed;
    this.rest = (this.rest + mixed) | 0;
  }

  addForObject(part: number, id: number, hash: number): void {
    if (hash === 0) return;
    const mixed = mix(mix(id * 16 + part, hash), 0);
    this.parts[part] += mixed;
    const share = mixed & 0xffff;
    this.sums[0] += share;
    this.sums[1] += share * (id % PRIME);
  }

  /** The checksum, with a character for each byte. The builder is then empty again. */
  finish(): string {
    const { parts } = this;
    const [sum, byId] = [this.sums[0] % PRIME, this.sums[1] % PRIME];
    // The parts give their highest bytes, so the rest gives its lowest: a difference in one part then has 16 bits.
    const bytes = [sum >> 8, sum & 255, byId >> 8, byId & 255, this.rest & 255];
    for (const hash of parts) bytes.push(hash >>> 24);
    parts.fill(0);
    this.sums.fill(0);
    this.rest = 0;
    return String.fromCharCode(...bytes);
  }
}

/** The names of the parts in which two checksums differ. A part that differs is missed one time in 256. */
export function differingParts(a: string, b: string): string[] {
  return PART_NAMES.filter((_, part) => a[FIRST_PART_BYTE + part] !== b[FIRST_PART_BYTE + part]);
}

/** Whether a difference in the object with this id, and in no other, would explain how two checksums differ. */
export function isExplainedBy(a: string, b: string, id: number): boolean {
  const wordOf = (sum: string, at: number): number => (sum.charCodeAt(at) << 8) | sum.charCodeAt(at + 1);
  const gapAt = (at: number): number => (wordOf(a, at) - wordOf(b, at) + PRIME) % PRIME;
  return gapAt(0) !== 0 && (gapAt(0) * (id % PRIME)) % PRIME === gapAt(2);
}
