// The global `Object` in each state. Its position, size and `state` are plain Lua tables, so scripts pay nothing to use
// them. The engine writes there when it moves the object, and `object-reader.ts` reads them back after each call.
//
// What changes in every frame is written only when the state is next looked into, by `catchUp`: with thousands of
// objects, each state that is touched is a wait for memory.

import type { Point } from "../geometry/box.ts";
import type { Key } from "../lua/heap.ts";
import { type ObjectWatch, startObjectWatch } from "../lua/object-watch.ts";
import { registryKey } from "../lua/stack.ts";
import type { Vm } from "../lua/vm.ts";
import type { Thread } from "../lua/wasm.ts";
import { type GameObject, Unwritten } from "../world/game-object.ts";
import type { Keys } from "./keys.ts";
import type { Metatables } from "./metatables.ts";

const OBJECT = registryKey();
const pair = new Float64Array(4);
/** Keeps the table of fields from being collected, whatever a script does to `Object`. */
const FIELDS = registryKey();

interface Parts {
  vm: Vm;
  keys: Keys;
  metatables: Metatables;
  /** Writes the position, velocity and lifetime that these `Unwritten` bits name. */
  writeKinematics(object: GameObject, unwritten: number): void;
}

export class ObjectTable {
  /**
   * Distances from a state's main thread. `Object` itself is empty, so that assignments reach the engine;
   * its fields are in its metatable, which is its own `__index`.
   */
  private objectOffset = 0;
  fieldsOffset = 0;
  /** There from `startWatch` on. */
  watch!: ObjectWatch;

  constructor(private readonly parts: Parts) {}

  /** Pushes this state's `Object`. */
  push(L: Thread): void {
    this.parts.vm.stack.recall(L, OBJECT);
  }

  /** Puts `Object` in the image of a new state. `metamethod` gives the host functions that its binding has. */
  prepare(L: Thread, metamethod: (name: string) => number): void {
    const { parts } = this;
    const { c, stack } = parts.vm;
    stack.pushTable(L);
    stack.remember(L, OBJECT);
    this.objectOffset = parts.vm.pin(L);
    stack.pushTable(L, 0, 16);
    stack.remember(L, FIELDS);
    this.fieldsOffset = parts.vm.pin(L);
    stack.pushCopy(L, -1);
    stack.setField(L, "__index");
    for (const key of [parts.keys.position, parts.keys.size]) {
      parts.metatables.pushVec2(L, 0, 0);
      parts.vm.pin(L);
      stack.setField(L, key);
    }
    for (const name of ["__newindex", "__pairs"]) {
      stack.pushFunction(L, metamethod(name));
      stack.setField(L, name);
    }
    stack.pushString(L, "the global Object");
    stack.setField(L, parts.keys.__name);
    stack.pushBoolean(L, false);
    stack.setField(L, "__metatable");
    stack.pushTable(L, 0, 1);
    stack.pushFunction(L, metamethod("__index"));
    stack.setField(L, "__index");
    c.lua_setmetatable(L, -2);
    c.lua_setmetatable(L, -2);
    stack.pop(L);
  }

  /** Call it once the image of a new state is ready. */
  startWatch(): void {
    const { x, y, position, size, state, texture_options } = this.parts.keys;
    this.watch = startObjectWatch(this.parts.vm.wasm, {
      fields: this.fieldsOffset,
      x: x.offset,
      y: y.offset,
      position: position.offset,
      size: size.offset,
      state: state.offset,
      texture_options: texture_options.offset,
    });
  }

  /** Whether a slot holds this state's global `Object`. */
  isOwnObject(state: Thread, slot: number): boolean {
    return this.parts.vm.heap.table(slot) === state + this.objectOffset;
  }

  /** The table in one of `Object`'s fields, or 0. */
  table(state: Thread, key: Key): number {
    const { heap } = this.parts.vm;
    return heap.table(heap.field(state, state + this.fieldsOffset, key));
  }

  /** Pushes `Object.state`, which an object with no variables gets on first use. */
  pushState(L: Thread, object: GameObject): void {
    const { stack } = this.parts.vm;
    const table = this.table(object.state, this.parts.keys.state);
    if (table) stack.pushTableAt(L, table);
    else {
      stack.pushTable(L);
      stack.pushCopy(L, -1);
      this.store(L, this.parts.keys.state);
    }
  }

  /** Pops a table from an object's stack, and makes it `Object.state`. */
  setState(object: GameObject): void {
    this.store(object.state, this.parts.keys.state);
  }

  /** `Object.position = v` makes a new table, so that neither `v` nor the old position is tied to the object. */
  replaceVec2(name: "position" | "size", { x, y }: Point): void {
    const L = this.parts.vm.thread;
    this.parts.metatables.pushVec2(L, x, y);
    this.store(L, this.parts.keys[name]);
  }

  /** Makes the value at a stack index the field of `Object` with this name. */
  replaceField(name: "state" | "texture_options", index: number): void {
    const L = this.parts.vm.thread;
    this.parts.vm.stack.pushCopy(L, index);
    this.store(L, this.parts.keys[name]);
  }

  /** Writes into an object's state whatever the engine has held back. It allocates nothing, so any tool may call it. */
  catchUp(object: GameObject): void {
    const { unwritten } = object;
    if (unwritten === 0) return;
    object.unwritten = 0;
    if (unwritten & Unwritten.drawnAt) {
      const { heap } = this.parts.vm;
      pair[0] = object.drawnX;
      pair[1] = object.drawnY;
      heap.writeNumber(object.destinationX, pair, 0);
      heap.writeNumber(object.destinationY, pair, 1);
    }
    if (unwritten > Unwritten.drawnAt) this.parts.writeKinematics(object, unwritten);
  }

  /** Writes an object's position into its state, and if `withSize` its size. */
  writeBox(object: GameObject, withSize = true): void {
    if (object.state === 0) return;
    pair[0] = object.x;
    pair[1] = object.y;
    this.writeVec2(object.state, this.parts.keys.position);
    if (!withSize) return;
    pair[0] = object.width;
    pair[1] = object.height;
    this.writeVec2(object.state, this.parts.keys.size);
  }

  /** Writes the first two numbers of `pair` into `Object.position` or `Object.size`. */
  private writeVec2(state: Thread, key: Key): void {
    const { vm, keys } = this.parts;
    const { heap } = vm;
    const table = this.table(state, key);
    const slotX = table && heap.field(state, table, keys.x);
    const slotY = table && heap.field(state, table, keys.y);
    if (heap.isNil(slotX) || heap.isNil(slotY)) {
      vm.stack.reserve(state, 8);
      this.parts.metatables.pushVec2(state, pair[0], pair[1]);
      this.store(state, key);
      return;
    }
    // An unchanged float must stay a float.
    heap.readNumber(slotX, pair, 2);
    heap.readNumber(slotY, pair, 3);
    if (pair[2] !== pair[0]) heap.writeNumber(slotX, pair, 0);
    if (pair[3] !== pair[1]) heap.writeNumber(slotY, pair, 1);
  }

  /** Pops a value into a field of `Object`. */
  private store(L: Thread, key: Key): void {
    const { stack } = this.parts.vm;
    stack.pushTableAt(L, stack.stateOf(L) + this.fieldsOffset);
    stack.swap(L);
    stack.setField(L, key);
    stack.pop(L);
  }
}
