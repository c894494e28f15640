// The metatables of the engine's types, such as `Vec2`. A state gets its own copy of one when it first holds such a
// value. This is also what tells a value's type, for checks and for error messages.

import type { Key } from "../lua/heap.ts";
import { TableShape } from "../lua/table-shape.ts";
import type { PushVector, VectorFunction } from "../lua/vector-operations.ts";
import { moveVectorsToWasm } from "../lua/vector-operations.ts";
import type { Vm } from "../lua/vm.ts";
import type { Thread } from "../lua/wasm.ts";
import { kindOfHandle } from "./handles.ts";
import type { Keys } from "./keys.ts";

/** Host functions, by the name of the metamethod that each is. */
export type Metamethods = readonly (readonly [name: string, pointer: number])[];

interface Definition {
  metamethods: Metamethods;
  /** Whether the type's values are plain tables. */
  isRecord: boolean;
  /** Where each state's registry keeps its copy. */
  registryKey: number;
}

export class Metatables {
  private readonly types = new Map<string, Definition>();
  /** The functions that have a copy in wasm. */
  readonly vectorFunctions: VectorFunction[] = [];
  /** Where the metatable of `Vec2` lies in each state's far block. */
  private vectorMetatable = 0;
  private pushVectorInWasm: PushVector | undefined;
  /** The keys of the tables that the engine makes most often. */
  readonly shapes: Record<"Vec2" | "Rect" | "Color" | "sides", TableShape>;

  constructor(
    private readonly vm: Vm,
    private readonly keys: Keys,
  ) {
    const { x, y, w, h, r, g, b, a, left, right, up, down } = keys;
    this.shapes = {
      Vec2: new TableShape(vm, [x, y]),
      Rect: new TableShape(vm, [x, y, w, h]),
      Color: new TableShape(vm, [r, g, b, a]),
      sides: new TableShape(vm, [left, right, up, down]),
    };
  }

  define(type: string, definition: Definition): void {
    this.types.set(type, definition);
  }

  /** Pushes this state's metatable for a type. */
  push(L: Thread, type: string): void {
    const { metamethods, registryKey } = this.definitionOf(type);
    const { heap, stack } = this.vm;
    if (!stack.recall(L, registryKey)) {
      this.pushNew(L, metamethods, type);
      stack.remember(L, registryKey);
    }
    // A script can reach this table, and must not get a finalizer by it.
    heap.ignoreGcAndMode(heap.table(stack.slot(L, -1)));
  }

  /** Pushes a new table of metamethods. With a `name`, that is its `__name`. */
  pushNew(L: Thread, metamethods: Metamethods, name?: string): void {
    const { stack } = this.vm;
    stack.pushTable(L, 0, metamethods.length + (name === undefined ? 0 : 1));
    for (const [key, pointer] of metamethods) {
      stack.pushFunction(L, pointer);
      stack.setField(L, key);
    }
    if (name === undefined) return;
    stack.pushString(L, name);
    stack.setField(L, this.keys.__name);
  }

  /** Pushes an empty table of a declared type, with room for this many fields. */
  pushRecord(L: Thread, type: string, fields: number): void {
    this.vm.stack.pushTable(L, 0, fields);
    this.push(L, type);
    this.vm.c.lua_setmetatable(L, -2);
  }

  /** Pushes a userdata of a declared type, and returns the address of its bytes. */
  pushUserdata(L: Thread, type: string, bytes: number): number {
    const data = this.vm.c.lua_newuserdatauv(L, bytes, 0);
    this.push(L, type);
    this.vm.c.lua_setmetatable(L, -2);
    return data;
  }

  /** Notes where the image of a new state has the metatable of `Vec2`. */
  prepare(L: Thread): void {
    const { stack, states } = this.vm;
    this.push(L, "Vec2");
    this.vectorMetatable = states.image.farOffset(stack.slot(L, -1));
    stack.pop(L);
  }

