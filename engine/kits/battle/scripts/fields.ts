// Stores the fields that scripts set on entities and other scriptables, callbacks among them. A value stays in the Lua
// state of the script that set it. So that script reads back the same live value, hot reload finds it, and a callback
// runs in its own state. Other scripts get a copy.

import { ArgumentError } from "../../interface/files.ts";
import type { GameObject, KitContext } from "../../interface/game.ts";
import type { KitSubject } from "../../interface/kit.ts";
import { registryKey, type ScriptContext, type Thread } from "../../interface/lua-api.ts";
import type { Value } from "../../interface/state.ts";
import type { FieldKey, Scriptable } from "../model/scriptable.ts";
import { BATTLE_STATE } from "../model/state-kind.ts";
import type { CallbackErrors } from "./callback-errors.ts";

/** The registry key, in each Lua state, of a table that has a table of fields for each scriptable. */
const FIELDS = registryKey();

const nameOf = ({ kind, id }: Scriptable): string => `${kind} ${id}`;

/** Where a scriptable's fields are stored, for the inspector to read them. */
export function storageOf(scriptable: Scriptable): KitSubject["fields"] {
  return { key: FIELDS, name: nameOf(scriptable), scripts: [...new Set(scriptable.fieldScripts?.values())] };
}

export class ScriptFields {
  constructor(
    private readonly game: ScriptContext & Pick<KitContext, "functions">,
    private readonly errors: CallbackErrors,
  ) {}

  has({ fieldScripts }: Scriptable, key: FieldKey): boolean {
    return fieldScripts?.has(key) === true;
  }

  scriptOf({ fieldScripts }: Scriptable, key: FieldKey): GameObject | undefined {
    const id = fieldScripts?.get(key);
    const script = id === undefined ? undefined : this.game.world.objects.all.get(id);
    return script?.state ? script : undefined;
  }

  /** Sets a field to the value at an index of L's stack. */
  set(scriptable: Scriptable, key: FieldKey, L: Thread, index: number): void {
    const { vm } = this.game;
    const { heap, stack } = vm;
    const scriptId = vm.states.ownerOf(stack.stateOf(L));
    const isNil = heap.isNil(stack.slot(L, index));
    if (isNil || scriptable.fieldScripts?.get(key) !== scriptId) this.clear(scriptable, key);
    if (isNil) return;
    this.pushTable(L, scriptable);
    stack.pushCopy(L, index);
    stack.setField(L, key);
    stack.pop(L);
    if (this.has(scriptable, key)) return;
    scriptable.fieldScripts ??= new Map();
    scriptable.fieldScripts.set(key, scriptId);
    this.count(scriptId, 1);
  }

  put(scriptable: Scriptable, key: FieldKey, script: GameObject, value: Value): void {
    const { game } = this;
    game.scripts.visit(script, (H) => {
      game.crossing.push(H, value);
      this.set(scriptable, key, H, game.vm.stack.top(H));
    });
  }

  /** A copy of a field's value. */
  get(scriptable: Scriptable, key: FieldKey): Value {
    const { game } = this;
    const script = this.scriptOf(scriptable, key);
    try {
      return (
        script &&
        game.scripts.visit(script, (H) => (this.push(scriptable, key, H) ? game.crossing.read(H, -1) : undefined))
      );
    } catch (error) {
      if (!(error instanceof ArgumentError) || !script || game.scripts.self) throw error;
      this.errors.reportMessage(script, String(key), error.message);
      return undefined;
    }
  }

  /** Pushes a field's value, or returns false if it is not set. */
  push(scriptable: Scriptable, key: FieldKey, L: Thread): boolean {
    const { game } = this;
    const { stack } = game.vm;
    const script = this.scriptOf(scriptable, key);
    if (!script) return false;
    if (script.state !== stack.stateOf(L)) game.crossing.push(L, this.get(scriptable, key));
    else {
      this.pushTable(L, scriptable);
      stack.getField(L, -1, key);
      stack.dropUnderTop(L);
    }
    return true;
  }

  release(scriptable: Scriptable): void {
    const { scripts, vm, world } = this.game;
    for (const id of scriptable.fieldScripts?.values() ?? []) {
      const script = world.objects.all.get(id);
      this.count(id, -1);
      if (!script?.state) continue;
      scripts.visit(script, (H) => {
        vm.stack.pushRegistryTable(H, FIELDS);
        vm.stack.pushNil(H);
        vm.stack.setField(H, nameOf(scriptable));
      });
    }
    scriptable.fieldScripts = undefined;
  }

  clear(scriptable: Scriptable, key: FieldKey): void {
    const { scripts, vm } = this.game;
    const [id, script] = [scriptable.fieldScripts?.get(key), this.scriptOf(scriptable, key)];
    if (id === undefined) return;
    scriptable.fieldScripts?.delete(key);
    this.count(id, -1);
    if (!script) return;
    const isLast = ![...(scriptable.fieldScripts?.values() ?? [])].includes(id);
    scripts.visit(script, (H) => {
      if (isLast) vm.stack.pushRegistryTable(H, FIELDS);
      else this.pushTable(H, scriptable);
      vm.stack.pushNil(H);
      vm.stack.setField(H, isLast ? nameOf(scriptable) : key);
    });
  }

  /**
   * Counts the fields that an object's Lua state stores. While there are any, it stays open even if the object is
   * deleted.
   */
  private count(scriptId: number, change: number): void {
    const { game } = this;
    const state = BATTLE_STATE.get(game.world);
    const hold = state.fieldCounts.get(scriptId) ?? { fields: 0, id: game.functions.hold(scriptId) };
    hold.fields += change;
    state.fieldCounts.set(scriptId, hold);
    if (hold.fields > 0) return;
    state.fieldCounts.delete(scriptId);
    game.functions.endHold(hold.id);
  }

  private pushTable(L: Thread, scriptable: Scriptable): void {
    const { stack } = this.game.vm;
    stack.pushRegistryTable(L, FIELDS);
    if (!stack.getField(L, -1, nameOf(scriptable))) {
      stack.pop(L);
      stack.pushTable(L);
      stack.pushCopy(L, -1);
      stack.pushString(L, nameOf(scriptable));
      stack.swap(L);
      this.game.vm.c.lua_rawset(L, -4);
    }
    stack.dropUnderTop(L);
  }
}
