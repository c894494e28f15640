// What the engine's TypeScript and its own wasm (`wat/`) both need to know about the call into Lua that is under way.
// It lies at the far end of the C stack, which no call reaches, and which a copy of the heap leaves out (`heap-copy.ts`).

import { C_STACK_START } from "./layout.ts";

/** The address of a float: the instructions left in the call's budget. It is infinite between calls. */
export const BUDGET_LEFT = C_STACK_START;
/**
 * The address of a word: the bytes that a state may grow to before the allocator must ask `Vm`. It is 0 while Lua's
 * last request for memory stands refused.
 */
export const UNASKED_BYTES = C_STACK_START + 8;
/** The address of a word that is not 0 while `Vm.intercept` is set. */
export const IS_INTERCEPTED = C_STACK_START + 12;
/** The address of five floats that `object-watch.ts` has just read: an object's box, and the hash of a table. */
export const READING = C_STACK_START + 16;

/** Bytes in all states together. */
export const MAX_TOTAL_MEMORY = 1024 * 1024 * 1024;

// Work that is not Lua instructions is charged at about the time that it takes, with 10 ns to an instruction.
export const HOST_CALL_COST = 16;
/** What a function of the API costs on top of `HOST_CALL_COST`. */
export const API_CALL_COST = 48;
export const ALLOCATION_COST = 24;
export const BYTES_PER_INSTRUCTION = 16;
