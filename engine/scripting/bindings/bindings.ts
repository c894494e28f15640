// Turns declarations into Lua. Each function is registered once; a state gets its tables and metatables,
// and each function in them, on first use.

import { ScriptError } from "../../errors/script-error.ts";
import { nearest } from "../../errors/suggestion.ts";
import type { Globals } from "../../lua/globals.ts";
import type { Sandbox } from "../../lua/sandbox.ts";
import { registryKey } from "../../lua/stack.ts";
import type { HostRole, Vm } from "../../lua/vm.ts";
import type { Thread } from "../../lua/wasm.ts";
import type { World } from "../../world/world.ts";
import { kindOfHandle, numberOfHandle } from "../handles.ts";
import type { Metatables } from "../metatables.ts";
import { bindFunction } from "./bind-function.ts";
import type { ScriptContext } from "./declarations.ts";
import { type Api, GLOBALS, spell } from "./declarations.ts";
import type { Bound, MemberAccess } from "./member-access.ts";

/** The registry keys of each declaration, for its metatable and its table. They are the same in every game. */
const apiKeys = new WeakMap<Api, [number, number]>();

const READ: HostRole = { label: "a field", kind: "query" };
const WRITE: HostRole = { label: "an assignment", kind: "assignment" };

interface Parts {
  vm: Vm;
  globals: Globals;
  sandbox: Sandbox;
  world: World;
  metatables: Metatables;
  members: MemberAccess;
}

export class Bindings {
  /** The distances of `win` and `renderer`, which callbacks are passed, from each state's main thread. */
  winOffset = 0;
  rendererOffset = 0;
  private readonly types = new Map<string, Bound>();
  private readonly tables = new Map<string, Bound>();
  private readonly handleMetamethods: [string, number][];

  constructor(private readonly parts: Parts) {
    const { heap, stack } = parts.vm;
    const forKind = (use: (L: Thread, bound: Bound) => number, role?: HostRole): number =>
      parts.vm.register((L) => {
        const slot = stack.slot(L, 1);
        return heap.isHandle(slot) ? use(L, this.type(kindOfHandle(heap.word(slot)))) : 0;
      }, role);
    this.handleMetamethods = [
      ["__index", forKind((L, bound) => this.parts.members.read(L, bound), READ)],
      ["__newindex", forKind((L, bound) => this.parts.members.write(L, bound), WRITE)],
      ["__tostring", forKind((L, bound) => this.handleToString(L, bound))],
    ];
  }

  /** Binds a declaration. Unless `isForAll`, it is no global, and a state gets its table only from `pushTable`. */
  add(context: ScriptContext, api: Api, isForAll = true): void {
    const { parts } = this;
    const label = api.globals?.[0] ?? api.name;
    const [metatableKey, tableKey] = apiKeys.get(api) ?? [registryKey(), registryKey()];
    apiKeys.set(api, [metatableKey, tableKey]);
    const typeName = api.globals ? `the global ${label}` : api.name;
    const bind = (all: Api["functions"]): [string, number][] =>
      Object.entries(all).map(([name, fn]) => [name, bindFunction(context, api, name, fn, typeName)]);
    const functions = new Map(bind(api.functions));
    if (api.name === GLOBALS) {
      for (const [name, pointer] of functions)
        parts.globals.define(name, (L) => parts.vm.stack.pushFunction(L, pointer));
      return;
    }
    const fields = new Map(
      Object.entries(api.fields ?? {}).filter(([, { needs }]) => !needs || context.edition[needs]),
    );
    const suggest = (name: string): string | undefined => {
      const best = nearest(name, [...functions.keys(), ...fields.keys()]);
      return best && best !== name ? spell(bound.api, best) : undefined;
    };
    const bound: Bound = { api, context, typeName, functions, fields, metamethods: [], tableKey, suggest };
    const metamethods = new Map([["__index", parts.vm.register((L) => this.parts.members.read(L, bound), READ)]]);
    const isChecked = api.lookalikes && (api.globals || context.edition.checksRecordFields);
    if (api.misuse || isChecked || [...fields.values()].some((field) => field.set || (field.get && !field.isKept))) {
      metamethods.set(
        "__newindex",
        parts.vm.register((L) => this.parts.members.write(L, bound), WRITE),
      );
    }
    if (api.globals)
      metamethods.set(
        "__pairs",
        parts.vm.register((L) => this.pairs(L, bound)),
      );
    if (api.globals && functions.has("new")) {
      const usage = `${label}.new(${api.functions.new.parameters.map(([name]) => name).join(", ")})`;
      const refuse = (): never => {
        throw new ScriptError(`${label} is not a function: write ${usage}`);
      };
      metamethods.set("__call", parts.vm.register(refuse));
    }
    parts.members.defineLiveFields(bound);
    bound.metamethods = [...new Map([...metamethods, ...bind(api.operators ?? {})])];
    if (api.globals) this.tables.set(label, bound);
    else {
      this.types.set(api.name, bound);
      const { metamethods } = bound;
      parts.metatables.define(api.name, { metamethods, isRecord: api.isRecord === true, registryKey: metatableKey });
    }
    for (const name of (isForAll && api.globals) || [])
      if (!name.includes(".")) parts.globals.define(name, (L) => this.pushBound(L, bound));
  }

