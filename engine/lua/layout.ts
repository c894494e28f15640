// Where Lua 5.4 keeps things in memory, as wasmoon 1.16.0 compiles it: the byte offsets in its structs, and the
// meanings of its tags and flags. The engine reads and writes that memory directly, which is why wasmoon's version is
// pinned. tests/lua/layout.test.js checks each constant here against the running wasm.

/** The tag byte of a value: its type in the low four bits, then its variant and a collectable bit. */
export const Tag = {
  nil: 0,
  false: 1,
  true: 17,
  handle: 2,
  integer: 3,
  float: 19,
  shortString: 68,
  longString: 84,
  table: 69,
  luaFunction: 70,
  hostFunction: 22,
  hostClosure: 102,
  userdata: 71,
  thread: 72,
} as const;

/** The bits of a tag that give the value's type, without its variant. */
export const TYPE_MASK = 15;
/** What Lua's `type` calls each of the types that `TYPE_MASK` leaves of a tag. */
export const TYPE_NAMES = ["nil", "boolean", "userdata", "number", "string", "table", "function", "userdata", "thread"];
/** The bit that marks a value which the garbage collector owns. A slot's tag has it; the object's own tag does not. */
export const COLLECTABLE = 64;
/** The tag of an upvalue: the object that holds a variable which closures share. Scripts never see one as a value. */
export const UPVALUE_TAG = 73;

// Every object that the garbage collector owns (`GCObject`) starts with a link in one of the collector's lists.
export const OBJECT_NEXT = 0;
export const OBJECT_TAG = 4;
/** A byte with the colour that the collector has given the object. Gray is neither of the two whites, nor black. */
export const OBJECT_MARK = 5;
export const MARK_GRAY = 0;
/** The bits of the two whites. Each cycle of the collector gives every live object the other one. */
export const MARK_WHITES = 0b1_1000;

// A slot (`TValue`) holds one value: eight bytes of number or pointer, then the tag.
export const SLOT_BYTES = 16;
export const SLOT_TAG = 8;

// A node (`Node`) is one entry of a table's hash part. It starts with the slot of its value.
export const NODE_BYTES = 24;
export const NODE_KEY_TAG = 9;
/** How many nodes further on the next key with the same hash is, or 0. */
export const NODE_NEXT = 12;
export const NODE_KEY = 16;

// A table (`Table`).
export const TABLE_FLAGS = 6;
/** The hash part has 2 to the power of this byte nodes. */
export const TABLE_LOG_NODES = 7;
/** The size of the array part, unless `FLAG_INEXACT_LIMIT` is set. */
export const TABLE_LIMIT = 8;
export const TABLE_ARRAY = 12;
export const TABLE_NODES = 16;
/** The node below which Lua next looks for a free one. */
export const TABLE_LAST_FREE = 20;
export const TABLE_METATABLE = 24;
export const TABLE_BYTES = 32;
/** The flags of a new table, which has no metamethods. */
export const FLAGS_NEW = 0x3f;
/** In a metatable's flags: Lua has looked for `__gc` and `__mode`, found neither, and will not look again. */
export const FLAGS_NO_GC_OR_MODE = 0b1100;
/** In a table's flags: the size of the array part is the next power of two from `TABLE_LIMIT`. */
export const FLAG_INEXACT_LIMIT = 0x80;

// A string (`TString`).
export const STRING_SHORT_LENGTH = 7;
export const STRING_HASH = 8;
export const STRING_LONG_LENGTH = 12;
export const STRING_BYTES = 16;
/** A state holds each string of up to this many bytes only once. Longer strings have another tag. */
export const MAX_SHORT_STRING = 40;

// A full userdata (`Udata`) that has no user values.
export const USERDATA_METATABLE = 12;
export const USERDATA_BYTES = 16;

// A closure (`LClosure`, `CClosure`).
export const CLOSURE_UPVALUE_COUNT = 6;
/** The prototype of a Lua closure, or the function pointer of a host closure. */
export const CLOSURE_FUNCTION = 12;
/** A Lua closure has the addresses of its upvalues here, and a host closure has their slots. */
export const CLOSURE_UPVALUES = 16;
/** In an upvalue (`UpVal`): the address of the slot that holds its value. */
export const UPVALUE_SLOT = 8;

