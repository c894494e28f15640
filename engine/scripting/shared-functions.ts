// Functions that cross between states. A function stays in its home state, and the other state gets a stand-in that
// calls it there. The home state stays open, even if its object is deleted, while any stand-in is alive.

import { registryKey } from "../lua/stack.ts";
import type { Vm } from "../lua/vm.ts";
import type { Thread } from "../lua/wasm.ts";
import { FIRST_UPVALUE } from "../lua/wasm.ts";
import type { World } from "../world/world.ts";

/** A table in the home state: id to function, and function to id. */
export const SHARED = registryKey();
/** A table with weak values in each holding state: id to stand-in, so that one function stays one value. */
const STAND_INS = registryKey();
/** The metatable of a token: a stand-in's upvalue, which holds the function's id and whose finalizer says that it is gone. */
const TOKEN = registryKey();
/** Stands among the holders of a function for the engine itself. */
const HOST = -1;

interface Parts {
  vm: Vm;
  world: World;
  /** Runs when a stand-in is called, as a host function does. */
  callHome(L: Thread, id: number): number;
}

export class SharedFunctions {
  private readonly standIn: number;
  private readonly onCollected: number;
  private readonly doNothing: number;
  /** Functions that may have no holder left. Emptied each tick. */
  private maybeUnheld: number[] = [];

  constructor(private readonly parts: Parts) {
    this.standIn = parts.vm.register((L) => parts.callHome(L, this.idIn(parts.vm.stack.slot(L, FIRST_UPVALUE))));
    // A finalizer can run inside any allocation, so it only takes notes.
    this.onCollected = parts.vm.wasm.addFunction((L) => this.release(L), 1, true);
    this.doNothing = parts.vm.register(() => 0);
  }

  /** If a slot holds a stand-in: the id of its function. */
  idOfStandIn(slot: number): number | undefined {
    const { heap } = this.parts.vm;
    const token = heap.upvalueOfHostClosure(slot, this.standIn);
    return heap.isNil(token) ? undefined : this.idIn(token);
  }

  /** The id of the function at `index`. */
  share(L: Thread, index: number): number {
    const { c, heap, stack } = this.parts.vm;
    const known = this.idOfStandIn(stack.slot(L, index));
    if (known !== undefined) return known;
    const { world } = this.parts;
    stack.pushRegistryTable(L, SHARED);
    stack.pushCopy(L, index);
    c.lua_rawget(L, -2);
    let id = heap.number(stack.slot(L, -1));
    stack.pop(L);
    if (Number.isNaN(id)) {
      id = world.nextFunction++;
      world.functions.set(id, { home: this.parts.vm.states.ownerOf(stack.stateOf(L)), holders: [] });
      this.maybeUnheld.push(id);
      stack.pushCopy(L, index);
      stack.setField(L, id);
      stack.pushCopy(L, index);
      stack.pushNumber(L, id);
      c.lua_rawset(L, -3);
    }
    stack.pop(L);
    return id;
  }

  /** Pushes the function with this id: itself in its home state, and a stand-in in any other. */
  push(L: Thread, id: number): void {
    const { c, heap, stack } = this.parts.vm;
    const { functions } = this.parts.world;
    const holder = this.parts.vm.states.ownerOf(stack.stateOf(L));
    if (functions.get(id)?.home === holder) {
      stack.pushRegistryTable(L, SHARED);
      // Hot reload tries a script in a spare state, which lacks the functions that the live one has given away.
      if (!stack.getField(L, -1, id)) {
        stack.pop(L);
        stack.pushFunction(L, this.doNothing);
      }
    } else if (!this.pushStandIn(L, id)) {
      stack.pop(L);
      const token = c.lua_newuserdatauv(L, 4, 0);
      heap.setWord(token, id);
      this.pushTokenMetatable(L);
      c.lua_setmetatable(L, -2);
      const shared = functions.get(id);
      if (shared) functions.set(id, { ...shared, holders: [...shared.holders, holder] });
      c.lua_pushcclosure(L, this.standIn, 1);
      stack.pushCopy(L, -1);
      stack.pushNumber(L, id);
      stack.swap(L);
      c.lua_rawset(L, -4);
    }
    stack.dropUnderTop(L);
  }

