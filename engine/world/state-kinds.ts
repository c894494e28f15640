// How a piece of the world's state is copied for a snapshot, hashed for a replay's checksum, and weighed for the limits
// on history. Each piece is declared once, as one of these kinds, and the three follow.
//
// `recordKind` demands a kind for every field of a type, and `fixed` refuses a type that can be changed in place. So
// state that snapshots would share by mistake does not compile.
//
// Users keep replays, which store these hashes, and every later release must still match them. So:
//
// - A new field must hash to 0 in a game that does not use it. Start it as undefined, false, 0 or empty, or declare it
//   with `startingAt`. If the engine fills it in for games that were written before it, declare it `unchecked`.
// - A hashed field, and any field inside its value, keeps its name and its form. To change either, keep the old hash
//   with `hashedBy`.
// - A released field never goes from checked to `unchecked`, or back.

import { mix, mixNumber, mixText } from "../geometry/hash.ts";

export interface StateKind<T> {
  /** A copy that shares with `value` only what never changes. */
  copy: (value: T) => T;
  /**
   * Equal for equal values, in every run and on every machine. Whatever is unset, false, zero or empty gives 0 and
   * adds nothing to its record's hash, so a new field leaves the checksums of games that never use it as they were.
   */
  hash: (value: T) => number;
  /** Roughly how much memory a copy takes, beyond what it shares with an earlier copy. */
  bytes: (value: T, earlier: T | undefined) => number;
}

/** The kind of a value that copies share, because it is replaced whole and never changed inside. */
export interface FixedKind<T> extends StateKind<T> {
  isFixed: true;
}

export interface RecordKind<T> extends StateKind<T> {
  /** Gives `use` each field's share of the hash, unless that is 0. The shares add up to `hash`. */
  hashFields: (record: T, use: (name: keyof T, hash: number) => void) => void;
}

type IsSame<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

type IsReadonly<T> = T extends unknown[] | Map<unknown, unknown> | Set<unknown>
  ? false
  : T extends readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
    ? true
    : T extends object
      ? IsSame<{ [K in keyof T]: T[K] }, { readonly [K in keyof T]: T[K] }>
      : true;

/** No arguments for a type that is read-only. For any other, one that cannot be given, which names the mistake. */
type MustBeReadonly<T> = false extends IsReadonly<T> ? [mustBeReadonlyOrCopied: never] : [];

const FIELD_BYTES = 8;
const ENTRY_BYTES = 40;
const UNSEEN = Symbol();

/** The hash of what checksums leave out. A record does not even read a field that has it. */
const noHash = (): number => 0;

/** A number, string or boolean, or read-only data that is replaced whole. */
export function fixed<T>(..._check: MustBeReadonly<T>): FixedKind<T> {
  return { isFixed: true, copy: (value) => value, hash: hashFixed, bytes: () => 0 };
}

/** A typed array that is replaced whole. It weighs nothing in a copy that shares it with the earlier one. */
export function fixedArray<T extends ArrayBufferView>(): StateKind<T> {
  return {
    copy: (value) => value,
    hash: hashFixed,
    bytes: (value, earlier) => (value === earlier ? 0 : value.byteLength),
  };
}

/** Something that the world only points to, such as a loaded map. Copies share it, and checksums leave it out. */
export function reference<T>(): FixedKind<T> {
  return { isFixed: true, copy: (value) => value, hash: noHash, bytes: () => 0 };
}

/**
 * State that checksums leave out. That is for addresses, and for whatever differs after an edit that changes nothing
 * in play: a replay must still match when a comment or an image is added.
 */
export function unchecked<T>(kind: FixedKind<T>): FixedKind<T>;
export function unchecked<T>(kind: StateKind<T>): StateKind<T>;
export function unchecked<T>(kind: StateKind<T>): StateKind<T> {
  return { ...kind, hash: noHash };
}

/** State with a hash of its own, for when only some of it says what has happened. */
export function hashedBy<T>(kind: FixedKind<T>, hash: (value: T) => number): FixedKind<T>;
export function hashedBy<T>(kind: StateKind<T>, hash: (value: T) => number): StateKind<T>;
export function hashedBy<T>(kind: StateKind<T>, hash: (value: T) => number): StateKind<T> {
  return { ...kind, hash };
}

/** A number, string or boolean that starts as something other than 0, "" or false. Its first value hashes to 0. */
export function startingAt<T extends number | string | boolean>(first: NoInfer<T>): FixedKind<T> {
  return hashedBy(reference<T>(), (value) => (value === first ? 0 : mix(1, hashData(value))));
}

