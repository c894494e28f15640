// A state's globals are made when a script first reads them, so a state pays only for what it uses.

import type { Key } from "./heap.ts";
import { GLOBAL_REGISTRY, MAIN_TO_GLOBAL, STRING_HASH, Tag } from "./layout.ts";
import { registryKey } from "./stack.ts";
import { STATE_GLOBALS_CHANGED, STATE_OWNER, STATE_SETTLED_GLOBALS } from "./states.ts";
import type { Vm } from "./vm.ts";
import type { Thread } from "./wasm.ts";

const KEYS = registryKey();
const MAX_LAZY_GLOBALS = (STATE_OWNER - STATE_SETTLED_GLOBALS) * 8;
/** Room for a small script's globals, so that its table stays in the state's first block. */
const FIRST_GLOBALS = 16;

const Changed = { no: 0, yes: 1, unknown: 2 } as const;

export class Globals {
  private readonly lazy = new Map<string, { bit: number; push: (L: Thread) => void }>();
  private offset = 0;
  private readonly metamethods: [string, number][];

  constructor(private readonly vm: Vm) {
    this.metamethods = [
      ["__index", vm.register((L) => this.onRead(L))],
      ["__newindex", vm.register((L) => this.onWrite(L))],
      ["__pairs", vm.register((L) => this.onPairs(L))],
    ];
  }

  define(name: string, push: (L: Thread) => void): void {
    const bit = this.lazy.get(name)?.bit ?? this.lazy.size;
    if (bit >= MAX_LAZY_GLOBALS) throw new RangeError(`there is no room for the global ${name}`);
    this.lazy.set(name, { bit, push });
  }

  /** Runs `amend` on a global that has been defined, each time that a state makes it. The value is on top of the stack. */
  amend(name: string, amend: (L: Thread) => void): void {
    const push = this.lazy.get(name)?.push;
    this.define(name, (L) => {
      push?.(L);
      amend(L);
    });
  }

  /** Puts `intercept` in front of a global function. If it returns no count of results, the function itself runs. */
  intercept(name: string, intercept: (L: Thread) => number | undefined): void {
    const { heap, stack, wasm } = this.vm;
    let original = 0;
    const guarded = this.vm.register((L) => intercept(L) ?? Number(wasm.functionAt(original)(L, 0, 0, 0)));
    this.amend(name, (L) => {
      original = heap.word(stack.slot(L, -1));
      stack.pop(L);
      stack.pushFunction(L, guarded);
    });
  }

  names(): string[] {
    return [...this.lazy.keys()];
  }

  /** Puts the table of globals and the strings of `keys` in the image of a new state. */
  prepare(L: Thread, keys: Key[]): void {
    const { c, heap, stack } = this.vm;
    stack.pushTable(L, keys.length);
    keys.forEach((key, index) => {
      stack.pushString(L, key.name);
      key.offset = this.vm.pin(L);
      // A look-up needs only the low bits, and V8 boxes a number of more than 30.
      key.hash = heap.word(L + key.offset + STRING_HASH) & 0x3fff_ffff;
      stack.setField(L, index + 1);
    });
    stack.remember(L, KEYS);

    stack.pushSlot(L, L + MAIN_TO_GLOBAL + GLOBAL_REGISTRY);
    stack.pushTable(L, 0, FIRST_GLOBALS);
    this.offset = this.vm.pin(L);
    stack.pushTable(L, 0, this.metamethods.length);
    for (const [name, pointer] of this.metamethods) {
      stack.pushFunction(L, pointer);
      stack.setField(L, name);
    }
    c.lua_setmetatable(L, -2);
    stack.setField(L, 2);
    stack.setTop(L, 0);
  }

  table(state: Thread): number {
    return state + this.offset;
  }

  push(L: Thread): void {
    this.vm.stack.pushPointer(L, this.table(this.vm.stack.stateOf(L)), Tag.table);
  }

  /** Whether a state may have gained a global since this was last asked. */
  takeChanged(state: Thread): boolean {
    const changed = this.vm.heap.word(state + STATE_GLOBALS_CHANGED);
    if (changed === Changed.yes) this.vm.heap.setWord(state + STATE_GLOBALS_CHANGED, Changed.no);
    return changed !== Changed.no;
  }

  /** Pops a value into a global, ignoring any metatable. */
  set(L: Thread, name: string): void {
    const { stack } = this.vm;
    this.push(L);
    stack.swap(L);
    stack.setField(L, name);
    stack.pop(L);
    this.noteWrite(stack.stateOf(L), name);
  }

  /** If the value at `index` is `_G`, makes it an ordinary, complete table before a script looks closely. */
  settle(L: Thread, index: number): void {
    const { c, heap, stack } = this.vm;
    const state = stack.stateOf(L);
    if (heap.table(stack.slot(L, index)) !== this.table(state)) return;
    if (heap.word(state + STATE_GLOBALS_CHANGED) === Changed.unknown) return;
    for (const name of this.lazy.keys()) if (this.make(L, name)) stack.pop(L);
    stack.pushNil(L);
    c.lua_setmetatable(L, index);
    heap.setWord(state + STATE_GLOBALS_CHANGED, Changed.unknown);
  }

  private onRead(L: Thread): number {
    const { heap, stack } = this.vm;
    const key = stack.slot(L, 2);
    return heap.isString(key) && this.make(L, heap.string(key)) ? 1 : 0;
  }

  private onWrite(L: Thread): number {
    const { c, heap, stack } = this.vm;
    const key = stack.slot(L, 2);
    if (heap.isString(key)) this.noteWrite(stack.stateOf(L), heap.string(key));
    c.lua_rawset(L, 1);
    return 0;
  }

  private onPairs(L: Thread): number {
    this.settle(L, 1);
    this.lazy.get("next")?.push(L);
    this.vm.stack.pushCopy(L, 1);
    return 2;
  }

  private noteWrite(state: Thread, name: string): void {
    const { heap } = this.vm;
    this.claim(state, name);
    if (heap.word(state + STATE_GLOBALS_CHANGED) === Changed.no) {
      heap.setWord(state + STATE_GLOBALS_CHANGED, Changed.yes);
    }
  }

  /** Makes and pushes an engine global, unless it was made or assigned before: `math = nil` must stick. */
  make(L: Thread, name: string): boolean {
    if (!this.claim(this.vm.stack.stateOf(L), name)) return false;
    this.lazy.get(name)?.push(L);
    // Checksums leave out marked tables, so that a new function or constant of the engine changes no replay.
    const table = this.vm.heap.table(this.vm.stack.slot(L, -1));
    if (table !== 0) this.vm.heap.markEngineTable(table);
    this.vm.stack.pushCopy(L, -1);
    this.set(L, name);
    return true;
  }

  private claim(state: Thread, name: string): boolean {
    const bit = this.lazy.get(name)?.bit;
    if (bit === undefined) return false;
    const { u8 } = this.vm.heap;
    const address = state + STATE_SETTLED_GLOBALS + (bit >> 3);
    const wasFree = (u8[address] & (1 << (bit & 7))) === 0;
    u8[address] |= 1 << (bit & 7);
    return wasFree;
  }
}
