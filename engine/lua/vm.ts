// Every call from the engine into Lua, and from Lua back into the engine, goes through here. Each call into Lua gets a
// budget of instructions and a limit on memory, and whatever goes wrong in it comes back as a `Fault`.

import { ScriptError } from "../errors/script-error.ts";
import type { Limits } from "../formats/config/game-config.ts";
import type { Fault } from "./fault.ts";
import { Tracer } from "./fault.ts";
import type { Heap } from "./heap.ts";
import {
  C_CALLS_MASK,
  THREAD_ALLOW_HOOK,
  THREAD_C_CALLS,
  THREAD_ERROR_HANDLER,
  THREAD_HOOK_COUNTDOWN,
  THREAD_HOOK_PERIOD,
} from "./layout.ts";
import { normalizePrintedNans } from "./nan.ts";
import {
  ALLOCATION_COST,
  BUDGET_LEFT,
  BYTES_PER_INSTRUCTION,
  HOST_CALL_COST,
  IS_INTERCEPTED,
  MAX_TOTAL_MEMORY,
  UNASKED_BYTES,
} from "./running-call.ts";
import { Stack } from "./stack.ts";
import { STATE_EXTRA_ROOM, States } from "./states.ts";
import { HOOK_MASK_COUNT, LONG_JUMP, type LuaC, type Thread, type Wasm } from "./wasm.ts";

/** Takes its arguments from the stack, pushes its results and returns how many there are. */
export type HostFunction = (L: Thread) => number;

/**
 * What a host function is to the game. A `query` only gives a result. An `assignment` (`target[key] = value`) or a
 * `command` sets something, and may be done again. An `effect`, such as a spawn, must not be.
 */
export interface HostRole {
  label: string;
  kind: "query" | "assignment" | "command" | "effect";
}

export type Interceptor = (L: Thread, role: HostRole, fn: HostFunction) => number;

/** Calls that may be under way at once, each made from inside the one before. */
export const MAX_CALL_DEPTH = 80;

/** Lua calls the hook, which checks the budget, after every so many instructions. */
const HOOK_PERIOD = 1000;
// In instructions, as the costs in `running-call.ts` are.
const HOST_ERROR_COST = 2000;
const THROW_COST = 1000;
/** Past its budget by this much, a call gets no more memory: the hook may never run in short coroutines. */
const MAX_OVERRUN = 1_000_000;

export class Vm {
  readonly c: LuaC;
  readonly heap: Heap;
  readonly stack: Stack;
  readonly states: States;
  readonly tracer: Tracer;
  /** The budget of the next call, if it is to be less than the limit. */
  nextBudget = 0;
  /** What all calls into Lua have cost so far, in instructions. It only grows, and snapshots leave it out. */
  work = 0;
  /** The thread that last called the host. */
  thread: Thread = 0;
  /** Runs whenever a call into Lua ends, for as long as it is set. */
  afterCall: (() => void) | undefined;
  private interceptor: Interceptor | undefined;
  private readonly hook: number;
  private readonly errorHandler: number;

  // The call under way. Between ticks there is none, so a snapshot needs nothing from here.
  private depth = 0;
  private state: Thread = 0;
  /** A fault that no `pcall` can catch. Once it is set, the call cannot go on. */
  private fatalFault: Fault | undefined;
  /** The ordinary error that is ending the call, as the error handler saw it. */
  private fault: Fault | undefined;
  /** Whether a nested call has already run past a limit at no cost to its caller, in this outermost call. */
  private hasRefunded = false;
  /** A likely cause, to be named if the call runs past its budget. */
  private budgetAdvice = "";

  constructor(
    readonly wasm: Wasm,
    public limits: Limits,
  ) {
    this.c = wasm.c;
    this.heap = wasm.heap;
    this.stack = new Stack(wasm.c, wasm.heap);
    this.tracer = new Tracer(wasm);
    this.states = new States(wasm, (state, used, added) => this.mayGrow(state, used, added));
    this.hook = wasm.addFunction((L) => this.onHook(L), 2, false);
    this.errorHandler = wasm.addFunction((L) => this.onError(L), 1, true);
    wasm.beforeLongJump = () => this.onThrow();
    normalizePrintedNans(wasm);
    this.budgetLeft = Infinity;
    this.noteRefusal(false);
  }

  private get budgetLeft(): number {
    return this.heap.f64[BUDGET_LEFT >> 3];
  }

  private set budgetLeft(instructions: number) {
    this.heap.f64[BUDGET_LEFT >> 3] = instructions;
  }

  /** While one is set, it runs in place of each host function that has a role. Hot reload learns from it what a script does. */
  intercept(interceptor: Interceptor | undefined): void {
    this.interceptor = interceptor;
    this.heap.setWord(IS_INTERCEPTED, interceptor ? 1 : 0);
  }

  /** Builds the image that every state starts as. */
  prepareStates(prepare: (L: Thread) => void): void {
    this.states.buildImage((L) => {
      prepare(L);
      this.c.lua_sethook(L, this.hook, HOOK_MASK_COUNT, HOOK_PERIOD);
    });
  }

