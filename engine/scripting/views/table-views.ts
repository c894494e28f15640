// In edition 2, a table that a script reaches in another object's state is live. The script gets a view: a table in its
// own state whose metamethods work on the real one. This file makes views, recognises them, and keeps the real tables
// alive; `view-access.ts` reads and writes through them.
//
// A view is a table, not a userdata, so that libraries take it for one. Its only real key is a token: a userdata that
// says which table it stands for, and whose finalizer says when the view is gone. A state has one view for each table,
// so `==` works.

import { ScriptError } from "../../errors/script-error.ts";
import { fieldNamed, Name } from "../../lua/fields.ts";
import { metatableOfUserdata, onlyUserdataKey } from "../../lua/only-key.ts";
import { registryKey } from "../../lua/stack.ts";
import type { Vm } from "../../lua/vm.ts";
import type { Thread } from "../../lua/wasm.ts";
import type { GameObject } from "../../world/game-object.ts";
import { describeObject } from "../../world/game-object.ts";
import type { ViewedTable, World } from "../../world/world.ts";
import type { Keys } from "../keys.ts";
import type { Metatables } from "../metatables.ts";
import type { ObjectTable } from "../object-table.ts";

/** Which table a view stands for. */
export interface View {
  kind: "view";
  /** The table's id in `world.viewedTables`; 0 for whatever table is the owner's `Object.state` at the time. */
  id: number;
  /** The id of the object in whose state the table is. */
  owner: number;
}

/** The engine's types whose views have their operators too. */
export const VIEWED_RECORDS = ["Vec2", "Rect", "Color"];

/** The name of the type of a view, given the type of the table that it stands for. */
export function viewType(record: string | undefined): string {
  return `shared ${record ?? "table"}`;
}

/** A table in each owner: id to table, and table to id. */
const VIEWED = registryKey();
/** A table with weak values in each state that has views: the view of each table. */
const VIEWS = registryKey();
/** The metatable of tokens. */
const TOKEN = registryKey();
/** A table in each owner: for each table that `next` is going through, the key that it last gave. */
export const LAST_KEYS = registryKey();
/** The key in `VIEWED` of the bytes that the owner used when a table of its was last viewed anew. */
const USED_BYTES = 0;
const [TOKEN_ID, TOKEN_OWNER, TOKEN_BYTES] = [0, 4, 8];
const FINALIZER = new Name("__gc");
const NEW_VIEW_COST = 150;

interface Parts {
  vm: Vm;
  keys: Keys;
  world: World;
  metatables: Metatables;
  objectTable: ObjectTable;
  /** Ranges of the heap that an undo leaves as they are. */
  undoExempt: readonly { start: number; end: number }[];
}

export class TableViews {
  private readonly onCollected: number;

  constructor(private readonly parts: Parts) {
    // A finalizer can run inside any allocation, so it only takes notes.
    this.onCollected = parts.vm.wasm.addFunction((L) => this.release(L), 1, true);
  }

  /** What the value in a slot stands for, if it is a view. `state` is the main thread of the slot's state. */
  inSlot(state: Thread, slot: number): View | undefined {
    const { heap } = this.parts.vm;
    const token = heap.isTable(slot) && heap.metatable(slot) && onlyUserdataKey(heap, heap.table(slot));
    const metatable = token && metatableOfUserdata(heap, token);
    if (!token || !metatable || heap.word(fieldNamed(heap, state, metatable, FINALIZER)) !== this.onCollected)
      return undefined;
    return { kind: "view", id: heap.word(token + TOKEN_ID), owner: heap.word(token + TOKEN_OWNER) };
  }

  at(L: Thread, index: number): View | undefined {
    const { stack } = this.parts.vm;
    return this.inSlot(stack.stateOf(L), stack.slot(L, index));
  }

  /** Where the real table is, for code that reads the heap; undefined if it is gone. */
  locate({ id, owner }: View): { state: Thread; table: number } | undefined {
    const { world, objectTable, keys } = this.parts;
    const object = world.objects.find(owner);
    if (object) objectTable.catchUp(object);
    const state = object?.state;
    const viewed = world.viewedTables.get(id);
    const table =
      state && (id === 0 ? objectTable.table(state, keys.state) : viewed?.owner === owner && viewed.address);
    return state && table ? { state, table } : undefined;
  }

  /** The object that has the real table. Throws a `ScriptError` if that is gone. */
  ownerOf(view: View): GameObject {
    const owner = this.parts.world.objects.find(view.owner);
    if (owner && (view.id === 0 || this.locate(view))) return owner;
    const cause = owner
      ? `${describeObject(owner)}, whose script has started again since; read it anew`
      : `an object (id ${view.owner}) that has been deleted; table.copy keeps a table's contents`;
    throw new ScriptError(`this table belonged to ${cause}`);
  }

  /** Pushes the real table on a stack of its owner's. */
  pushReal(H: Thread, view: View): void {
    const owner = this.ownerOf(view);
    if (view.id === 0) this.parts.objectTable.pushState(H, owner);
    else this.parts.vm.stack.pushTableAt(H, this.locate(view)?.table ?? 0);
  }

