// Pushes and pops values on a Lua thread's stack, which is how the engine passes values to Lua and gets them back. It
// also keeps the engine's private values in each state's registry, a table that scripts cannot reach.

import { ScriptError } from "../errors/script-error.ts";
import { type Heap, type Key, NIL_SLOT } from "./heap.ts";
import {
  CALL_FUNCTION,
  CLOSURE_UPVALUES,
  GLOBAL_REGISTRY,
  MAIN_TO_GLOBAL,
  SLOT_BYTES,
  SLOT_TAG,
  Tag,
  THREAD_CALL,
  THREAD_GLOBAL,
  THREAD_TOP,
  TYPE_MASK,
} from "./layout.ts";
import type { LuaC, Thread } from "./wasm.ts";
import { FIRST_UPVALUE, REGISTRY } from "./wasm.ts";

const SCRATCH_BYTES = 65_536;
const encoder = new TextEncoder();

let registryKeys = 0;

/** Reserves a place in every state's registry. Call it once, when a module loads. */
export function registryKey(): number {
  return ++registryKeys;
}

/** The slot of the running function, which has the index 0. */
function baseOf(i32: Int32Array, L: Thread): number {
  return i32[(i32[(L + THREAD_CALL) >> 2] + CALL_FUNCTION) >> 2];
}

/**
 * Lua's stack, with the C API's indices. Pushes that allocate nothing write the slot themselves, which is
 * several times faster than a call into wasm. As in C, 20 free slots are guaranteed; `reserve` gives more.
 *
 * What is left above the top counts. A Lua function's unused registers can still hold it, and it is then not collected,
 * which moves later addresses. So a quicker way to do something must leave the same values there, for stored replays.
 */
export class Stack {
  private readonly scratch: number;

  constructor(
    private readonly c: LuaC,
    private readonly heap: Heap,
  ) {
    this.scratch = c.malloc(SCRATCH_BYTES);
  }

  /** The main thread of the state that a coroutine belongs to. */
  stateOf(L: Thread): Thread {
    return this.heap.i32[(L + THREAD_GLOBAL) >> 2] - MAIN_TO_GLOBAL;
  }

  /** The address of the registry of a thread's state. */
  registryOf(L: Thread): number {
    return this.heap.word(this.heap.word(L + THREAD_GLOBAL) + GLOBAL_REGISTRY);
  }

  top(L: Thread): number {
    const { i32 } = this.heap;
    return (((i32[(L + THREAD_TOP) >> 2] - baseOf(i32, L)) / SLOT_BYTES) | 0) - 1;
  }

  /** Drops the values above an index. Unlike `lua_settop`, it cannot make the stack taller. */
  setTop(L: Thread, top: number): void {
    const { i32 } = this.heap;
    i32[(L + THREAD_TOP) >> 2] = baseOf(i32, L) + (top + 1) * SLOT_BYTES;
  }

  pop(L: Thread, count = 1): void {
    this.heap.i32[(L + THREAD_TOP) >> 2] -= count * SLOT_BYTES;
  }

  reserve(L: Thread, slots: number): void {
    if (!this.c.lua_checkstack(L, slots)) throw new ScriptError("stack overflow");
  }

  /** The slot at an index; one above the top reads as nil. */
  slot(L: Thread, index: number): number {
    const { i32 } = this.heap;
    const top = i32[(L + THREAD_TOP) >> 2];
    if (index < 0)
      return index === FIRST_UPVALUE ? i32[baseOf(i32, L) >> 2] + CLOSURE_UPVALUES : top + index * SLOT_BYTES;
    const slot = baseOf(i32, L) + index * SLOT_BYTES;
    return slot < top ? slot : NIL_SLOT;
  }

  /** Removes the value under the top one. */
  dropUnderTop(L: Thread): void {
    this.swap(L);
    this.pop(L);
  }

  /** Swaps the top two values. */
  swap(L: Thread): void {
    const { i32 } = this.heap;
    const upper = (i32[(L + THREAD_TOP) >> 2] - SLOT_BYTES) >> 2;
    // The third word has the tag.
    for (let at = upper; at < upper + 3; at++) {
      const word = i32[at];
      i32[at] = i32[at - SLOT_BYTES / 4];
      i32[at - SLOT_BYTES / 4] = word;
    }
  }

  pushNil(L: Thread): void {
    this.pushPointer(L, 0, Tag.nil);
  }

  pushBoolean(L: Thread, value: boolean): void {
    this.pushPointer(L, 0, value ? Tag.true : Tag.false);
  }

  /** Pushes a whole number as an integer, and any other as a float. */
  pushNumber(L: Thread, value: number): void {
    this.heap.setNumber(this.pushEmptySlot(L), value);
  }

  pushFloat(L: Thread, value: number): void {
    this.heap.f64[this.pushPointer(L, 0, Tag.float) >> 3] = value;
  }

  pushInteger(L: Thread, value: bigint): void {
    this.heap.i64[this.pushPointer(L, 0, Tag.integer) >> 3] = value;
  }

  pushFunction(L: Thread, pointer: number): void {
    this.pushPointer(L, pointer, Tag.hostFunction);
  }

  /** Pushes a light userdata that holds this number. */
  pushHandle(L: Thread, handle: number): void {
    this.pushPointer(L, handle, Tag.handle);
  }

