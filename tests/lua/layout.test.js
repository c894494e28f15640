// The engine reads Lua's memory directly, at the offsets in engine/lua/layout.ts. Each case here compares one of those
// constants with what Lua's own C API says, so that a wasmoon that lays things out differently fails by name.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import * as layout from "../../engine/lua/layout.ts";
import { HOOK_MASK_COUNT, REGISTRY, Wasm } from "../../engine/lua/wasm.ts";

const WASM = new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve("wasmoon/dist/glue.wasm")));
const { Tag, ...others } = layout;
const CONSTANTS = { ...others, ...Object.fromEntries(Object.entries(Tag).map(([name, tag]) => [`Tag.${name}`, tag])) };

/** Each case gets a new wasm with one ordinary state in it, so a wrong constant cannot spoil the next case. */
let wasm, c, L;

const byte = (address) => wasm.heap.u8[address];
const word = (address) => wasm.heap.word(address);
const text = (string) => wasm.heap.cString(string + layout.STRING_BYTES);
const pointer = (index = -1) => c.lua_topointer(L, index);
const shared = () => word(L + layout.THREAD_GLOBAL);
const topSlot = () => word(L + layout.THREAD_TOP) - layout.SLOT_BYTES;

function cString(string) {
  const address = c.malloc(string.length + 1);
  wasm.heap.u8.set(new TextEncoder().encode(`${string}\0`), address);
  return address;
}

/**
 * Runs Lua, with `handler` as the index of its error handler. Pushes its one result, and returns that one's address.
 */
function run(source, handler = 0) {
  expect(c.luaL_loadbufferx(L, cString(source), source.length, cString("@chunk"), 0)).toBe(0);
  expect(c.lua_pcallk(L, 0, 1, handler, 0, 0)).toBe(0);
  return pointer();
}

const value = (expression) => run(`return ${expression}`);
const tagOf = (expression) => {
  value(expression);
  return byte(topSlot() + layout.SLOT_TAG);
};

/** Runs Lua that calls the global `look`, and returns what `read` gave at each of those calls. */
function during(source, read, handler = 0) {
  const seen = [];
  const look = (thread) => {
    seen.push(read(thread));
    return 0;
  };
  c.lua_pushcclosure(L, wasm.addFunction(look, 1, true), 0);
  c.lua_setglobal(L, cString("look"));
  run(source, handler);
  return seen;
}

/** A function on lines 3 to 8, with 3 parameters, `...`, 9 registers, 2 upvalues and 4 functions inside it. */
const FUNCTION = `local first, second = 11, 22

  return function(a, b, c, ...)
    local w, x, y, z =
      function() end, function() end,
      function() end, function() end
    return first, second
  end`;
const prototype = (source = FUNCTION) => word(run(source) + layout.CLOSURE_FUNCTION);
/** An instruction of a function that has the parameters `a` and `b` and this body. */
const instruction = (body, index = 0) =>
  word(word(prototype(`return function(a, b) ${body} end`) + layout.PROTO_CODE) + index * 4);
const opcode = (body, index) => instruction(body, index) & layout.OPCODE_MASK;
const nodes = (expression) => word(value(expression) + layout.TABLE_NODES);
const caller = (thread) => word(word(thread + layout.THREAD_CALL) + layout.CALL_PREVIOUS);
const userdata = () => ({ bytes: c.lua_newuserdatauv(L, 8, 0), object: word(topSlot()) });

/** The record that `lua_getinfo` fills for a call of `named`, which starts on line 2 and has got to line 4. */
function debugRecord() {
  const record = c.malloc(1024);
  wasm.heap.u8.fill(0xaa, record, record + 1024);
  during("\nlocal function named()\n\nlook() end named()", (thread) => {
    c.lua_getstack(thread, 1, record);
    c.lua_getinfo(thread, cString("Slnutr"), record);
  });
  return record;
}

/** What `read` gives after each of these pieces of Lua. */
const readAfter = (sources, read) => sources.map((source) => read(run(source)));

/** Sets a hook that is due after 1,000 instructions, or `period`, then runs three: two loads and a return. */
function countDown(hook = () => {}, period = 1000) {
  c.lua_sethook(L, wasm.addFunction(hook, 2, false), HOOK_MASK_COUNT, period);
  run("local a, b = 1, 2");
}

/** A table whose array part has 8 slots, of which `#` has found that 7 are in use. */
const SHRUNK = "local t = {1, 2, 3, 4, 5, 6, 7, 8} t[8] = nil local _ = #t return t";

