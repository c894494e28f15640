// Starts wasmoon's build of Lua 5.4 with imports of our own instead of its JavaScript runtime. The module
// then has no files, no environment and no clock to reach, and a game downloads only the wasm.

import { Heap } from "./heap.ts";

/** The address of a `lua_State`: a state's main thread, or one of its coroutines. */
export type Thread = number;

/** The C API's `LUA_REGISTRYINDEX`, `lua_upvalueindex(1)` and `LUA_MULTRET`. */
export const REGISTRY = -1_001_000;
export const FIRST_UPVALUE = REGISTRY - 1;
export const ALL_RESULTS = -1;
/** The C API's `LUA_MASKCOUNT`: a hook that is called after every so many instructions. */
export const HOOK_MASK_COUNT = 8;

type Fn<Arguments extends unknown[], Result = void> = (L: Thread, ...rest: Arguments) => Result;

/** The part of Lua's C API that the engine calls. Pointers are addresses in the heap. */
export interface LuaC {
  malloc(size: number): number;
  realloc(pointer: number, size: number): number;
  free(pointer: number): void;
  lua_newstate(allocator: number, userData: number): Thread;
  luaL_newstate(): Thread;
  lua_close: Fn<[]>;
  lua_sethook: Fn<[hook: number, mask: number, count: number]>;
  lua_checkstack: Fn<[slots: number], number>;
  lua_rotate: Fn<[index: number, by: number]>;
  lua_pushvalue: Fn<[index: number]>;
  lua_isnumber: Fn<[index: number], number>;
  lua_tocfunction: Fn<[index: number], number>;
  lua_rawequal: Fn<[index: number, other: number], number>;
  lua_arith: Fn<[operator: number]>;
  lua_pushlstring: Fn<[bytes: number, length: number], number>;
  lua_pushcclosure: Fn<[fn: number, upvalues: number]>;
  lua_createtable: Fn<[items: number, fields: number]>;
  lua_newuserdatauv: Fn<[size: number, userValues: number], number>;
  lua_touserdata: Fn<[index: number], number>;
  lua_setiuservalue: Fn<[userdata: number, n: number], number>;
  lua_newthread: Fn<[], Thread>;
  lua_rawget: Fn<[table: number], number>;
  lua_rawset: Fn<[table: number]>;
  lua_rawgetp: Fn<[table: number, key: number], number>;
  lua_rawsetp: Fn<[table: number, key: number]>;
  lua_rawlen: Fn<[index: number], bigint>;
  lua_gettable: Fn<[table: number], number>;
  lua_settable: Fn<[table: number]>;
  lua_next: Fn<[table: number], number>;
  lua_getmetatable: Fn<[index: number], number>;
  lua_setmetatable: Fn<[index: number]>;
  lua_getupvalue: Fn<[fn: number, n: number], number>;
  lua_setupvalue: Fn<[fn: number, n: number], number>;
  lua_upvaluejoin: Fn<[fn: number, n: number, other: number, otherN: number]>;
  lua_callk: Fn<[args: number, results: number, context: 0, continuation: 0]>;
  lua_pcallk: Fn<[args: number, results: number, handler: number, context: 0, continuation: 0], number>;
  lua_resume: Fn<[from: Thread, args: number, resultCount: number], number>;
  lua_yieldk: Fn<[results: number, context: 0, continuation: 0], number>;
  lua_isyieldable: Fn<[], number>;
  lua_error: Fn<[], never>;
  lua_dump: Fn<[writer: number, userData: number, strip: number], number>;
  lua_getstack: Fn<[level: number, record: number], number>;
  lua_getinfo: Fn<[what: number, record: number], number>;
  luaL_loadbufferx: Fn<[bytes: number, length: number, name: number, mode: number], number>;
  luaL_tolstring: Fn<[index: number, length: 0], number>;
  lua_tolstring: Fn<[index: number, length: 0], number>;
  luaL_getmetafield: Fn<[index: number, name: number], number>;
  luaL_checknumber: Fn<[index: number], number>;
  luaL_checkinteger: Fn<[index: number], bigint>;
  luaL_checklstring: Fn<[index: number, length: 0], number>;
  luaL_len: Fn<[index: number], bigint>;
  luaopen_base: Fn<[], number>;
  luaopen_string: Fn<[], number>;
  luaopen_table: Fn<[], number>;
  luaopen_math: Fn<[], number>;
  luaopen_utf8: Fn<[], number>;
  luaopen_coroutine: Fn<[], number>;
  luaopen_debug: Fn<[], number>;
}

interface Exports extends LuaC {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  emscripten_stack_init(): void;
  stackSave(): number;
  stackRestore(pointer: number): void;
  setThrew(threw: number, value: number): void;
}

type Callback = (a: number, b: number, c: number, d: number) => unknown;

/** Thrown through JavaScript frames when Lua raises an error or yields. Whatever catches it must throw it again. */
export const LONG_JUMP = Symbol("Lua's long jump");

const PAGE_BYTES = 65_536;
const MAX_HEAP_BYTES = 2 ** 31 - PAGE_BYTES;
const I32 = 0x7f;

const assembled = new Map<string, WebAssembly.Module>();