  /** Pushes a table that this state already holds, by its address. */
  pushTableAt(L: Thread, table: number): void {
    this.pushPointer(L, table, Tag.table);
  }

  /** Pushes a value that this state already holds, or a handle. Returns its slot. */
  pushPointer(L: Thread, pointer: number, tag: number): number {
    const { i32, u8 } = this.heap;
    const slot = i32[(L + THREAD_TOP) >> 2];
    i32[(L + THREAD_TOP) >> 2] = slot + SLOT_BYTES;
    i32[slot >> 2] = pointer;
    u8[slot + SLOT_TAG] = tag;
    return slot;
  }

  pushKey(L: Thread, key: Key): void {
    this.pushPointer(L, this.stateOf(L) + key.offset, Tag.shortString);
  }

  /** Pushes the value in a slot of the same state. */
  pushSlot(L: Thread, slot: number): void {
    const { i32, u8 } = this.heap;
    const tag = u8[slot + SLOT_TAG];
    const pushed = this.pushPointer(L, i32[slot >> 2], tag & TYPE_MASK ? tag : Tag.nil);
    i32[(pushed >> 2) + 1] = i32[(slot >> 2) + 1];
  }

  pushCopy(L: Thread, index: number): void {
    this.pushSlot(L, this.slot(L, index));
  }

  pushString(L: Thread, text: string | Uint8Array): void {
    if (typeof text === "string" && text.length < 64) {
      const { u8 } = this.heap;
      let i = 0;
      for (; i < text.length && text.charCodeAt(i) < 128; i++) u8[this.scratch + i] = text.charCodeAt(i);
      if (i === text.length) return void this.c.lua_pushlstring(L, this.scratch, i);
    }
    const bytes = typeof text === "string" ? encoder.encode(text) : text;
    this.withBytes(bytes, (address) => this.c.lua_pushlstring(L, address, bytes.length));
  }

  pushTable(L: Thread, items = 0, fields = 0): void {
    this.c.lua_createtable(L, items, fields);
  }

  /** Pops a value into a field of the table under it, ignoring metatables. */
  setField(L: Thread, key: string | number | Key): void {
    this.pushName(L, key);
    this.swap(L);
    this.c.lua_rawset(L, -3);
  }

  /** Pushes a field of the table at an index, ignoring metatables. Returns whether it is set. */
  getField(L: Thread, table: number, key: string | number | Key): boolean {
    this.pushName(L, key);
    return this.c.lua_rawget(L, table < 0 ? table - 1 : table) !== Tag.nil;
  }

  /** Copies every entry of one table into another, ignoring metatables. Both indices are above 0. */
  copyFields(L: Thread, from: number, to: number): void {
    for (this.pushNil(L); this.c.lua_next(L, from); this.c.lua_rawset(L, to)) {
      this.pushCopy(L, -2);
      this.swap(L);
    }
  }

  /** Whether the value at an index has this metamethod. */
  hasMetamethod(L: Thread, index: number, name: string): boolean {
    const type = this.withBytes(encoder.encode(`${name}\0`), (text) => this.c.luaL_getmetafield(L, index, text));
    if (type !== Tag.nil) this.pop(L);
    return type !== Tag.nil;
  }

  /** Pops a value into an index above 0. */
  replace(L: Thread, index: number): void {
    this.heap.copySlot(this.slot(L, -1), this.slot(L, index));
    this.pop(L);
  }

  /** Pushes the registry's entry and returns true, or pushes nothing. */
  recall(L: Thread, key: number): boolean {
    if (this.c.lua_rawgetp(L, REGISTRY, key) !== Tag.nil) return true;
    this.pop(L);
    return false;
  }

  /** Stores the top value in the registry, and leaves it on the stack. */
  remember(L: Thread, key: number): void {
    this.pushCopy(L, -1);
    this.c.lua_rawsetp(L, REGISTRY, key);
  }

  /** Pushes a table from the registry, made on first use. */
  pushRegistryTable(L: Thread, key: number): void {
    if (this.recall(L, key)) return;
    this.pushTable(L);
    this.remember(L, key);
  }

  /** As `pushRegistryTable`, for a table whose values are weak. */
  pushWeakRegistryTable(L: Thread, key: number): void {
    if (this.recall(L, key)) return;
    this.pushTable(L);
    this.pushTable(L);
    this.pushString(L, "v");
    this.setField(L, "__mode");
    this.c.lua_setmetatable(L, -2);
    this.remember(L, key);
  }

  /** Lends `use` a copy of the bytes in the heap. */
  withBytes<T>(bytes: Uint8Array, use: (address: number) => T): T {
    const address = bytes.length <= SCRATCH_BYTES ? this.scratch : this.c.malloc(bytes.length);
    if (address === 0) throw new RangeError("there is no memory left for Lua");
    try {
      this.heap.u8.set(bytes, address);
      return use(address);
    } finally {
      if (address !== this.scratch) this.c.free(address);
    }
  }

  private pushName(L: Thread, key: string | number | Key): void {
    if (typeof key === "string") this.pushString(L, key);
    else if (typeof key === "number") this.pushNumber(L, key);
    else this.pushKey(L, key);
  }

  private pushEmptySlot(L: Thread): number {
    const slot = this.heap.word(L + THREAD_TOP);
    this.heap.setWord(L + THREAD_TOP, slot + SLOT_BYTES);
    return slot;
  }
}
