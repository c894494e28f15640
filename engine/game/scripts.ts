// Calls into objects' scripts. Every call goes through `finish`, which reads back what the script changed
// and stops the object if it failed.

import { ArgumentError } from "../api/basic-types.ts";
import { pushValue, readValue } from "../api/crossing.ts";
import { type Problem, problemKey } from "../files/problem.ts";
import { type Fault, ScriptError } from "../lua/fault.ts";
import type { Key } from "../lua/heap.ts";
import { ALL_RESULTS, Tag } from "../lua/layout.ts";
import { STATE_OWNER } from "../lua/states.ts";
import type { Thread } from "../lua/wasm.ts";
import { describeObject, type GameObject } from "../world/game-object.ts";
import type { Value } from "../world/value.ts";
import { Callback, type CallbackName, FREQUENT_CALLBACKS } from "./callbacks.ts";
import type { Game } from "./game.ts";

/** However many of a script's instances loop endlessly in one tick, each gets this share of the budget. */
const SMALLEST_BUDGET_SHARE = 1 / 4096;
const CROSS_CALL_COST = 50;

export class Scripts {
  /** Calls into Lua so far. */
  calls = 0;
  /** Runs before each engine function that changes the game. */
  beforeEffect: (label: string) => void = () => {};
  /** The objects whose code is running, outermost first. */
  private readonly running: GameObject[] = [];
  /** For scripts that ran out of budget or memory this tick: the share of the budget that the next gets. */
  private readonly suspects = new Map<string, number>();

  constructor(private readonly game: Game) {}

  /** The object whose code is running. */
  get self(): GameObject {
    return this.running[this.running.length - 1];
  }

  ownerOf(state: Thread): number {
    return this.game.vm.heap.word(state + STATE_OWNER);
  }

  /** Brings the world up to date with what the running script has changed so far, and returns its object. */
  sync(): GameObject {
    const { self } = this;
    const problem = self && this.game.mirror.read(self);
    if (problem) throw new ScriptError(problem);
    return self;
  }

  forgetSuspects(): void {
    if (this.suspects.size > 0) this.suspects.clear();
  }

  /** Pushes a global function for `finish` to call. Returns false if there is nothing to call. */
  begin(object: GameObject, name: Key | CallbackName): boolean {
    const { state } = object;
    if (object.stopped || state === 0) return false;
    const { vm, globals } = this.game;
    const { heap, stack } = vm;
    this.beginAny(object);
    if (typeof name === "string") {
      globals.push(state);
      stack.getField(state, -1, name);
      stack.dropUnderTop(state);
    } else stack.pushSlot(state, heap.field(state, globals.table(state), name));
    const slot = stack.slot(state, -1);
    if (heap.isFunction(slot) || heap.tag(slot) === Tag.table) return true;
    const isSet = heap.isTruthy(slot);
    const text = typeof name === "string" ? name : name.name;
    const message = `the global ${text} is a ${heap.typeName(slot)}, but the engine calls it as a callback; rename it`;
    stack.pop(state, 2);
    if (isSet) this.stop(object, text, { kind: "error", message, traceback: [] });
    else if (typeof name !== "string") this.findCallbacks(object);
    return false;
  }

  /** Starts a call whose function the caller pushes. */
  beginAny(object: GameObject): void {
    if (this.running.length > 0) this.sync();
    this.game.vm.begin(object.state);
  }

  /** Makes the call. Returns true, with the results on the object's stack, if it went well. */
  finish(object: GameObject, label: string, args: number, results = 0): boolean {
    const fault = this.attempt(object, args, results);
    if (fault) this.stop(object, label, fault);
    if (this.running.length > 0 && this.self.stopped) this.game.vm.abort();
    return fault === undefined;
  }

  /** Makes the call, and leaves any fault to the caller. */
  attempt(object: GameObject, args: number, results: number): Fault | undefined {
    const { vm, mirror, globals } = this.game;
    const { state } = object;
    const below = results === 0 ? 0 : vm.stack.top(state) - args - 2;
    if (this.suspects.size > 0) vm.nextBudget = vm.limits.instructions * (this.suspects.get(object.folder) ?? 0);
    this.calls++;
    this.running.push(object);
    let fault = vm.call(state, args, results);
    const problem = mirror.read(object);
    this.running.pop();
    if (globals.takeChanged(state)) this.findCallbacks(object);
    if (problem && !fault) {
      if (results !== 0) vm.stack.setTop(state, below);
      fault = { kind: "error", message: problem, traceback: [] };
    }
    return fault;
  }

  /** Calls a callback that runs rarely. */
  notify(object: GameObject, name: CallbackName, values: Value[] = []): void {
    if (object.life === "deleted" || !this.begin(object, name)) return;
    for (const value of values) pushValue(this.game, object.state, value);
    this.finish(object, name, values.length);
  }