  /** Adds a kit's functions and fields to a table or type that has been added. */
  extend(api: Api, { functions, fields = {} }: Pick<Api, "functions" | "fields">): void {
    const bound = api.globals ? this.table(api.globals[0]) : this.type(api.name);
    const extended = { ...api, functions: { ...bound.api.functions, ...functions } };
    for (const [name, fn] of Object.entries(functions))
      bound.functions.set(name, bindFunction(bound.context, extended, name, fn, bound.typeName));
    for (const [name, field] of Object.entries(fields)) bound.fields.set(name, field);
    bound.api = extended;
    this.parts.members.defineLiveFields(bound);
  }

  /** Gives a new state the metatable of handles, and the global tables that callbacks are passed. */
  prepare(L: Thread): void {
    const { c, stack } = this.parts.vm;
    stack.pushHandle(L, 0);
    this.parts.metatables.pushNew(L, this.handleMetamethods);
    c.lua_setmetatable(L, -2);
    [this.winOffset, this.rendererOffset] = ["win", "renderer"].map((global) => {
      const bound = this.table(global);
      bound.offset = undefined;
      this.pushBound(L, bound);
      bound.offset = this.parts.vm.pin(L);
      return bound.offset;
    });
    stack.setTop(L, 0);
  }

  /** The host function that a global table has as one of its metamethods. */
  metamethod(global: string, name: string): number {
    return new Map(this.table(global).metamethods).get(name) ?? 0;
  }

  /** Pushes this state's copy of a global table, by the first of its `globals`. */
  pushTable(L: Thread, global: string): void {
    this.pushBound(L, this.table(global));
  }

  private pushBound(L: Thread, bound: Bound): void {
    const { c, stack } = this.parts.vm;
    if (bound.offset !== undefined) stack.pushTableAt(L, stack.stateOf(L) + bound.offset);
    else if (!stack.recall(L, bound.tableKey)) {
      stack.pushTable(L);
      this.parts.metatables.pushNew(L, bound.metamethods, bound.typeName);
      c.lua_setmetatable(L, -2);
      stack.remember(L, bound.tableKey);
    }
  }

  private type(name: string): Bound {
    const bound = this.types.get(name);
    if (!bound) throw new TypeError(`${name} is not a declared type`);
    return bound;
  }

  private table(global: string): Bound {
    const bound = this.tables.get(global);
    if (!bound) throw new TypeError(`${global} is not a declared global`);
    return bound;
  }

  /** The `__pairs` of a global table: goes through a plain copy that has every name. */
  private pairs(L: Thread, { functions, fields }: Bound): number {
    const { c, heap, stack } = this.parts.vm;
    if (!heap.isTable(stack.slot(L, 1))) return 0;
    this.parts.vm.charge((functions.size + fields.size) * 50);
    stack.setTop(L, 1);
    stack.pushFunction(L, this.parts.sandbox.next);
    stack.pushTable(L);
    for (const name of [...functions.keys(), ...fields.keys()]) {
      stack.pushString(L, name);
      c.lua_gettable(L, 1);
      stack.setField(L, name);
    }
    stack.copyFields(L, 1, 3);
    return 2;
  }

  private handleToString(L: Thread, { api, context }: Bound): number {
    const { heap, stack } = this.parts.vm;
    const handle = heap.word(stack.slot(L, 1));
    const object = this.parts.world.objects.all.get(handle);
    const name = object && object.life !== "deleted" ? object.name : "deleted object";
    const number = numberOfHandle(handle);
    stack.pushString(L, `${handle >= 0 ? name : (api.nameOf?.(context, number) ?? api.name)} #${number}`);
    return 1;
  }
}
