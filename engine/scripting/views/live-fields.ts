// In edition 2, `Camera.bounds.x = 50` and `layer.tint.r = 10` do what they say. A script that reads such a field gets
// a view of a table in the game-wide script's state, and each write to that table sets the field.
//
// As in plain Lua, assigning a whole value to the field unties the old table, so `local old = layer.tint` still holds
// the old tint afterwards.

import { ScriptError } from "../../errors/script-error.ts";
import { suggest } from "../../errors/suggestion.ts";
import type { Value } from "../../formats/values/value.ts";
import { isTable } from "../../formats/values/value.ts";
import { registryKey } from "../../lua/stack.ts";
import type { Vm } from "../../lua/vm.ts";
import type { Thread } from "../../lua/wasm.ts";
import { GAME_SCRIPT_ID } from "../../world/game-object.ts";
import type { ViewedTable, World } from "../../world/world.ts";
import { liveObject } from "../../world/world.ts";
import type { Crossing } from "../crossing.ts";
import type { Scripts } from "../scripts.ts";
import type { TableViews, View } from "./table-views.ts";

/** One of the engine's fields whose value is a Vec2, Rect or Color. `handle` says whose it is; 0 for a global's. */
export interface LiveField {
  /** Pushes the field's value as a plain table, or nil. */
  push(H: Thread, handle: number): void;
  /** Sets the field to the table on top of the stack. Throws a `ScriptError` if that is not a good value. */
  assign(H: Thread, handle: number): void;
}

/** A table in the game-wide script's state: for each field that has a table tied to it, that table. */
const TIED = registryKey();

interface Parts {
  vm: Vm;
  world: World;
  scripts: Scripts;
  crossing: Crossing;
  views: TableViews;
}

export class LiveFields {
  private readonly fields = new Map<string, LiveField>();

  constructor(private readonly parts: Parts) {}

  /** `name` is as errors show it: `Camera.bounds`. */
  define(name: string, field: LiveField): void {
    this.fields.set(name, field);
  }

  /** Pushes a view of a field's value, or nil if it has none. */
  push(L: Thread, name: string, handle: number): void {
    const { vm, views } = this.parts;
    const { heap, stack } = vm;
    const view = this.withTied((H) => {
      this.fields.get(name)?.push(H, handle);
      if (heap.isNil(stack.slot(H, -1))) return undefined;
      if (stack.getField(H, -2, `${name} ${handle}`)) this.copyFields(H, -2);
      else {
        stack.pop(H);
        stack.pushCopy(H, -1);
        stack.pushString(H, `${name} ${handle}`);
        stack.swap(H);
        vm.c.lua_rawset(H, -4);
      }
      return views.share(H, { name, handle });
    });
    if (view) views.push(L, view);
    else stack.pushNil(L);
  }

  /** Call it when a script has assigned a whole value to a field. */
  untie(name: string, handle: number): void {
    const { stack } = this.parts.vm;
    this.withTied((H) => {
      stack.pushNil(H);
      stack.setField(H, `${name} ${handle}`);
    });
  }

  /** If a view's table is tied to a field, brings the table up to date, since the engine may have changed the field. */
  refresh(view: View): void {
    const field = this.parts.world.viewedTables.get(view.id)?.field;
    if (field) this.withTied((H) => this.pushCurrent(H, view, field));
  }

  /** `view[key] = value`, for a view that came from `push`. */
  write(view: View, key: Value, value: Value): 0 {
    const { vm, world, crossing, views } = this.parts;
    const field = world.viewedTables.get(view.id)?.field;
    if (!field) return 0;
    this.withTied((H) => {
      if (this.pushCurrent(H, view, field)) {
        // The change is tried on a copy, so that a bad one leaves the table as it was.
        const current = crossing.read(H, -1);
        const names = isTable(current) ? current.entries.map(([it]) => String(it)) : [];
        if (!names.includes(String(key)))
          throw new ScriptError(`${field.name} has no field ${key}; ${suggest(String(key), names.sort())}`);
        crossing.push(H, value);
        vm.stack.setField(H, String(key));
        this.fields.get(field.name)?.assign(H, field.handle);
      }
      views.pushReal(H, view);
      crossing.push(H, key);
      crossing.push(H, value);
      vm.c.lua_rawset(H, -3);
    });
    return 0;
  }

  /** If the view's table is still tied to its field: updates it, leaves a copy on the stack, and returns true. */
  private pushCurrent(H: Thread, view: View, { name, handle }: NonNullable<ViewedTable["field"]>): boolean {
    const { vm, views } = this.parts;
    const { heap, stack } = vm;
    stack.getField(H, -1, `${name} ${handle}`);
    if (heap.table(stack.slot(H, -1)) !== views.locate(view)?.table) return false;
    this.fields.get(name)?.push(H, handle);
    if (heap.isNil(stack.slot(H, -1))) return false;
    stack.pushCopy(H, -2);
    this.copyFields(H, -2);
    stack.pop(H);
    return true;
  }

  /** Copies the entries of the table at a negative index into the table on top of the stack. */
  private copyFields(H: Thread, from: number): void {
    const { stack } = this.parts.vm;
    stack.copyFields(H, stack.top(H) + 1 + from, stack.top(H));
  }

  /** Lends `use` the game-wide script's stack, with `TIED` on top. */
  private withTied<T>(use: (H: Thread) => T): T {
    const { vm, world, scripts } = this.parts;
    return scripts.visit(liveObject(world, GAME_SCRIPT_ID), (H) => {
      vm.stack.pushRegistryTable(H, TIED);
      return use(H);
    });
  }
}
