// The instruction hook cannot see into Lua's C functions. Those that can run long are charged beforehand.

import { ScriptError } from "./fault.ts";
import { Tag } from "./layout.ts";
import { meterPattern } from "./pattern-cost.ts";
import type { Vm } from "./vm.ts";
import type { Thread } from "./wasm.ts";

type Meter = (L: Thread) => void;

const BYTES_PER_COLLECTED_INSTRUCTION = 8;

/** For each library, what to run before each of its costly functions. */
export function meteredLibraries(vm: Vm): Record<string, Record<string, Meter>> {
  const { c, heap, stack } = vm;
  const number = (L: Thread, index: number, fallback = 0): number => {
    const slot = stack.slot(L, index);
    const value = heap.isString(slot) ? Number(heap.string(slot)) : heap.number(slot);
    // Lua reads more forms of number from a string than JavaScript does.
    if (heap.isString(slot) && Number.isNaN(value))
      throw new ScriptError(`bad argument #${index} (number expected, got string)`);
    return Number.isNaN(value) ? fallback : value;
  };
  const length = (L: Thread): number => {
    const slot = stack.slot(L, 1);
    if (heap.tag(slot) !== Tag.table) return 0;
    return Number(heap.metatable(slot) === 0 ? c.lua_rawlen(L, 1) : c.luaL_len(L, 1));
  };
  const bytes = (L: Thread): number => (heap.isString(stack.slot(L, 1)) ? heap.stringLength(stack.slot(L, 1)) : 0);
  const charge = (cost: number): void => vm.charge(Math.max(0, cost));
  const scan: Meter = (L) => charge(bytes(L) / 4);
  return {
    base: {
      collectgarbage(L) {
        const option = stack.slot(L, 1);
        if (heap.isString(option) && heap.string(option) === "count") return;
        charge(vm.states.usedBytes(stack.stateOf(L)) / BYTES_PER_COLLECTED_INSTRUCTION);
      },
    },
    table: {
      insert: (L) => (stack.top(L) > 2 ? charge(length(L) - number(L, 2)) : undefined),
      remove: (L) => (stack.top(L) > 1 ? charge(length(L) - number(L, 2, Infinity)) : undefined),
      move: (L) => charge(number(L, 3) - number(L, 2)),
      concat: (L) => charge(2 * (number(L, 4, length(L)) - number(L, 3, 1))),
      unpack: (L) => charge(Math.min(1e6, number(L, 3, length(L)) - number(L, 2, 1))),
      sort(L) {
        const count = length(L);
        charge(2 * count * (32 - Math.clz32(count)));
      },
    },
    utf8: { len: scan },
    string: {
      // Anything longer is charged as memory.
      rep: (L) => charge(bytes(L) === 0 ? number(L, 2) : Math.min(number(L, 2), vm.limits.memory) / 4),
      find: (L) => meterPattern(vm, L, "find", number(L, 3, 1)),
      match: (L) => meterPattern(vm, L, "match", number(L, 3, 1)),
      gmatch: (L) => meterPattern(vm, L, "gmatch", number(L, 3, 1)),
      gsub: (L) => meterPattern(vm, L, "gsub", 1),
    },
  };
}
