// Reads back what a script has changed in its global `Object`: the box, and the keys of `state` that mean something to
// the engine, such as `collides` and `depth`. It runs after every call, straight from Lua's heap.
//
// Those keys are read again only when one of them has changed, and only then do renderers and looks hear of it. So a
// game pays for none of the keys that it does not set.

import type { Edition } from "../formats/config/edition.ts";
import { fieldNamed, type Name, names, USED_NAMES } from "../lua/fields.ts";
import { BOX_READ, KnownHashes } from "../lua/object-watch.ts";
import type { Vm } from "../lua/vm.ts";
import type { Bodies } from "../movement/bodies.ts";
import type { GameObject } from "../world/game-object.ts";
import { ALL_GROUPS } from "../world/game-object.ts";
import { Solidity } from "../world/solidity.ts";
import { ticksOf } from "../world/time.ts";
import type { World } from "../world/world.ts";
import { flagIn, isOn } from "./flags.ts";
import type { Keys } from "./keys.ts";
import type { Metatables } from "./metatables.ts";
import type { ObjectTable } from "./object-table.ts";

const MAX_GROUPS = 32;

/** The longest list of group names. It is read after every call, where no budget counts the time. */
const MAX_GROUPS_TEXT = 1000;

/** Hears of changes on behalf of the parts that build on scripting: drawing, and kits. */
export interface ObjectObserver {
  /** Anything in the object's Lua state may have changed. */
  onChange(object: GameObject): void;
  /** A call into the object has ended and been read back. Its Lua state is still in the processor's cache. */
  onCalled(object: GameObject): void;
  /** As `onChange`, for an object that has `isWatched` set. Its box has been read by now. */
  onWatchedChange(object: GameObject): void;
  /**
   * The object's size, or a key of `Object.state` that is ever looked up with `fieldNamed`, may have changed. Returns
   * what is wrong with its variables, if anything is.
   */
  onVariablesChange(object: GameObject, hasRenderer: boolean): string | undefined;
}

/** These are looked up by name, not as pinned keys, since that is how `ObjectWatch` learns of them. */
const KEYS = names([
  "renderer",
  "pausable",
  "depth",
  "visible",
  "semisolid",
  "collides",
  "collision_group",
  "collides_with",
]);

interface Parts {
  edition: Edition;
  vm: Vm;
  keys: Keys;
  world: World;
  metatables: Metatables;
  objectTable: ObjectTable;
  bodies: Bodies;
  observer: ObjectObserver;
}

export class ObjectReader {
  private readonly hashes: KnownHashes;

  constructor(private readonly parts: Parts) {
    this.hashes = new KnownHashes(parts.vm.heap);
  }

  /** Makes the next reading of an object, or of every object, a whole one. */
  forget(object?: GameObject): void {
    this.hashes.forget(object?.slot);
  }

  /** Reads everything again. Returns what is wrong with it, if anything is. */
  read(object: GameObject): string | undefined {
    this.forget(object);
    this.parts.objectTable.catchUp(object);
    return this.readChanges(object);
  }

  /** As `read`, for when nothing but the object's Lua state has changed since the last reading. */
  readChanges(object: GameObject): string | undefined {
    const { vm, objectTable, bodies, observer } = this.parts;
    observer.onChange(object);
    let settings = objectTable.watch.readObject(object.state);
    const { f64 } = vm.heap;
    const x = f64[BOX_READ];
    const y = f64[BOX_READ + 1];
    const width = f64[BOX_READ + 2];
    const height = f64[BOX_READ + 3];
    if (!(Math.abs(x + y + width + height) < Infinity)) return this.repair(object);
    if (x !== object.x || y !== object.y || width !== object.width || height !== object.height) {
      const { box } = bodies;
      box[0] = x;
      box[1] = y;
      box[2] = width;
      box[3] = height;
      bodies.takeBox(object);
    }
    if (object.isWatched) {
      observer.onWatchedChange(object);
      settings = objectTable.watch.readObject(object.state);
    }
    if (settings === 0) return undefined;
    // A sheet's frames can depend on the object's size, and a name that has since come into use was not watched.
    const note = object.width * 4099 + object.height + USED_NAMES.count * 2 ** 26;
    if (object.slot >= 0 && this.hashes.isSame(object.slot, note)) return undefined;
    const problem = this.readSettings(object, settings);
    if (problem) this.forget(object);
    return problem;
  }

