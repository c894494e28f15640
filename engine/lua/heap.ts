// Reads and writes Lua's values straight in the wasm's memory, which is much quicker than calling Lua's C API. A "slot"
// is the address of one value, on a stack or in a table. A slot is valid only until Lua next runs or allocates.

import {
  CLOSURE_FUNCTION,
  CLOSURE_UPVALUES,
  COLLECTABLE,
  FLAG_INEXACT_LIMIT,
  FLAGS_NO_GC_OR_MODE,
  HEAP_END_POINTER,
  NODE_BYTES,
  NODE_KEY,
  NODE_KEY_TAG,
  NODE_NEXT,
  OBJECT_TAG,
  SLOT_BYTES,
  SLOT_TAG,
  STRING_BYTES,
  STRING_HASH,
  STRING_LONG_LENGTH,
  STRING_SHORT_LENGTH,
  TABLE_ARRAY,
  TABLE_FLAGS,
  TABLE_LIMIT,
  TABLE_LOG_NODES,
  TABLE_METATABLE,
  TABLE_NODES,
  Tag,
  TYPE_MASK,
  TYPE_NAMES,
  USERDATA_BYTES,
  USERDATA_METATABLE,
} from "./layout.ts";

/** A string that every state holds at the same distance from its main thread, so look-ups need no hashing. */
export interface Key {
  readonly name: string;
  offset: number;
  hash: number;
}

/** Nothing is stored at the bottom of the heap, so this slot always reads as nil. */
export const NIL_SLOT = 0;

const ENGINE_TABLE = 0b100_0000;
const STRING_CACHE_SIZE = 1024;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

const scratchNumber = new Float64Array(1);

export class Heap {
  // Growth replaces these views: never keep one across a call into Lua.
  u8!: Uint8Array;
  i32!: Int32Array;
  f64!: Float64Array;
  i64!: BigInt64Array;
  private readonly recentStrings: string[] = new Array(STRING_CACHE_SIZE).fill("");

  constructor(private readonly memory: WebAssembly.Memory) {
    this.refresh();
  }

  refresh(): void {
    const { buffer } = this.memory;
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.i64 = new BigInt64Array(buffer);
  }

  /** Nothing from this address on is in use. */
  get usedBytes(): number {
    return this.word(HEAP_END_POINTER);
  }

  tag(slot: number): number {
    return this.u8[slot + SLOT_TAG];
  }

  /** The 32 bits at an address. In a slot: the pointer to its table, string or function, or its handle. */
  word(address: number): number {
    return this.i32[address >> 2];
  }

  setWord(address: number, value: number): void {
    this.i32[address >> 2] = value;
  }

  /** The tag that a slot would have for the table, string or other object at this address. */
  objectTag(object: number): number {
    return this.u8[object + OBJECT_TAG] | COLLECTABLE;
  }

  /** The type of the value in a slot, as Lua's `type` names it. */
  typeName(slot: number): string {
    return TYPE_NAMES[this.tag(slot) & TYPE_MASK];
  }

  isNil(slot: number): boolean {
    return (this.tag(slot) & TYPE_MASK) === Tag.nil;
  }

  isTruthy(slot: number): boolean {
    return !this.isNil(slot) && this.tag(slot) !== Tag.false;
  }

  isString(slot: number): boolean {
    return (this.tag(slot) & TYPE_MASK) === (Tag.shortString & TYPE_MASK);
  }

  isFunction(slot: number): boolean {
    return (this.tag(slot) & TYPE_MASK) === (Tag.luaFunction & TYPE_MASK);
  }

  isBoolean(slot: number): boolean {
    return (this.tag(slot) & TYPE_MASK) === Tag.false;
  }

  isInteger(slot: number): boolean {
    return this.tag(slot) === Tag.integer;
  }

  isFloat(slot: number): boolean {
    return this.tag(slot) === Tag.float;
  }

  isTable(slot: number): boolean {
    return this.tag(slot) === Tag.table;
  }

  isCoroutine(slot: number): boolean {
    return this.tag(slot) === Tag.thread;
  }

  /** Whether the slot holds a string of up to 40 bytes, which Lua keeps only once in a state. */
  isShortString(slot: number): boolean {
    return this.tag(slot) === Tag.shortString;
  }

  /** Whether the slot holds a light userdata. `word` gives its number. */
  isHandle(slot: number): boolean {
    return this.tag(slot) === Tag.handle;
  }

  /** The exact value of a slot that holds an integer. */
  integer(slot: number): bigint {
    return this.i64[slot >> 3];
  }

  /** The address of the bytes of the full userdata in a slot, or 0. */
  userdata(slot: number): number {
    return this.tag(slot) === Tag.userdata ? this.word(slot) + USERDATA_BYTES : 0;
  }

  /** If the slot holds a closure of this host function: the slot of its first upvalue. Otherwise the nil slot. */
  upvalueOfHostClosure(slot: number, hostFunction: number): number {
    const isMatch =
      this.tag(slot) === Tag.hostClosure && this.word(this.word(slot) + CLOSURE_FUNCTION) === hostFunction;
    return isMatch ? this.word(slot) + CLOSURE_UPVALUES : NIL_SLOT;
  }

  /** Makes Lua ignore any `__gc` or `__mode` in a metatable, by marking both as absent in the table's cache. */
  ignoreGcAndMode(metatable: number): void {
    this.u8[metatable + TABLE_FLAGS] |= FLAGS_NO_GC_OR_MODE;
  }

  /** Marks a table as one of the engine's own, such as `math`, in a bit of its flags that Lua does not use. */
  markEngineTable(table: number): void {
    this.u8[table + TABLE_FLAGS] |= ENGINE_TABLE;
  }