// A prototype (`Proto`) is a compiled function, which all of its closures share.
/** A byte each: the number of parameters, whether it takes `...`, and the number of registers. */
export const PROTO_FRAME_SHAPE = [6, 7, 8];
export const PROTO_UPVALUE_COUNT = 12;
export const PROTO_CONSTANT_COUNT = 16;
export const PROTO_CODE_LENGTH = 20;
export const PROTO_CHILD_COUNT = 28;
export const PROTO_FIRST_LINE = 40;
export const PROTO_LAST_LINE = 44;
export const PROTO_CONSTANTS = 48;
export const PROTO_CODE = 52;
export const PROTO_CHILDREN = 56;
export const PROTO_UPVALUES = 60;
/** The address of the list that gives each instruction its line. */
export const PROTO_LINES = 64;
export const PROTO_SOURCE = 76;
export const PROTO_BYTES = 84;
/** The size of each entry at `PROTO_UPVALUES`. An entry starts with the address of the upvalue's name. */
export const UPVALUE_DESCRIPTION_BYTES = 8;

// An instruction is one 32-bit word.
export const OPCODE_MASK = 0x7f;
/** The bits that name the register in which most instructions put their result. */
export const REGISTER_A_MASK = 0xff << 7;
/** The opcode that looks up a method for a call with a colon. */
export const OP_SELF = 20;
/** The opcodes up to this one compute or store a value, and go on to the next instruction. */
export const OP_CONCAT = 53;
/** The opcodes from `OP_EQ` to `OP_TEST` compare, and leave the jumping to the next instruction. */
export const OP_EQ = 57;
export const OP_TEST = 66;
/** Two whole instructions, for register 0. The second calls it with no arguments, and keeps no results. */
export const LOAD_FIRST_CONSTANT = 3;
export const CALL_WITH_NOTHING = 0x01_01_00_44;

// A thread (`lua_State`).
/** What `lua_newstate` allocates starts with this much extra space before the main thread. */
export const THREAD_EXTRA_BYTES = 4;
export const THREAD_ALLOW_HOOK = 7;
export const THREAD_TOP = 12;
export const THREAD_GLOBAL = 16;
export const THREAD_CALL = 20;
export const THREAD_STACK = 28;
export const THREAD_ERROR_HANDLER = 92;
export const THREAD_C_CALLS = 96;
export const THREAD_HOOK_PERIOD = 104;
export const THREAD_HOOK_COUNTDOWN = 108;
/** The bits at `THREAD_C_CALLS` that count nested C calls. The others count calls that cannot yield. */
export const C_CALLS_MASK = 0xffff;

// A call that is under way (`CallInfo`).
export const CALL_FUNCTION = 0;
export const CALL_PREVIOUS = 8;
/** For a Lua function: the instruction after the one that is running. */
export const CALL_NEXT_INSTRUCTION = 16;

// What all the threads of a state share (`global_State`).
/** The distance from a state's main thread to its `global_State`. */
export const MAIN_TO_GLOBAL = 116;
/** The function pointer of the state's allocator. */
export const GLOBAL_ALLOCATOR = 0;
/** The first argument of each call of the allocator. */
export const GLOBAL_ALLOCATOR_DATA = 4;
export const GLOBAL_TOTAL_BYTES = 8;
export const GLOBAL_GC_DEBT = 12;
export const GLOBAL_REGISTRY = 40;
export const GLOBAL_SEED = 72;
/** A byte with the white that live objects have. */
export const GLOBAL_WHITE = 76;
/** A byte that is 0 while the collector is incremental, and not 0 while it is generational. */
export const GLOBAL_GC_KIND = 78;
export const GLOBAL_GC_STOPPED = 82;
/** The bit at `GLOBAL_GC_STOPPED` that `collectgarbage("stop")` sets. */
export const GC_STOPPED_BY_USER = 1;
/** The first of a list of every object that has no finalizer. */
export const GLOBAL_OBJECTS = 88;
/** The first of a list of the objects that have a finalizer. */
export const GLOBAL_FINALIZED = 96;
/** The first of a list of the dead objects whose finalizer has yet to run. */
export const GLOBAL_TO_FINALIZE = 120;

// The record that `lua_getinfo` fills (`lua_Debug`).
/** Enough room for the record. */
export const DEBUG_BYTES = 128;
export const DEBUG_NAME = 4;
export const DEBUG_SOURCE = 16;
export const DEBUG_CURRENT_LINE = 24;
export const DEBUG_FIRST_LINE = 28;

// Fixed addresses in the wasm's memory.
export const C_STACK_START = 35_136;
export const C_STACK_END = 1_083_712;
/** The word that holds the end of the memory that `malloc` has taken. */
export const HEAP_END_POINTER = 31_452;

/** The function pointer through which the C library's `printf` calls the function that formats a float. */
export const FORMAT_FLOAT_POINTER = 195;