  /** Reads the keys of `state` that mean something to the engine. */
  private readSettings(object: GameObject, table: number): string | undefined {
    const { vm, world } = this.parts;
    const { heap } = vm;
    const { state } = object;
    const slotOf = (name: Name): number => fieldNamed(heap, state, table, name);
    const problem = this.parts.observer.onVariablesChange(object, heap.isTruthy(slotOf(KEYS.renderer)));
    if (this.parts.edition.hasPause) {
      const ignoresPause = flagIn(heap, state, table, KEYS.pausable) === false;
      if (ignoresPause !== object.ignoresPause) this.changeClock(object, ignoresPause);
    }
    const depth = heap.number(slotOf(KEYS.depth));
    object.depth = Number.isNaN(depth) ? 0 : depth;
    const visible = slotOf(KEYS.visible);
    object.visible = heap.isNil(visible) ? (object.origin?.source.visible ?? true) : isOn(heap, visible);
    let solidity: number = Solidity.none;
    if (isOn(heap, slotOf(KEYS.semisolid))) solidity = Solidity.oneWay;
    else if (isOn(heap, slotOf(KEYS.collides))) solidity = Solidity.solid;
    if (solidity !== object.solidity) {
      object.solidity = solidity;
      world.objects.reindex(object);
    }
    const group = this.groupBits(slotOf(KEYS.collision_group), 1);
    const mask = this.groupBits(slotOf(KEYS.collides_with), ALL_GROUPS);
    if (Number.isNaN(group + mask)) {
      const key = Number.isNaN(group) ? KEYS.collision_group : KEYS.collides_with;
      return `state.${key.text} must name collision groups, as "a, b" or {"a", "b"}; a game can have ${MAX_GROUPS}`;
    }
    object.group = group;
    object.mask = mask;
    return problem;
  }

  /** Moves an object, with its timers and its animation, between real time and the world's. */
  private changeClock(object: GameObject, ignoresPause: boolean): void {
    const { world } = this.parts;
    const before = ticksOf(world, object);
    object.ignoresPause = ignoresPause;
    const shift = ticksOf(world, object) - before;
    if (shift === 0) return;
    if (object.playhead) object.playhead = { ...object.playhead, tick: object.playhead.tick + shift };
    for (const [id, task] of world.tasks)
      if (task.owner === object.id) world.tasks.set(id, { ...task, due: task.due + shift });
  }

  /** The bits of the collision groups that a slot names. NaN if it holds neither names nor a list of them, or if there are too many groups. */
  private groupBits(slot: number, fallback: number): number {
    const { heap } = this.parts.vm;
    if (heap.isNil(slot)) return fallback;
    const table = heap.table(slot);
    if (table === 0) return this.bitsOfNames(slot);
    let bits = 0;
    for (let i = 0, size = Math.min(MAX_GROUPS, heap.arraySize(table)); i < size; i++) {
      const item = heap.arraySlot(table, i);
      if (heap.isNil(item)) break;
      const more = this.bitsOfNames(item);
      if (Number.isNaN(more)) return more;
      bits |= more;
    }
    return bits;
  }

  private bitsOfNames(slot: number): number {
    const { world, vm } = this.parts;
    if (!vm.heap.isString(slot) || vm.heap.stringLength(slot) > MAX_GROUPS_TEXT) return Number.NaN;
    const text = vm.heap.string(slot);
    const known = world.groups.indexOf(text);
    if (known >= 0) return 1 << known;
    let bits = 0;
    for (const name of text.match(/[^\s,]+/g) ?? []) {
      if (!world.groups.includes(name)) {
        if (world.groups.length === MAX_GROUPS) return Number.NaN;
        world.groups = [...world.groups, name];
      }
      bits |= 1 << world.groups.indexOf(name);
    }
    return bits;
  }

  /** Says which number is bad, and puts the last good box back. */
  private repair(object: GameObject): string {
    const { vm, keys } = this.parts;
    const { state } = object;
    let problem = "Object.position and Object.size must be Vec2s of finite numbers";
    for (const key of [keys.size, keys.position]) {
      const table = this.parts.objectTable.table(state, key);
      for (const axis of table ? [keys.y, keys.x] : []) {
        const slot = vm.heap.field(state, table, axis);
        if (Number.isFinite(vm.heap.number(slot))) continue;
        problem = `Object.${key.name}.${axis.name} must be a finite number, not ${this.parts.metatables.describeSlot(state, slot)}`;
      }
    }
    this.parts.objectTable.writeBox(object);
    return problem;
  }
}