  isEngineTable(table: number): boolean {
    return (this.u8[table + TABLE_FLAGS] & ENGINE_TABLE) !== 0;
  }

  /** The table in a slot, or 0. */
  table(slot: number): number {
    return this.tag(slot) === Tag.table ? this.word(slot) : 0;
  }

  /** The metatable of the table at an address, or 0. */
  metatableOf(table: number): number {
    return this.word(table + TABLE_METATABLE);
  }

  /** The metatable of the table or userdata in a slot, or 0. */
  metatable(slot: number): number {
    const tag = this.tag(slot);
    if (tag === Tag.table) return this.word(this.word(slot) + TABLE_METATABLE);
    return tag === Tag.userdata ? this.word(this.word(slot) + USERDATA_METATABLE) : 0;
  }

  /** The number in a slot, or NaN if it holds something else. */
  number(slot: number): number {
    this.readNumber(slot, scratchNumber, 0);
    return scratchNumber[0];
  }

  /**
   * Writes a number to a slot. Whole numbers become integers, so that 16 prints as `16`. A number needs no write
   * barrier.
   */
  setNumber(slot: number, value: number): void {
    scratchNumber[0] = value;
    this.writeNumber(slot, scratchNumber, 0);
  }

  setBoolean(slot: number, value: boolean): void {
    this.u8[slot + SLOT_TAG] = value ? Tag.true : Tag.false;
  }

  /** It has no write barrier, so `to` must be on a stack, or the value one that the collector does not own. */
  copySlot(from: number, to: number): void {
    const { i32, u8 } = this;
    i32[to >> 2] = i32[from >> 2];
    i32[(to >> 2) + 1] = i32[(from >> 2) + 1];
    u8[to + SLOT_TAG] = u8[from + SLOT_TAG];
  }

  // A fraction that is passed to a function, or returned from one, is boxed unless V8 inlines the call. What runs
  // for every object in every frame therefore hands its numbers to the next two methods in typed arrays.

  readNumber(slot: number, into: Float64Array, index: number): void {
    const tag = this.u8[slot + SLOT_TAG];
    if (tag === Tag.float) into[index] = this.f64[slot >> 3];
    else if (tag !== Tag.integer) into[index] = Number.NaN;
    else into[index] = this.i32[(slot >> 2) + 1] * 2 ** 32 + (this.i32[slot >> 2] >>> 0);
  }

  writeNumber(slot: number, from: Float64Array, index: number): void {
    const value = from[index];
    if (Math.floor(value) === value && Math.abs(value) < 2 ** 53) {
      this.i32[slot >> 2] = value;
      this.i32[(slot >> 2) + 1] = Math.floor(value / 2 ** 32);
      this.u8[slot + SLOT_TAG] = Tag.integer;
    } else {
      this.f64[slot >> 3] = value;
      this.u8[slot + SLOT_TAG] = Tag.float;
    }
  }

  /** The slot of `table[key]`, ignoring metatables. `state` is the main thread of the table's state. */
  field(state: number, table: number, key: Key): number {
    const { u8, i32 } = this;
    const string = state + key.offset;
    const position = key.hash & ((1 << u8[table + TABLE_LOG_NODES]) - 1);
    let node = i32[(table + TABLE_NODES) >> 2] + position * NODE_BYTES;
    while (i32[(node + NODE_KEY) >> 2] !== string || u8[node + NODE_KEY_TAG] !== Tag.shortString) {
      const next = i32[(node + NODE_NEXT) >> 2];
      if (next === 0) return NIL_SLOT;
      node += next * NODE_BYTES;
    }
    return node;
  }

  /** How many slots a table's array part has. */
  arraySize(table: number): number {
    const limit = this.word(table + TABLE_LIMIT);
    const isExact = (this.u8[table + TABLE_FLAGS] & FLAG_INEXACT_LIMIT) === 0;
    return isExact || limit <= 1 ? limit : 2 ** (32 - Math.clz32(limit - 1));
  }

  arraySlot(table: number, index: number): number {
    return this.word(table + TABLE_ARRAY) + index * SLOT_BYTES;
  }

  /** A view of the bytes of the string in a slot. */
  bytes(slot: number): Uint8Array {
    const start = this.word(slot) + STRING_BYTES;
    return this.u8.subarray(start, start + this.stringLength(slot));
  }

  stringLength(slot: number): number {
    const string = this.word(slot);
    const isShort = this.tag(slot) === Tag.shortString;
    return isShort ? this.u8[string + STRING_SHORT_LENGTH] : this.word(string + STRING_LONG_LENGTH);
  }

  /** The string in a slot, read as UTF-8. Names that were read lately cost no allocation. */
  string(slot: number): string {
    return this.stringAt(this.word(slot));
  }

  /** The Lua string at an address, read as UTF-8. */
  stringAt(string: number): string {
    const { u8 } = this;
    const start = string + STRING_BYTES;
    if (this.objectTag(string) !== Tag.shortString)
      return decoder.decode(u8.subarray(start, start + this.word(string + STRING_LONG_LENGTH)));
    const length = u8[string + STRING_SHORT_LENGTH];
    const index = this.word(string + STRING_HASH) & (STRING_CACHE_SIZE - 1);
    const recent = this.recentStrings[index];
    let same = recent.length === length;
    for (let i = 0; same && i < length; i++) {
      const byte = u8[start + i];
      same = byte < 128 && byte === recent.charCodeAt(i);
    }
    if (!same) this.recentStrings[index] = decoder.decode(u8.subarray(start, start + length));
    return this.recentStrings[index];
  }

  cString(address: number): string {
    return address === 0 ? "" : decoder.decode(this.u8.subarray(address, this.u8.indexOf(0, address)));
  }
}