  /** While states are being prepared: keeps the value on top at one distance from every main thread, and returns it. */
  pin(L: Thread): number {
    return this.states.image.pin(L, this.stack.slot(L, -1));
  }

  /** Makes a function that any state can call. Register each once, not once for each state. */
  register(fn: HostFunction, role?: HostRole): number {
    const guarded = (L: Thread): number => {
      this.thread = L;
      this.budgetLeft -= HOST_CALL_COST;
      let message: string;
      try {
        const results = this.interceptor && role ? this.interceptor(L, role, fn) : fn(L);
        if (this.fatalFault === undefined && this.budgetLeft >= 0) return results;
        message = "";
      } catch (error) {
        if (error === LONG_JUMP) throw error;
        this.budgetLeft -= HOST_ERROR_COST;
        if (error instanceof ScriptError) message = error.message;
        else message = `the engine failed: ${error instanceof Error ? error.stack : error}`;
      }
      if (this.fatalFault !== undefined || this.budgetLeft < 0) return this.halt(L);
      this.stack.setTop(L, 0);
      this.stack.pushString(L, this.tracer.where(L) + message);
      return this.c.lua_error(L);
    };
    return this.wasm.addFunction(guarded, 1, true);
  }

  /** Counts work that a host function is about to do against the running call's budget. */
  charge(instructions: number): void {
    this.budgetLeft -= instructions;
    if (this.budgetLeft < 0) throw new ScriptError("over budget");
  }

  /** Names a likely cause of an endless loop. It counts only from a call that has used half of its budget. */
  adviseIfOverBudget(advice: string): void {
    if (this.budgetLeft < this.limits.instructions / 2) this.budgetAdvice = ` ${advice}`;
  }

  /** Counts work that is already done. The running call ends at its next check, if that was too much. */
  spend(instructions: number): void {
    this.budgetLeft -= instructions;
  }

  /** In a `finally` of a host function: whether Lua has failed under it for lack of memory. */
  get isUnwinding(): boolean {
    return this.fatalFault !== undefined;
  }

  /** Makes the running call end as soon as the current host function returns. */
  abort(): void {
    this.fatalFault ??= { kind: "aborted", message: "", traceback: [] };
  }

  /** Ends the running call, when the current host function returns, with a fault that no `pcall` can catch. */
  fail(kind: Fault["kind"], message: string): void {
    this.fatalFault ??= this.faultIn(this.thread, kind, message);
  }

  /** Ends the running call as `fail` does, with the error and the traceback of a coroutine that has just failed. */
  failFrom(thread: Thread): void {
    const { heap } = this;
    const slot = this.stack.slot(thread, -1);
    const message = heap.isString(slot)
      ? heap.string(slot)
      : `error was called with a ${heap.typeName(slot)}, not a message`;
    this.fatalFault ??= this.faultIn(thread, "error", message);
  }

  /** Starts a call: push the function and its arguments next, then `call`. */
  begin(state: Thread): void {
    if (this.depth > 0) this.stack.reserve(state, 20);
    this.stack.pushFunction(state, this.errorHandler);
  }

  /**
   * Calls the function pushed since `begin`. Leaves its results on the stack, or leaves nothing and returns a fault.
   */
  call(state: Thread, args: number, results: number): Fault | undefined {
    const {
      heap,
      stack,
      depth,
      state: outerState,
      thread: outerThread,
      budgetLeft: outerBudgetLeft,
      fatalFault: outerFatalFault,
    } = this;
    const handler = stack.top(state) - args - 1;
    if (depth >= MAX_CALL_DEPTH) {
      stack.setTop(state, handler - 1);
      this.fail("depth", `scripts call each other more than ${MAX_CALL_DEPTH} deep: is this endless recursion?`);
      return { kind: "aborted", message: "", traceback: [] };
    }
    const budget = this.nextBudget || this.limits.instructions;
    const cCalls = heap.word(state + THREAD_C_CALLS);
    // All states share one C stack, so a nested call goes on counting from its caller's depth.
    if (depth > 0)
      heap.setWord(
        state + THREAD_C_CALLS,
        (cCalls & ~C_CALLS_MASK) | (heap.word(outerThread + THREAD_C_CALLS) & C_CALLS_MASK),
      );
    else this.hasRefunded = false;
    this.nextBudget = 0;
    this.depth = depth + 1;
    this.state = this.thread = state;
    this.budgetLeft = budget;
    this.noteRefusal(false);
    this.fatalFault = undefined;

    const status = this.c.lua_pcallk(state, args, results, handler, 0, 0);

    const fault = status === 0 && this.fatalFault === undefined ? undefined : this.takeFault(state);
    if (fault || results === 0) stack.setTop(state, handler - 1);
    else {
      this.c.lua_rotate(state, handler, -1);
      stack.pop(state);
    }
    if (depth === 0) this.work += HOST_CALL_COST + (budget - this.budgetLeft);
    this.budgetAdvice = "";
    this.afterCall?.();
    // A caller pays for the work that it causes, but not for the first endless loop that it runs into.
    const isRefunded = fault !== undefined && (fault.kind === "budget" || fault.kind === "memory") && !this.hasRefunded;
    this.hasRefunded ||= isRefunded;
    this.budgetLeft = isRefunded ? outerBudgetLeft : outerBudgetLeft - (budget - this.budgetLeft);
    if (depth > 0) heap.setWord(state + THREAD_C_CALLS, cCalls);
    this.depth = depth;
    this.state = outerState;
    this.thread = outerThread;
    this.fatalFault = outerFatalFault;
    return fault;
  }