  /** Keeps an object's state open, as a held function does, until `world.functions` loses the id returned. */
  hold(home: number): number {
    const { world } = this.parts;
    world.functions.set(world.nextFunction, { home, holders: [HOST] });
    return world.nextFunction++;
  }

  /** Ends a `hold`, given the id that it returned. */
  endHold(id: number): void {
    this.parts.world.functions.delete(id);
  }

  /** Lets go of the functions that nothing holds any more. */
  sweep(): void {
    const { world, vm } = this.parts;
    const { c, stack } = vm;
    for (const id of this.maybeUnheld.splice(0)) {
      const shared = world.functions.get(id);
      if (!shared || shared.holders.length > 0) continue;
      world.functions.delete(id);
      const L = world.objects.all.get(shared.home)?.state;
      if (!L) continue;
      stack.pushRegistryTable(L, SHARED);
      if (stack.getField(L, -1, id)) {
        stack.pushNil(L);
        c.lua_rawset(L, -3);
      } else stack.pop(L);
      stack.pushNil(L);
      stack.setField(L, id);
      stack.pop(L);
    }
  }

  /** Of these deleted objects, those whose functions a living object can still reach. */
  stillNeeded(deleted: readonly number[]): Set<number> {
    const needed = new Set<number>();
    const { functions } = this.parts.world;
    if (functions.size === 0) return needed;
    const gone = new Set(deleted);
    const heldBy = new Map<number, number[]>();
    for (const { home, holders } of functions.values()) {
      for (const holder of gone.has(home) ? holders : []) {
        if (gone.has(holder)) heldBy.set(holder, [...(heldBy.get(holder) ?? []), home]);
        else {
          needed.add(home);
          this.hurryCollector(holder, home);
        }
      }
    }
    for (const id of needed) for (const home of heldBy.get(id) ?? []) needed.add(home);
    return needed;
  }

  /** Hurries a holder's collector. A stand-in is tiny, so Lua would be slow to free it and the whole state behind it. */
  private hurryCollector(holderId: number, homeId: number): void {
    const { world, vm } = this.parts;
    const [holder, home] = [world.objects.all.get(holderId), world.objects.all.get(homeId)];
    // An object has its slot until the end of the tick that deletes it.
    if (holder && home && home.slot >= 0) vm.states.hurryCollection(holder.state, vm.states.usedBytes(home.state));
  }

  /** Leaves the table of stand-ins on the stack, with the stand-in or nil above it. */
  private pushStandIn(L: Thread, id: number): boolean {
    const { stack } = this.parts.vm;
    stack.pushWeakRegistryTable(L, STAND_INS);
    return stack.getField(L, -1, id);
  }

  private pushTokenMetatable(L: Thread): void {
    const { stack } = this.parts.vm;
    if (stack.recall(L, TOKEN)) return;
    stack.pushTable(L);
    stack.pushFunction(L, this.onCollected);
    stack.setField(L, "__gc");
    stack.remember(L, TOKEN);
  }

  private idIn(tokenSlot: number): number {
    const { heap } = this.parts.vm;
    return heap.word(heap.userdata(tokenSlot));
  }

  private release(L: Thread): number {
    const { stack } = this.parts.vm;
    const { functions } = this.parts.world;
    const id = this.idIn(stack.slot(L, 1));
    const shared = functions.get(id);
    const at = shared?.holders.indexOf(this.parts.vm.states.ownerOf(stack.stateOf(L))) ?? -1;
    if (shared && at >= 0) functions.set(id, { ...shared, holders: shared.holders.toSpliced(at, 1) });
    this.maybeUnheld.push(id);
    return 0;
  }
}