  /** Makes the table on top of an owner's stack one that can be viewed. `field` is the engine's field that it stands for. */
  share(H: Thread, field?: ViewedTable["field"]): View {
    const { vm, world, objectTable, keys } = this.parts;
    const { c, heap, stack } = vm;
    const state = stack.stateOf(H);
    const owner = vm.states.ownerOf(state);
    const address = heap.table(stack.slot(H, -1));
    if (address === objectTable.table(state, keys.state)) return { kind: "view", id: 0, owner };
    stack.pushRegistryTable(H, VIEWED);
    stack.pushTableAt(H, address);
    c.lua_rawget(H, -2);
    let id = heap.number(stack.slot(H, -1));
    stack.pop(H);
    if (Number.isNaN(id)) {
      id = world.nextViewedTable;
      world.nextViewedTable = (id % (2 ** 31 - 1)) + 1;
      world.viewedTables.set(id, { owner, address, views: 0, field });
      world.unviewedTables.push(id);
      stack.pushTableAt(H, address);
      stack.setField(H, id);
      stack.pushTableAt(H, address);
      stack.pushNumber(H, id);
      c.lua_rawset(H, -3);
      this.hurryCollector(H);
    }
    stack.pop(H);
    return { kind: "view", id, owner };
  }

  /** Pushes this state's view of a table, or the table itself in its owner's state. */
  push(L: Thread, view: View): void {
    const { vm, world } = this.parts;
    const { stack } = vm;
    const viewed = world.viewedTables.get(view.id);
    // The engine must hear of every write to one of its fields, so even the owner gets a view of those.
    if (vm.states.ownerOf(stack.stateOf(L)) === view.owner && !viewed?.field) {
      this.pushReal(L, view);
      return;
    }
    stack.reserve(L, 8);
    stack.pushWeakRegistryTable(L, VIEWS);
    const key = view.id || ~view.owner;
    const isKnown = stack.getField(L, -1, key) && this.at(L, -1)?.owner === view.owner;
    if (!isKnown) {
      stack.pop(L);
      this.pushNew(L, view);
      stack.pushCopy(L, -1);
      stack.pushNumber(L, key);
      stack.swap(L);
      vm.c.lua_rawset(L, -4);
    }
    stack.dropUnderTop(L);
    const views = world.viewedTables.get(view.id)?.views ?? 0;
    if (viewed && (!isKnown || views === 0)) world.viewedTables.set(view.id, { ...viewed, views: views + 1 });
  }

  /** The engine's type of the real table, if it is one of `VIEWED_RECORDS`. */
  recordTypeOf(view: View): string | undefined {
    const real = view.id === 0 ? undefined : this.locate(view);
    const type = real && this.parts.metatables.typeOfTable(real.state, real.table);
    return VIEWED_RECORDS.find((it) => it === type);
  }

  /** Lets go of the tables that nothing views any more. */
  sweep(): void {
    const { vm, world } = this.parts;
    const { c, stack } = vm;
    if (world.unviewedTables.length === 0) return;
    for (const id of world.unviewedTables.splice(0)) {
      const viewed = world.viewedTables.get(id);
      if (!viewed || viewed.views > 0) continue;
      world.viewedTables.delete(id);
      const H = world.objects.all.get(viewed.owner)?.state;
      if (!H) continue;
      for (const registry of [LAST_KEYS, VIEWED]) {
        stack.pushRegistryTable(H, registry);
        stack.pushTableAt(H, viewed.address);
        stack.pushNil(H);
        c.lua_rawset(H, -3);
      }
      stack.pushNil(H);
      stack.setField(H, id);
      stack.pop(H, 2);
    }
  }

  /** Drops the tables of objects whose states are about to close. */
  forget(owners: readonly number[]): void {
    const { viewedTables } = this.parts.world;
    if (viewedTables.size === 0) return;
    const gone = new Set(owners);
    for (const [id, { owner }] of viewedTables) if (gone.has(owner)) viewedTables.delete(id);
  }

  private pushNew(L: Thread, view: View): void {
    const { vm, metatables } = this.parts;
    const { c, heap, stack } = vm;
    vm.spend(NEW_VIEW_COST);
    metatables.pushRecord(L, viewType(this.recordTypeOf(view)), 1);
    const token = c.lua_newuserdatauv(L, TOKEN_BYTES, 0);
    heap.setWord(token + TOKEN_ID, view.id);
    heap.setWord(token + TOKEN_OWNER, view.owner);
    if (!stack.recall(L, TOKEN)) {
      metatables.pushNew(L, [["__gc", this.onCollected]]);
      // A script that got hold of a token must not give it a finalizer of its own, which no budget could stop.
      stack.pushBoolean(L, false);
      stack.setField(L, "__metatable");
      stack.remember(L, TOKEN);
    }
    c.lua_setmetatable(L, -2);
    stack.pushBoolean(L, true);
    c.lua_rawset(L, -3);
  }

  /**
   * A view is tiny, so the viewer's collector would be slow to free it, while the owner replaces one large table after
   * another. The viewer therefore collects as if it had allocated what the owner has. `VIEWED` is on top of H's stack.
   */
  private hurryCollector(H: Thread): void {
    const { heap, stack, states, thread } = this.parts.vm;
    const used = states.usedBytes(stack.stateOf(H));
    stack.getField(H, -1, USED_BYTES);
    const grown = used - heap.number(stack.slot(H, -1));
    stack.pop(H);
    stack.pushNumber(H, used);
    stack.setField(H, USED_BYTES);
    if (grown > 0) states.hurryCollection(stack.stateOf(thread), grown);
  }

  private release(L: Thread): number {
    const { vm, world, undoExempt } = this.parts;
    const id = vm.heap.word(vm.heap.userdata(vm.stack.slot(L, 1)) + TOKEN_ID);
    const viewed = world.viewedTables.get(id);
    // A state that undo leaves alone may have a view that the world, gone back in time, has not counted.
    if (!viewed || undoExempt.some(({ start, end }) => L >= start && L < end)) return 0;
    world.viewedTables.set(id, { ...viewed, views: viewed.views - 1 });
    if (viewed.views <= 1) world.unviewedTables.push(id);
    return 0;
  }
}