  private takeFault(state: Thread): Fault {
    const slot = this.stack.slot(state, -1);
    const message = this.heap.isString(slot) ? this.heap.string(slot) : "error";
    const fault = this.fatalFault ?? this.fault ?? this.tracer.fault(state, "error", message);
    this.fault = undefined;
    return fault;
  }

  private onError(L: Thread): number {
    if (this.fatalFault) return 1;
    const { heap, stack } = this;
    const isText = heap.isString(stack.slot(L, 1));
    this.c.luaL_tolstring(L, 1, 0);
    const text = heap.string(stack.slot(L, -1));
    const isAddress = !isText && /^\w+: 0x/.test(text);
    const message = isAddress ? `error was called with a ${heap.typeName(stack.slot(L, 1))}, not a message` : text;
    // Level 0 is this handler.
    this.fault = this.tracer.fault(L, "error", message, 1);
    return 1;
  }

  private onHook(L: Thread): void {
    const period = this.heap.word(L + THREAD_HOOK_PERIOD);
    this.budgetLeft -= period;
    if (this.fatalFault !== undefined || this.budgetLeft < 0) this.halt(L);
    if (period !== HOOK_PERIOD) this.c.lua_sethook(L, this.hook, HOOK_MASK_COUNT, HOOK_PERIOD);
  }

  /** Raises an error now and at each later instruction, so that no `pcall` can keep the call alive. */
  private halt(L: Thread): never {
    this.fatalFault ??= this.overBudget(L);
    for (const thread of [L, this.state]) this.c.lua_sethook(thread, this.hook, HOOK_MASK_COUNT, 1);
    // Lua turns hooks off inside a hook, which would let an error handler or `__close` loop for ever.
    this.heap.u8[L + THREAD_ALLOW_HOOK] = 1;
    this.heap.setWord(L + THREAD_ERROR_HANDLER, 0);
    this.stack.reserve(L, 1);
    this.stack.pushBoolean(L, false);
    return this.c.lua_error(L);
  }

  private overBudget(L: Thread): Fault {
    const cause = `ran past the budget of ${this.limits.instructions} instructions: is this an endless loop?${this.budgetAdvice}`;
    return this.faultIn(L, "budget", `${cause} (limits.instructions in game.json sets the budget)`);
  }

  /** A fault at a thread's current line. A coroutine that is only an engine function gets the main thread's line. */
  private faultIn(L: Thread, kind: Fault["kind"], message: string): Fault {
    const fault = this.tracer.fault(L, kind, message);
    return fault.line === undefined && this.state !== 0 ? this.tracer.fault(this.state, kind, message) : fault;
  }

  /**
   * Whether a state may allocate. Only the running state is refused: no other has a protected call to catch the error.
   */
  mayGrow(state: Thread, used: number, added: number): boolean {
    this.budgetLeft -= added / BYTES_PER_INSTRUCTION + ALLOCATION_COST;
    if (state !== this.state) return true;
    if (this.budgetLeft < 0) this.heap.setWord(state + THREAD_HOOK_COUNTDOWN, 1);
    const room = this.limits.memory + this.heap.word(state + STATE_EXTRA_ROOM);
    const fits = used <= room && this.states.totalBytes + added <= MAX_TOTAL_MEMORY;
    const isRefused = !fits || this.budgetLeft < -MAX_OVERRUN;
    this.noteRefusal(isRefused);
    // Lua answers a refusal with a full collection, then asks again.
    if (!fits) this.budgetLeft += added / BYTES_PER_INSTRUCTION - (used - added) / BYTES_PER_INSTRUCTION;
    return !isRefused;
  }

  /** After a refusal the allocator asks about every request, so that the next one to be granted clears the refusal. */
  private noteRefusal(isRefused: boolean): void {
    this.heap.setWord(UNASKED_BYTES, isRefused ? 0 : this.limits.memory);
  }

  private onThrow(): void {
    this.budgetLeft -= THROW_COST;
    if (this.heap.word(UNASKED_BYTES) !== 0) return;
    this.noteRefusal(false);
    const isShared = this.states.totalBytes > MAX_TOTAL_MEMORY - this.limits.memory;
    const cause = isShared
      ? `out of memory: all scripts together may use ${MAX_TOTAL_MEMORY / 2 ** 20} MB`
      : `out of memory: an object may use ${this.limits.memory / 2 ** 20} MB (limits.memory_mb in game.json)`;
    this.fatalFault ??=
      this.budgetLeft < -MAX_OVERRUN ? this.overBudget(this.state) : this.tracer.fault(this.state, "memory", cause);
    this.c.lua_sethook(this.state, this.hook, HOOK_MASK_COUNT, 1);
  }
}