  /** Calls `on_message`, from the running object. */
  send(object: GameObject, name: string, payload: Value): Value[] {
    const sender: Value = { kind: "handle", handle: this.self.id };
    this.game.vm.charge(CROSS_CALL_COST);
    if (object.life === "deleted" || !this.begin(object, "on_message")) return [];
    return this.finishWith(object, "on_message", [name, payload, sender]);
  }

  /** Calls a function in an object's state, with values from another. */
  exchange(object: GameObject, label: string, pushFunction: (H: Thread) => void, values: Value[]): Value[] {
    if (object.stopped) return [];
    this.beginAny(object);
    pushFunction(object.state);
    return this.finishWith(object, label, values);
  }

  /** Lends `use` an object's stack, with no call into its code. */
  visit<T>(object: GameObject, use: (H: Thread) => T): T {
    const { stack } = this.game.vm;
    if (object.state === 0) this.game.lifecycle.openState(object);
    stack.reserve(object.state, 20);
    const top = stack.top(object.state);
    try {
      return use(object.state);
    } finally {
      // After a Lua error, the running state's stack belongs to the error.
      if (object !== this.self || !this.game.vm.isUnwinding) stack.setTop(object.state, top);
    }
  }

  /** Call it after the running script has written into another object's state. */
  afterWrite(object: GameObject): void {
    const { vm, mirror } = this.game;
    if (this.game.globals.takeChanged(object.state)) this.findCallbacks(object);
    const problem = mirror.read(object);
    if (problem) throw new ScriptError(problem);
    if (vm.states.usedBytes(object.state) > 2 * vm.limits.memory) {
      throw new ScriptError(`out of memory: this has filled ${describeObject(object)}`);
    }
  }

  findCallbacks(object: GameObject): void {
    const { vm, globals, keys, world } = this.game;
    const { state } = object;
    let callbacks = 0;
    if (!object.stopped && object.life !== "deleted") {
      for (const name of FREQUENT_CALLBACKS) {
        // `tick = false` may be changed without the engine hearing of it, so it counts.
        if (!vm.heap.isNil(vm.heap.field(state, globals.table(state), keys[name]))) callbacks |= Callback[name];
      }
    }
    world.objects.setCallbacks(object, callbacks);
    this.game.pictures.touch(object);
  }

  stop(object: GameObject, label: string, fault: Fault): void {
    if (fault.kind === "aborted") return;
    // In endless recursion every instance of the script on the way down is the same mistake.
    const culprits = fault.kind === "depth" ? this.running.filter((it) => it.folder === object.folder) : [];
    const problem = this.describeFault(culprits[0] ?? object, label, fault);
    for (const culprit of [...culprits, object]) {
      culprit.stopped = true;
      culprit.fault = { kind: fault.kind, key: problemKey(problem) };
      this.findCallbacks(culprit);
    }
    if (fault.kind === "budget" || fault.kind === "memory") {
      // Hundreds of instances with one endless loop must not freeze the game for a whole budget each.
      this.suspects.set(object.folder, Math.max(SMALLEST_BUDGET_SHARE, (this.suspects.get(object.folder) ?? 1) / 4));
    }
    this.game.report(problem);
  }

  describeFault(object: GameObject, label: string, fault: Fault): Problem {
    const meant = this.game.bindings.suggestFor(fault.message);
    const last = fault.traceback.at(-1);
    const named = /^\w+$/.test(label) ? last?.replace(/function at line \d+$/, `function '${label}'`) : last;
    const { file = object.files[0] ?? `${object.folder}/main.lua`, line } = fault;
    return {
      severity: "error",
      file,
      line,
      message: meant ? `${fault.message}; did you mean ${meant}?` : fault.message,
      context: `in ${label} of ${describeObject(object)}`,
      traceback: named ? [...fault.traceback.slice(0, -1), named] : [],
    };
  }

  private finishWith(object: GameObject, label: string, values: Value[]): Value[] {
    const { game } = this;
    const { stack } = game.vm;
    const { state } = object;
    const below = stack.top(state) - 2;
    stack.reserve(state, values.length + 12);
    for (const value of values) pushValue(game, state, value);
    if (!this.finish(object, label, values.length, ALL_RESULTS)) return [];
    try {
      const count = stack.top(state) - below;
      stack.reserve(state, 12);
      return Array.from({ length: count }, (_, index) => readValue(game, state, below + index + 1));
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      this.stop(object, label, {
        kind: "error",
        message: `what it returned cannot cross: ${error.message}`,
        traceback: [],
      });
      return [];
    } finally {
      if (object !== this.self || !game.vm.isUnwinding) stack.setTop(state, below);
    }
  }
}
