// A prototype is Lua's compiled form of one function, which all closures of that function share. This file reads
// prototypes, marks each with an id that hot reload knows it by, and takes one out of its file as bytecode.

import type { Compiler } from "./compiler.ts";
import type { Heap } from "./heap.ts";
import {
  CLOSURE_FUNCTION,
  PROTO_CHILDREN,
  PROTO_LAST_LINE,
  PROTO_UPVALUE_COUNT,
  PROTO_UPVALUES,
  STRING_SHORT_LENGTH,
  UPVALUE_DESCRIPTION_BYTES,
} from "./layout.ts";
import type { Vm } from "./vm.ts";
import type { Thread } from "./wasm.ts";

/** One function that any state can load. Its upvalues must then be given to it. */
export interface Loadable {
  bytecode: Uint8Array;
  upvalues: string[];
}

export function prototypeOf(heap: Heap, closure: number): number {
  return heap.word(closure + CLOSURE_FUNCTION);
}

/** Makes a closure run another prototype, which must have the same upvalues. */
export function setPrototype(heap: Heap, closure: number, prototype: number): void {
  heap.setWord(closure + CLOSURE_FUNCTION, prototype);
}

/** The id that `mark` gave a closure's function. It is kept where Lua keeps the function's last line. */
export function idOf(heap: Heap, closure: number): number {
  return heap.word(prototypeOf(heap, closure) + PROTO_LAST_LINE);
}

export function childOf(heap: Heap, prototype: number, index: number): number {
  return heap.word(heap.word(prototype + PROTO_CHILDREN) + index * 4);
}

export function upvalueNames(heap: Heap, prototype: number): string[] {
  const first = heap.word(prototype + PROTO_UPVALUES);
  const names: string[] = [];
  for (let index = 0, count = heap.word(prototype + PROTO_UPVALUE_COUNT); index < count; index++) {
    const name = heap.word(first + index * UPVALUE_DESCRIPTION_BYTES);
    names.push(name === 0 ? "" : heap.stringAt(name));
  }
  return names;
}

/** Marks the functions inside a prototype, skipping the gaps in `functions`. Returns each one's prototype. */
export function mark<Info extends { id: number; children: Info[] }>(
  heap: Heap,
  prototype: number,
  functions: readonly (Info | undefined)[],
): [Info, number][] {
  return functions.flatMap((info, index): [Info, number][] => {
    if (!info) return [];
    const child = childOf(heap, prototype, index);
    heap.setWord(child + PROTO_LAST_LINE, info.id);
    return [[info, child], ...mark(heap, child, info.children)];
  });
}

/**
 * Runs `work` while the variables in `names`, of the chunk on top of the stack, have the names that they map to. Each
 * must be the start of the longer name. Bytecode that is dumped meanwhile has those names, except in the upvalues of
 * the prototypes in `exempt`.
 */
export function withShorterNames<T>(
  vm: Vm,
  L: Thread,
  names: ReadonlyMap<string, string>,
  exempt: readonly number[],
  work: () => T,
): T {
  const { heap, stack } = vm;
  const lengths = new Map<number, number>();
  const pushShortened = (text: string, length: number): number => {
    stack.reserve(L, 2);
    stack.pushString(L, text);
    const string = heap.word(stack.slot(L, -1));
    if (heap.isShortString(stack.slot(L, -1))) lengths.set(string, length);
    stack.swap(L);
    return string;
  };
  for (const [long, short] of names) {
    const [original, copy] = [pushShortened(long, short.length), pushShortened(`${long} `, long.length)];
    for (const prototype of lengths.has(copy) ? exempt : []) {
      for (let index = 0; index < heap.word(prototype + PROTO_UPVALUE_COUNT); index++) {
        const name = heap.word(prototype + PROTO_UPVALUES) + index * UPVALUE_DESCRIPTION_BYTES;
        if (heap.word(name) === original) heap.setWord(name, copy);
      }
    }
    if (!lengths.has(copy)) lengths.delete(original);
  }
  const swapLengths = (): void => {
    for (const [string, length] of lengths) {
      lengths.set(string, heap.u8[string + STRING_SHORT_LENGTH]);
      heap.u8[string + STRING_SHORT_LENGTH] = length;
    }
  };
  swapLengths();
  try {
    return work();
  } finally {
    swapLengths();
  }
}

/** `L` has the chunk that holds the prototype on top of its stack. */
export function extract(compiler: Compiler, L: Thread, prototype: number): Loadable {
  const { heap, stack } = compiler.vm;
  const closure = heap.word(stack.slot(L, -1));
  const main = prototypeOf(heap, closure);
  // Lua dumps only closures, so the chunk's stands in for one.
  heap.setWord(closure + CLOSURE_FUNCTION, prototype);
  const bytecode = compiler.dump(L);
  heap.setWord(closure + CLOSURE_FUNCTION, main);
  return { bytecode, upvalues: upvalueNames(heap, prototype) };
}