  /**
   * Call it once the image of a new state is ready. `fields` is the distance of the table of `Object`'s fields from a
   * main thread, and `assign` is `Object`'s `__newindex`.
   */
  speedUpVectors(fields: number, assign: number): void {
    const { x, y, position } = this.keys;
    const places = {
      x: x.offset,
      y: y.offset,
      position: position.offset,
      fields,
      metatable: this.vectorMetatable,
      allocator: this.vm.states.allocator,
    };
    const findMethod = new Map(this.definitionOf("Vec2").metamethods).get("__index") ?? 0;
    this.pushVectorInWasm = moveVectorsToWasm(this.vm.wasm, this.vectorFunctions, places, findMethod, assign);
  }

  pushVec2(L: Thread, x: number, y: number): void {
    if (this.pushVectorInWasm) return void this.pushVectorInWasm(L, x, y);
    this.pushRecord(L, "Vec2", 2);
    this.putNumber(L, this.keys.x, x);
    this.putNumber(L, this.keys.y, y);
  }

  /** Pushes a Rect or a Color, from its four numbers. */
  pushFour(L: Thread, type: "Rect" | "Color", first: number, second: number, third: number, fourth: number): void {
    const { heap } = this.vm;
    const shape = this.shapes[type];
    this.pushRecord(L, type, 4);
    shape.addKeys(L);
    heap.setNumber(shape.slot(0), first);
    heap.setNumber(shape.slot(1), second);
    heap.setNumber(shape.slot(2), third);
    heap.setNumber(shape.slot(3), fourth);
  }

  /** Sets a field of the table on top of the stack. */
  putNumber(L: Thread, key: Key, value: number): void {
    const { c, stack } = this.vm;
    stack.pushKey(L, key);
    stack.pushNumber(L, value);
    c.lua_rawset(L, -3);
  }

  /** Whether this names one of the engine's types of plain table, such as `Vec2`. */
  isRecordType(name: string): boolean {
    return this.types.get(name)?.isRecord === true;
  }

  /** The engine's name for the type of the value in a slot. A script can forge it, so trust no memory to it. */
  typeOf(state: Thread, slot: number): string | undefined {
    const { heap } = this.vm;
    if (heap.isHandle(slot)) return kindOfHandle(heap.word(slot));
    return this.nameIn(state, heap.metatable(slot));
  }

  /** As `typeOf`, for the table at an address. */
  typeOfTable(state: Thread, table: number): string | undefined {
    return this.nameIn(state, this.vm.heap.metatableOf(table));
  }

  private nameIn(state: Thread, metatable: number): string | undefined {
    const { heap } = this.vm;
    const name = metatable && heap.field(state, metatable, this.keys.__name);
    return heap.isString(name) ? heap.string(name) : undefined;
  }

  /**
   * The address of the bytes of the userdata at `index`, or 0 if it is not one of this type. Scripts cannot change a
   * userdata's metatable, so this can be trusted.
   */
  userdataAt(L: Thread, index: number, type: string): number {
    const { heap, stack } = this.vm;
    const slot = stack.slot(L, index);
    const data = heap.userdata(slot);
    const metatable = data && heap.metatable(slot);
    if (metatable === 0 || !stack.recall(L, this.definitionOf(type).registryKey)) return 0;
    const expected = heap.table(stack.slot(L, -1));
    stack.pop(L);
    return metatable === expected ? data : 0;
  }

  /** The value at a stack index, as an error message shows it: `"text"`, `nil`, `a Vec2`. */
  describe(L: Thread, index: number): string {
    return this.describeSlot(this.vm.stack.stateOf(L), this.vm.stack.slot(L, index));
  }

  describeSlot(state: Thread, slot: number): string {
    const { heap } = this.vm;
    const type = heap.typeName(slot);
    if (type === "nil") return type;
    if (type === "boolean") return String(heap.isTruthy(slot));
    if (type === "number") return String(heap.number(slot)).replace("NaN", "nan").replace("Infinity", "inf");
    if (type === "string") return JSON.stringify(heap.string(slot).slice(0, 40));
    const name = this.typeOf(state, slot) ?? type;
    return name.startsWith("the ") ? name : `${/^[AEIOU]/i.test(name) && type !== name ? "an" : "a"} ${name}`;
  }

  private definitionOf(type: string): Definition {
    const definition = this.types.get(type);
    if (!definition) throw new TypeError(`${type} is not a declared type`);
    return definition;
  }
}
