// Turns one declared function into a host function that Lua can call: it checks the arguments, explains a dot that
// should be a colon, runs the function and pushes its result.

import { ArgumentError, ScriptError } from "../../errors/script-error.ts";
import { API_CALL_COST } from "../../lua/running-call.ts";
import type { Thread } from "../../lua/wasm.ts";
import { NUMBER } from "./basic-types.ts";
import type { ScriptContext } from "./declarations.ts";
import { type Api, type Fn, isMethod, spell, WRONG } from "./declarations.ts";

const MAX_PARAMETERS = 7;
const OPERATORS: Record<string, string> = { __add: "+", __sub: "-", __mul: "*", __div: "/", __unm: "-" };

/** Registers a declared function, with checks of its arguments. `ownType` names the table that it is in. */
export function bindFunction(context: ScriptContext, api: Api, name: string, declared: Fn, ownType: string): number {
  const { vm } = context;
  const { heap, stack } = vm;
  const { parameters, returns, run, isEffect, allowsColon, shortcut } = declared;
  const count = parameters.length;
  if (count > MAX_PARAMETERS) throw new RangeError(`${name} has more than ${MAX_PARAMETERS} parameters`);
  // Types come in many shapes, so V8 is slow to look anything up on one. That is done here, once.
  const readers = parameters.map(([, type]) => type.read);
  const takesNumber = parameters.map(([, type]) => type.read === NUMBER.read);
  const pushResult = returns && "push" in returns ? returns.push : undefined;
  const hasSelf = isMethod(declared);
  const isOperator = name.startsWith("__");
  const label = isOperator ? `${api.name}'s ${OPERATORS[name] ?? name} operator` : spell(api, name);
  const names = parameters.slice(hasSelf ? 1 : 0).map(([parameter]) => parameter);
  const usage = `${label}(${names.join(", ")})`;

  const refuseColon = (L: Thread): void => {
    const first = stack.slot(L, 1);
    if (api.globals && heap.isTable(first) && context.metatables.typeOf(stack.stateOf(L), first) === ownType) {
      throw new ScriptError(`call it with a dot, not a colon: ${usage}`);
    }
  };
  /** A global's methods take any table as `self`, which may so be an argument that has moved up. */
  const lacksSelf = (L: Thread): boolean =>
    api.globals !== undefined && context.metatables.typeOf(stack.stateOf(L), stack.slot(L, 1)) !== ownType;
  const argumentAt = (position: number): string =>
    `argument ${hasSelf ? position : position + 1} (${parameters[position][0]})`;
  const read = (L: Thread, position: number): unknown => {
    const number = takesNumber[position] ? heap.number(stack.slot(L, position + 1)) : Number.NaN;
    return Number.isFinite(number) ? number : readByType(L, position);
  };
  const readByType = (L: Thread, position: number): unknown => {
    let value: unknown;
    try {
      value = readers[position](context, L, position + 1);
    } catch (error) {
      if (!(error instanceof ArgumentError) || isOperator) throw error;
      throw new ArgumentError(`${argumentAt(position)}: ${error.message}`);
    }
    if (value !== WRONG) return value;
    if (hasSelf && !isOperator && (position === 0 || lacksSelf(L)))
      throw new ScriptError(`call it with a colon: ${usage}`);
    if (!hasSelf) refuseColon(L);
    throw new ArgumentError(
      `${isOperator ? "each side" : argumentAt(position)} must be ${parameters[position][1].expects}, not ${context.metatables.describe(L, position + 1)}`,
    );
  };

  const call = (L: Thread): number => {
    vm.spend(API_CALL_COST);
    if (allowsColon && !lacksSelf(L)) {
      vm.c.lua_rotate(L, 1, -1);
      stack.pop(L);
    }
    if (count === 0) refuseColon(L);
    let result: unknown;
    try {
      if (shortcut?.(context, L)) return 0;
      // Spelt out, so that a call allocates no array.
      const a = count > 0 ? read(L, 0) : undefined;
      const b = count > 1 ? read(L, 1) : undefined;
      const c = count > 2 ? read(L, 2) : undefined;
      const d = count > 3 ? read(L, 3) : undefined;
      const e = count > 4 ? read(L, 4) : undefined;
      const f = count > 5 ? read(L, 5) : undefined;
      const g = count > 6 ? read(L, 6) : undefined;
      result = run(context, a, b, c, d, e, f, g);
    } catch (error) {
      throw error instanceof ArgumentError ? new ScriptError(`${label}: ${error.message}`) : error;
    }
    if (!pushResult) return returns ? Number(result) : 0;
    pushResult(context, L, result);
    return 1;
  };
  const kind = name === "__newindex" ? "assignment" : isEffect ? "effect" : returns ? "query" : "command";
  const pointer = vm.register(call, { label, kind });
  if (declared.vectorOperation)
    context.metatables.vectorFunctions.push({
      pointer,
      operation: declared.vectorOperation,
      isOfVec2: ownType === "Vec2",
    });
  return pointer;
}