/** For each constant, a function that takes it and returns what was found with it and what should have been. */
const CASES = {
  "Tag.nil": (tag) => [tag, tagOf("nil")],
  "Tag.false": (tag) => [tag, tagOf("false")],
  "Tag.true": (tag) => [tag, tagOf("true")],
  "Tag.handle": (tag) => [tag, tagOf("debug.upvalueid(function() return print end, 1)")],
  "Tag.integer": (tag) => [tag, tagOf("1")],
  "Tag.float": (tag) => [tag, tagOf("1.5")],
  "Tag.shortString": (tag) => [tag, tagOf("'a'")],
  "Tag.longString": (tag) => [tag, tagOf("('a'):rep(1000)")],
  "Tag.table": (tag) => [tag, tagOf("{}")],
  "Tag.luaFunction": (tag) => [tag, tagOf("function() end")],
  "Tag.hostFunction": (tag) => [tag, tagOf("print")],
  "Tag.hostClosure": (tag) => [tag, tagOf("coroutine.wrap(print)")],
  "Tag.userdata": (tag) => [tag, tagOf("io.stdout")],
  "Tag.thread": (tag) => [tag, tagOf("coroutine.create(print)")],
  TYPE_MASK: (mask) => [["true", "1.5", "print", "io.stdout"].map((it) => tagOf(it) & mask), [1, 3, 6, 7]],
  TYPE_NAMES: (names) => [names, Array.from({ length: 9 }, (_, type) => wasm.heap.cString(c.lua_typename(L, type)))],
  COLLECTABLE: (bit) => [bit, tagOf("{}") - byte(pointer() + layout.OBJECT_TAG)],
  UPVALUE_TAG: (tag) => [tag, wasm.heap.objectTag(word(run(FUNCTION) + layout.CLOSURE_UPVALUES))],

  // A whole collection changes which of the two whites a live object has.
  OBJECT_MARK(at) {
    const table = value("{}");
    const marks = readAfter(["collectgarbage()", "collectgarbage()"], () => byte(table + at));
    return [marks.toSorted((a, b) => a - b), [8, 16]];
  },
  // Lua keeps its reserved words gray for ever. It also marks them as old, in the three lowest bits.
  MARK_GRAY(mark) {
    value("'while'");
    return [mark, byte(word(topSlot()) + layout.OBJECT_MARK) & ~7];
  },
  OBJECT_NEXT(at) {
    const [older, newer] = [0, 1].map(() => c.lua_createtable(L, 0, 0) ?? pointer());
    return [word(newer + at), older];
  },
  OBJECT_TAG: (at) => [["{}", "function() end"].map((it) => byte(value(it) + at)), [5, 6]],

  SLOT_BYTES: (bytes) => [word(word(value("{11, 22}") + layout.TABLE_ARRAY) + bytes), 22],
  SLOT_TAG: (at) => [byte(word(value("{true}") + layout.TABLE_ARRAY) + at), Tag.true],

  NODE_BYTES(bytes) {
    const first = nodes("{[100] = 11, [101] = 22}");
    return [[word(first), word(first + bytes)].sort(), [11, 22]];
  },
  NODE_KEY_TAG: (at) => [byte(nodes("{[1.5] = true}") + at), Tag.float],
  NODE_KEY: (at) => [word(nodes("{[777] = true}") + at), 777],
  // Both keys belong in the first of two nodes, so the first node leads to the second.
  NODE_NEXT: (at) => [word(nodes("{[100] = 11, [102] = 22}") + at), 1],

  TABLE_FLAGS: (at) => [readAfter(["return {1}", SHRUNK], (table) => byte(table + at) >> 7), [0, 1]],
  TABLE_LOG_NODES: (at) => [byte(value("{a = 1, b = 1, c = 1, d = 1, e = 1}") + at), 3],
  TABLE_LIMIT: (at) => [word(value("{1, 2, 3, 4, 5}") + at), 5],
  TABLE_ARRAY: (at) => [word(word(value("{777}") + at)), 777],
  TABLE_NODES: (at) => [word(word(value("{a = 777}") + at)), 777],
  TABLE_LAST_FREE(at) {
    c.lua_createtable(L, 0, 4);
    return [word(pointer() + at), word(pointer() + layout.TABLE_NODES) + 4 * layout.NODE_BYTES];
  },
  TABLE_BYTES(bytes) {
    run("collectgarbage('stop')");
    const before = word(shared() + layout.GLOBAL_GC_DEBT);
    c.lua_createtable(L, 0, 0);
    return [word(shared() + layout.GLOBAL_GC_DEBT) - before, bytes];
  },
  FLAGS_NEW: (flags) => [byte(value("{}") + layout.TABLE_FLAGS), flags],
  TABLE_METATABLE: (at) => [word(value("setmetatable({}, math)") + at), value("math")],
  FLAGS_NO_GC_OR_MODE(bits) {
    const metatable = run("local mt = {} mt.x = 1 local t = setmetatable({}, mt) collectgarbage() return mt");
    return [bits, byte(metatable + layout.TABLE_FLAGS)];
  },
  FLAG_INEXACT_LIMIT: (bit) => [bit, byte(run(SHRUNK) + layout.TABLE_FLAGS) ^ byte(value("{1}") + layout.TABLE_FLAGS)],

  STRING_SHORT_LENGTH: (at) => [byte(value("('a'):rep(23)") + at), 23],
  STRING_HASH: (at) => [word(value("''") + at), word(shared() + layout.GLOBAL_SEED)],
  STRING_LONG_LENGTH: (at) => [word(value("('a'):rep(777)") + at), 777],
  STRING_BYTES: (at) => [value("'abc'") + at, c.lua_tolstring(L, -1, 0)],
  MAX_SHORT_STRING: (most) => [
    [most, most + 1].map((n) => tagOf(`('a'):rep(${n})`)),
    [Tag.shortString, Tag.longString],
  ],

  USERDATA_METATABLE(at) {
    const [{ object }, metatable] = [userdata(), value("{}")];
    c.lua_setmetatable(L, -2);
    return [word(object + at), metatable];
  },
  USERDATA_BYTES(at) {
    const { object, bytes } = userdata();
    return [object + at, bytes];
  },

  CLOSURE_UPVALUE_COUNT: (at) => [[run(FUNCTION), value("('a'):gmatch('a')")].map((it) => byte(it + at)), [2, 3]],
  CLOSURE_FUNCTION: (at) => [word(value("coroutine.wrap(print)") + at), c.lua_tocfunction(L, -1)],
  CLOSURE_UPVALUES: (at) => [
    [word(run(FUNCTION) + at), value("coroutine.wrap(print)") + at],
    [c.lua_upvalueid(L, -2, 1), c.lua_upvalueid(L, -1, 1)],
  ],
  UPVALUE_SLOT: (at) => [word(word(word(run(FUNCTION) + layout.CLOSURE_UPVALUES) + at)), 11],

  PROTO_FRAME_SHAPE: (offsets) => [offsets.map((at) => byte(prototype() + at)), [3, 1, 9]],
  PROTO_UPVALUE_COUNT: (at) => [word(prototype() + at), 2],
  // Four closures, two upvalues, two returns and one for `...`. Stripping removes a list of lines that is as long.
  PROTO_CODE_LENGTH(at) {
    const stripped = prototype(`return load(string.dump((function() ${FUNCTION} end)(), true))`);
    return [word(stripped + at), 9];
  },
  PROTO_CONSTANT_COUNT: (at) => [word(prototype("return function() return 'a', 'b', 0.5, 'c', 'd', 'e' end") + at), 6],
  PROTO_CONSTANTS: (at) => [text(word(word(prototype("return function() return 'word' end") + at))), "word"],
  PROTO_CHILD_COUNT: (at) => [word(prototype() + at), 4],
  PROTO_FIRST_LINE: (at) => [word(prototype() + at), 3],
  PROTO_LAST_LINE: (at) => [word(prototype() + at), 8],
  // 71 is the opcode of a return with no values.
  PROTO_CODE: (at) => [word(word(prototype("return function() end") + at)) & 0x7f, 71],
  PROTO_CHILDREN: (at) => [word(word(word(prototype() + at)) + layout.PROTO_FIRST_LINE), 5],
  PROTO_UPVALUES: (at) => [text(word(word(prototype() + at))), "first"],
  // Each byte says how many lines further on its instruction is.
  PROTO_LINES: (at) => [byte(word(prototype("return function()\n\n\nend") + at)), 3],
  // Lua tells its allocator what kind of object it is making, and 10 is a prototype.
  PROTO_BYTES(bytes) {
    const sizes = [];
    const allocate = (_, old, kind, size) => {
      if (old === 0 && kind === 10) sizes.push(size);
      return size === 0 ? 0 : c.realloc(old, size);
    };
    c.lua_setallocf(L, wasm.addFunction(allocate, 4, true), 0);
    run("");
    return [[bytes], sizes];
  },
  PROTO_SOURCE: (at) => [text(word(prototype() + at)), "@chunk"],
  UPVALUE_DESCRIPTION_BYTES: (bytes) => [text(word(word(prototype() + layout.PROTO_UPVALUES) + bytes)), "second"],

  // The two instructions differ only in the lowest bit after the opcode.
  OPCODE_MASK: (mask) => [mask + 1, instruction("a = true") ^ instruction("b = true")],
  REGISTER_A_MASK: (mask) => [mask, 255 * (instruction("a = true") ^ instruction("b = true"))],
  OP_SELF: (op) => [op, opcode("a:b()")],
  LOAD_FIRST_CONSTANT: (bits) => [bits, instruction("a = 0.5")],
  CALL_WITH_NOTHING: (bits) => [bits, instruction("a()", 1) & ~layout.REGISTER_A_MASK],
  OP_CONCAT: (op) => [op, opcode("return a .. b", 2)],
  OP_EQ: (op) => [op, opcode("if a == b then a() end")],
  OP_TEST: (op) => [op, opcode("if a then a() end")],

  THREAD_EXTRA_BYTES(bytes) {
    const blocks = [];
    const allocate = (_, block, _oldSize, size) => blocks[blocks.push(size && c.realloc(block, size)) - 1];
    return [c.lua_newstate(wasm.addFunction(allocate, 4, true), 0) - bytes, blocks[0]];
  },
  THREAD_ALLOW_HOOK(at) {
    let inHook;
    countDown(() => {
      inHook = byte(L + at);
    }, 1);
    return [
      [inHook, byte(L + at)],
      [0, 1],
    ];
  },
  THREAD_TOP: (at) => [value("{}"), word(word(L + at) - layout.SLOT_BYTES)],
  THREAD_GLOBAL: (at) => [word(c.lua_newthread(L) + at), L + layout.MAIN_TO_GLOBAL],
  THREAD_CALL(at) {
    const record = c.malloc(1024);
    // `lua_getstack` writes only the address of the call, somewhere in the record.
    const read = (thread) => {
      wasm.heap.u8.fill(0, record, record + 1024);
      c.lua_getstack(thread, 0, record);
      return [word(thread + at), wasm.heap.i32.subarray(record >> 2, (record >> 2) + 256).find(Boolean)];
    };
    return during("look()", read)[0];
  },
  THREAD_STACK: (at) => [value("{}"), word(word(L + at) + layout.SLOT_BYTES)],
  THREAD_ERROR_HANDLER(at) {
    for (const it of ["1", "2", "print"]) value(it);
    return [during("look()", (thread) => word(thread + at), 3), [3 * layout.SLOT_BYTES]];
  },
  THREAD_C_CALLS(at) {
    const [outer, inner] = during("look() pcall(pcall, look)", (thread) => word(thread + at) & layout.C_CALLS_MASK);
    return [inner - outer, 2];
  },
  THREAD_HOOK_PERIOD: (at) => [countDown() ?? word(L + at), 1000],
  THREAD_HOOK_COUNTDOWN: (at) => [countDown() ?? word(L + at), 997],
  // A main thread that runs nothing has no C calls, and counts as one call that cannot yield.
  C_CALLS_MASK: (mask) => [mask + 1, word(L + layout.THREAD_C_CALLS)],

  CALL_FUNCTION: (at) => [during("look()", (it) => word(word(word(it + layout.THREAD_CALL) + at))), [value("look")]],
  CALL_PREVIOUS(at) {
    const read = (thread) => word(word(word(word(thread + layout.THREAD_CALL) + at) + layout.CALL_FUNCTION));
    return [during("function outer() look() end outer()", read), [value("outer")]];
  },
  CALL_NEXT_INSTRUCTION(at) {
    const seen = during("function outer() look() look() end outer()", (thread) => word(caller(thread) + at));
    const code = word(prototype("return outer") + layout.PROTO_CODE);
    return [seen, [code + 2 * 4, code + 4 * 4]];
  },

  MAIN_TO_GLOBAL: (distance) => [L + distance, shared()],
  GLOBAL_ALLOCATOR: (at) => [word(shared() + at), c.lua_getallocf(L, 0)],
  GLOBAL_ALLOCATOR_DATA(at) {
    c.lua_setallocf(L, c.lua_getallocf(L, 0), 777);
    return [word(shared() + at), 777];
  },
  GLOBAL_TOTAL_BYTES(at) {
    value("collectgarbage('count') * 1024");
    return [word(shared() + at) + word(shared() + layout.GLOBAL_GC_DEBT), c.lua_tonumberx(L, -1, 0)];
  },
  GLOBAL_GC_DEBT(at) {
    run("collectgarbage('stop')");
    const before = word(shared() + at);
    c.lua_newuserdatauv(L, 1000, 0);
    return [word(shared() + at) - before, 1000 + layout.USERDATA_BYTES];
  },
  GLOBAL_REGISTRY: (at) => [word(shared() + at), pointer(REGISTRY)],
  // The hash of an empty string is the seed itself.
  GLOBAL_SEED: (at) => [word(shared() + at), word(value("''") + layout.STRING_HASH)],
  GLOBAL_WHITE(at) {
    const table = value("{}");
    const collected = (address) => readAfter(["collectgarbage()", "collectgarbage()"], () => byte(address));
    return [collected(shared() + at), collected(table + layout.OBJECT_MARK)];
  },
  MARK_WHITES(bits) {
    const [first, second] = readAfter(["collectgarbage()", "collectgarbage()"], () =>
      byte(shared() + layout.GLOBAL_WHITE),
    );
    return [bits, first ^ second];
  },
  GLOBAL_GC_KIND: (at) => [
    readAfter(["collectgarbage('generational')", "collectgarbage('incremental')"], () => byte(shared() + at)),
    [1, 0],
  ],
  GLOBAL_GC_STOPPED: (at) => [
    readAfter(["collectgarbage('stop')", "collectgarbage('restart')"], () => byte(shared() + at) !== 0),
    [true, false],
  ],
  GC_STOPPED_BY_USER: (bit) => [
    [bit],
    readAfter(["collectgarbage('stop')"], () => byte(shared() + layout.GLOBAL_GC_STOPPED)),
  ],
  GLOBAL_OBJECTS: (at) => [c.lua_createtable(L, 0, 0) ?? word(shared() + at), pointer()],
  GLOBAL_FINALIZED: (at) => [value("setmetatable({}, {__gc = type})"), word(shared() + at)],
  GLOBAL_TO_FINALIZE(at) {
    // While the first of two finalizers runs, the other object waits.
    const source = "collectgarbage('stop') for i = 1, 2 do setmetatable({}, {__gc = look}) end collectgarbage()";
    const seen = during(source, (thread) => [word(shared() + at), c.lua_topointer(thread, 1)]);
    return [seen.map(([waiting]) => waiting), [seen[1][1], 0]];
  },

  DEBUG_BYTES(bytes) {
    const record = debugRecord();
    return [wasm.heap.u8.subarray(record + bytes, record + 1024).every((it) => it === 0xaa), true];
  },
  DEBUG_NAME: (at) => [wasm.heap.cString(word(debugRecord() + at)), "named"],
  DEBUG_SOURCE: (at) => [wasm.heap.cString(word(debugRecord() + at)), "@chunk"],
  DEBUG_CURRENT_LINE: (at) => [word(debugRecord() + at), 4],
  DEBUG_FIRST_LINE: (at) => [word(debugRecord() + at), 2],

  // The C stack grows downwards, so Emscripten calls its lowest address the end.
  C_STACK_START: (address) => [address, c.emscripten_stack_get_end()],
  C_STACK_END: (address) => [address, c.emscripten_stack_get_base()],
  // Of all that C calls through a pointer, only the function that formats a float takes six arguments.
  FORMAT_FLOAT_POINTER(pointer) {
    const table = c.__indirect_function_table;
    return [[pointer], [...Array(table.length).keys()].filter((it) => table.get(it)?.length === 6)];
  },
  HEAP_END_POINTER(address) {
    const end = c.malloc(2 ** 20) + 2 ** 20;
    return [word(address) >= end && word(address) < end + 2 ** 17, true];
  },
};

test("every constant has a case, and every case a constant", () => {
  expect(Object.keys(CASES).sort()).toEqual(Object.keys(CONSTANTS).sort());
});

test.each(Object.keys(CASES))("%s", async (name) => {
  wasm = await Wasm.start(WASM);
  c = wasm.c;
  L = c.luaL_newstate();
  c.luaL_openlibs(L);
  const [found, expected] = CASES[name](CONSTANTS[name]);
  expect(found).toEqual(expected);
});