export class Wasm {
  readonly c: LuaC;
  readonly heap: Heap;
  /** Runs when Lua starts to unwind, while its call stack can still be read. */
  beforeLongJump: () => void = () => {};
  private readonly table: WebAssembly.Table;
  private readonly functions: Callback[] = [];

  static async start(module: WebAssembly.Module): Promise<Wasm> {
    let wasm: Wasm;
    let exports: Exports;
    const provided: Record<string, Callback> = {
      // Emscripten's stand-in for setjmp.
      invoke_vii(fn, a, b) {
        const stack = exports.stackSave();
        try {
          wasm.functionAt(fn)(a, b, 0, 0);
        } catch (error) {
          exports.stackRestore(stack);
          if (error !== LONG_JUMP) throw error;
          exports.setThrew(1, 0);
        }
      },
      _emscripten_throw_longjmp() {
        wasm.beforeLongJump();
        throw LONG_JUMP;
      },
      emscripten_resize_heap: (bytes) => (wasm.grow(bytes >>> 0) ? 1 : 0),
      // Lua seeds string hashing and table.sort's pivots from the clock.
      emscripten_date_now: () => 0,
      _emscripten_get_now_is_monotonic: () => 1,
      environ_sizes_get(count, bytes) {
        for (const address of [count, bytes]) new Int32Array(exports.memory.buffer)[address >> 2] = 0;
      },
      environ_get: () => 0,
    };
    const imports: Record<string, Record<string, Callback>> = {};
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      imports[group] ??= {};
      imports[group][name] =
        provided[name] ??
        (() => {
          throw new Error(`Lua called ${name}, which the sandbox does not provide`);
        });
    }
    exports = (await WebAssembly.instantiate(module, imports)).exports as unknown as Exports;
    wasm = new Wasm(exports);
    return wasm;
  }

  private constructor(private readonly exports: Exports) {
    this.c = exports;
    this.heap = new Heap(exports.memory);
    this.table = exports.__indirect_function_table;
    exports.emscripten_stack_init();
    exports.__wasm_call_ctors();
  }

  /** Makes a C function pointer that takes `arity` 32-bit integers. It lasts as long as the module. */
  addFunction(callback: Callback, arity: number, returnsInteger: boolean): number {
    const adapter = new WebAssembly.Instance(adapterModule(arity, returnsInteger), { e: { f: callback } });
    const pointer = this.table.grow(1);
    this.table.set(pointer, adapter.exports.f);
    return pointer;
  }

  /** Starts a module from `assembled.ts`, which imports Lua's exports as `lua`, and `own`. Returns its exports. */
  instantiate(bytes: string, own: WebAssembly.ModuleImports): WebAssembly.Exports {
    const module = assembled.get(bytes) ?? new WebAssembly.Module(Uint8Array.from(bytes, (it) => it.charCodeAt(0)));
    assembled.set(bytes, module);
    const lua = this.exports as unknown as WebAssembly.ModuleImports;
    return new WebAssembly.Instance(module, { lua, own }).exports;
  }

  /**
   * As `instantiate`, and points a function pointer at the module's export `name`. `own` makes the module's imports of
   * the function that was there before.
   */
  replace(
    pointer: number,
    bytes: string,
    own: (before: Callback) => WebAssembly.ModuleImports,
    name = "run",
  ): WebAssembly.Exports {
    const exports = this.instantiate(bytes, own(this.table.get(pointer)));
    this.table.set(pointer, exports[name]);
    return exports;
  }

  /** Uses up exactly `count` function pointers, however few `add` makes, so that later pointers do not depend on it. */
  withPointers(count: number, add: () => void): void {
    const end = this.table.length + count;
    add();
    if (this.table.length > end) throw new RangeError(`more than ${count} function pointers were made`);
    this.table.grow(end - this.table.length);
  }

  functionAt(pointer: number): Callback {
    this.functions[pointer] ??= this.table.get(pointer);
    return this.functions[pointer];
  }

  private grow(wanted: number): boolean {
    if (wanted > MAX_HEAP_BYTES) return false;
    const size = this.heap.u8.length;
    const target = Math.min(MAX_HEAP_BYTES, Math.max(wanted, size * 1.25));
    try {
      this.exports.memory.grow(Math.ceil((target - size) / PAGE_BYTES));
    } catch {
      return false;
    }
    this.heap.refresh();
    return true;
  }
}

const adapters = new Map<string, WebAssembly.Module>();

/** A function table takes only wasm functions, so this module imports `e.f` and exports it again as one. */
function adapterModule(arity: number, returnsInteger: boolean): WebAssembly.Module {
  const key = `${arity} ${returnsInteger}`;
  let module = adapters.get(key);
  if (!module) {
    const [e, f] = [0x65, 0x66];
    const type = [1, 0x60, arity, ...Array(arity).fill(I32), ...(returnsInteger ? [1, I32] : [0])];
    const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
    const importSection = [2, 7, 1, 1, e, 1, f, 0, 0];
    const exportSection = [7, 5, 1, 1, f, 0, 0];
    const bytes = [...header, 1, type.length, ...type, ...importSection, ...exportSection];
    module = new WebAssembly.Module(new Uint8Array(bytes));
    adapters.set(key, module);
  }
  return module;
}