/** State that may be absent, and then hashes to 0. */
export function optionalKind<T extends object>(kind: StateKind<T>): StateKind<T | undefined> {
  return {
    copy: (value) => value && kind.copy(value),
    hash: (value) => (value ? kind.hash(value) : 0),
    bytes: (value, earlier) => (value ? kind.bytes(value, earlier) : 0),
  };
}

export function listKind<T>(item: StateKind<T>): StateKind<T[]> {
  return {
    copy: (list) => ("isFixed" in item ? [...list] : list.map(item.copy)),
    hash: (list) => list.reduce((hash, value) => mix(hash + 1, item.hash(value)), 0),
    bytes: (list, earlier) => list.reduce((sum, value, at) => sum + ENTRY_BYTES + item.bytes(value, earlier?.[at]), 0),
  };
}

/** The order of the entries is no part of the hash. */
export function mapKind<K extends string | number, T>(item: StateKind<T>): StateKind<Map<K, T>> {
  return {
    copy: (map) => ("isFixed" in item ? new Map(map) : new Map(Array.from(map, ([key, it]) => [key, item.copy(it)]))),
    hash(map) {
      let sum = 0;
      for (const [key, value] of map) sum = (sum + mix(hashData(key) + 1, item.hash(value))) | 0;
      return sum;
    },
    bytes(map, earlier) {
      let sum = map.size * ENTRY_BYTES;
      for (const [key, value] of map) sum += item.bytes(value, earlier?.get(key));
      return sum;
    },
  };
}

/** An object whose fields change. Checksums include the fields' names, so renaming one needs a new replay format. */
export function recordKind<T extends object>(kinds: { [K in keyof T]-?: StateKind<T[K]> }): RecordKind<T> {
  const fields = (Object.entries(kinds) as [keyof T & string, StateKind<T[keyof T & string]>][]).map(
    ([name, kind]) => ({
      name,
      kind,
      nameHash: mixText(0, name),
      isFixed: "isFixed" in kind,
      last: UNSEEN as unknown,
      share: 0,
    }),
  );
  const hashed = fields.filter(({ kind }) => kind.hash !== noHash);
  const copied = fields.filter(({ isFixed }) => !isFixed);
  /** A fixed field is mostly as it was in the last record, from one tick to the next and from one object to the next. */
  const shareOf = (field: (typeof fields)[number], record: T): number => {
    const value = record[field.name];
    if (value === field.last) return field.share;
    if (field.isFixed) field.last = value;
    field.share = addField(0, field.nameHash, field.kind.hash(value));
    return field.share;
  };
  return {
    copy(record) {
      const copy = { ...record };
      for (const { name, kind } of copied) copy[name] = kind.copy(record[name]);
      return copy;
    },
    hash(record) {
      let sum = 0;
      for (const field of hashed) sum = (sum + shareOf(field, record)) | 0;
      return sum;
    },
    hashFields(record, use) {
      for (const field of hashed) {
        const share = shareOf(field, record);
        if (share !== 0) use(field.name, share);
      }
    },
    bytes: (record, earlier) =>
      fields.reduce((sum, { name, kind }) => sum + FIELD_BYTES + kind.bytes(record[name], earlier?.[name]), 0),
  };
}

/** Plain data of any shape, even with circles, that is cloned whole. Its owner says what to hash and how to weigh it. */
export function cloned<T>(hash: (value: T) => number, bytes: (value: T) => number): StateKind<T> {
  return { copy: (value) => structuredClone(value), hash, bytes };
}

/** Adds a named value's hash to a sum. A value that hashes to 0 adds nothing, not even its name. */
export function addField(sum: number, nameHash: number, valueHash: number): number {
  return valueHash === 0 ? sum : (sum + mix(nameHash, valueHash)) | 0;
}

/** The hash of plain data with no circles in it: primitives, lists, maps, sets, typed arrays and records of those. */
export function hashData(value: unknown): number {
  if (value === undefined || value === null || value === false || value === 0 || value === "") return 0;
  if (typeof value === "number") return mixNumber(1, value);
  if (typeof value !== "object") return mixText(2, String(value));
  let hash = 0;
  if (Symbol.iterator in value) for (const item of value as Iterable<unknown>) hash = mix(hash + 1, hashData(item));
  else for (const [name, item] of Object.entries(value)) hash = addField(hash, mixText(0, name), hashData(item));
  return hash;
}

const knownHashes = new WeakMap<object, number>();

/** What never changes is hashed once. */
function hashFixed(value: unknown): number {
  if (typeof value !== "object" || value === null) return hashData(value);
  let hash = knownHashes.get(value);
  if (hash === undefined) {
    hash = hashData(value);
    knownHashes.set(value, hash);
  }
  return hash;
}
