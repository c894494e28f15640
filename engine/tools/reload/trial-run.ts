// Runs an object's script from the start in a spare Lua state, to see what a fresh object would be: its values after
// the top level and `init`, and what it asked of the engine. A trial changes the world, so the caller restores a
// snapshot afterwards.

import type { Problem } from "../../errors/problem.ts";
import { tableValue, type Value } from "../../formats/values/value.ts";
import type { Game } from "../../game/game.ts";
import type { Box } from "../../geometry/box.ts";
import { placeOfCall } from "../../lua/call-place.ts";
import type { Collector } from "../../lua/collector.ts";
import { registryKey } from "../../lua/stack.ts";
import { type GraphNode, type GraphValue, ValueGraph } from "../../lua/value-graph.ts";
import type { HostFunction } from "../../lua/vm.ts";
import type { Thread } from "../../lua/wasm.ts";
import { declareHandleKind, makeHandle } from "../../scripting/handles.ts";
import { type Canvas, withoutOwners } from "../../world/canvas.ts";
import type { GameObject } from "../../world/game-object.ts";
import { describeCall, type EngineCall } from "./call-changes.ts";
import { canvasesOf } from "./canvas-updates.ts";
import { DependentWrites } from "./dependent-writes.ts";
import { FileRun, type LuaParts } from "./file-runs.ts";
import type { EditedTexts } from "./notices.ts";
import { engineRoots, fileRoots, givenFunctions, type Roots } from "./roots.ts";
import type { Version } from "./version.ts";

export interface Trial {
  roots: Roots;
  /** See `givenFunctions`. */
  given?: GraphValue;
  /** The calls that change the game, in order. */
  calls: EngineCall[];
  /** For each handle and userdata: the call that gave it. */
  makers: Map<GraphNode, EngineCall>;
  /** The nodes that the engine keeps in a state's registry, such as the metatable of Vec2s, with their keys there. */
  registryKeys: Map<GraphNode, number>;
  /** The canvases that it made, as it left them. */
  canvases: Canvas[];
  /** The box that it began with. */
  box: Box;
  /** The files that it ran. */
  files: readonly string[];
  /** The files that it ran only because the live object has, which required them later in its life. */
  lateFiles: readonly string[];
  /** What stopped it, and in which stage. */
  failure: { stage: "top level" | "late files" | "init"; problem: Problem } | undefined;
}

/** What an object started with before its `config.json` or its map was saved. */
export interface EarlierStart {
  /** The edited variables, with their old values. */
  variables: [Value, Value][];
  /** Those variables as text, by which an edit that is undone is known. */
  texts: EditedTexts;
  /** Its box, if it has been moved or resized. */
  box: Box | undefined;
}

export interface TrialOptions {
  /** The engine's globals to make before the script runs. */
  engineNames: readonly string[];
  /** For a trial of old code: the versions whose names its variables take afterwards. */
  adopted: readonly Version[];
  /** Those of `Trial.lateFiles` to run. By default, every file of the object's that the top level does not. */
  lateFiles?: readonly string[];
  runsInit: boolean;
  earlier?: EarlierStart;
}

type Parts = LuaParts &
  Pick<Game, "world" | "log" | "startup" | "scripts" | "objectTable" | "finder" | "project" | "memory">;

/** A table in the spare state whose keys are the values that have been read, so that none is freed. */
const ANCHORS = registryKey();

export class TrialRunner {
  private readonly callBack: number;
  private inLua: (L: Thread) => void = () => {};

  constructor(
    private readonly parts: Parts,
    private readonly collector: Collector,
  ) {
    this.callBack = parts.vm.register((L) => {
      this.inLua(L);
      return 0;
    });
  }

  /** `object` is in the world. If it has a state, that is left as it is. */
  run(object: GameObject, options: TrialOptions): Trial {
    const { vm, world, startup, log, objectTable, memory } = this.parts;
    const { state, files, stage, stopped, life, x, y, width, height } = object;
    const counts = new Map(state === 0 ? [] : files.map((path) => [path, FileRun.allOf(this.parts, state, path)]));
    const included = new Set([...counts].flatMap(([path, runs]) => (runs[0]?.chunk ? [path] : [])));
    const start = options.earlier?.box ?? object.startBox ?? object;
    const box = { x: start.x, y: start.y, width: start.width, height: start.height };
    objectTable.catchUp(object);
    Object.assign(object, { stopped: false, life: "alive", stage: "new", files: [], ...box });
    const variables = tableValue([...(options.earlier?.variables ?? []), ...(object.spawnedWith?.entries ?? [])]);
    const trial: Trial = {
      roots: new Map(),
      calls: [],
      makers: new Map(),
      registryKeys: new Map(),
      canvases: [],
      box,
      files: [],
      lateFiles: [],
      failure: undefined,
    };
    // The live object's canvases must not count against the limits twice.
    world.canvases = withoutOwners(world.canvases, [object.id]);
    const attempt = (stage: NonNullable<Trial["failure"]>["stage"], work: () => void): void => {
      const problem = trial.failure ? undefined : log.dryRun(work).findLast(({ severity }) => severity === "error");
      if (problem && object.stopped) trial.failure = { stage, problem };
    };
    attempt("top level", () => {
      startup.openState(object, variables);
      memory.restoreState(object);
    });
    const L = object.state;
    const graph = new ValueGraph(vm, L);
    objectTable.pushState(L, object);
    vm.stack.pop(L);
    const engine = engineRoots(this.parts, L, graph, options.engineNames);
    const readRoots = (): void => {
      trial.roots = new Map([...fileRoots(this.parts, L, graph, object.files), ...engine]);
    };
    this.watchCalls(object, graph, trial, () => {
      attempt("top level", () => {
        startup.load(object);
        memory.restoreState(object);
      });
      if (options.runsInit && !trial.failure) {
        this.collector.whileStopped(L, () => {
          readRoots();
          graph.checkpoint();
          for (const node of graph.nodes.values()) this.anchor(L, graph, node);
        });
        attempt("init", () => startup.init(object));
      }
      trial.lateFiles =
        options.lateFiles ?? [...counts.keys()].filter((path) => !object.files.includes(path) || included.has(path));
      for (const path of trial.lateFiles)
        attempt("late files", () => this.runLate(object, path, counts.get(path)?.length ?? 0, included.has(path)));
    });
    this.collector.whileStopped(L, () => {
      for (const version of options.adopted)
        for (const run of FileRun.allOf(this.parts, L, version.path)) run.adopt(version);
      readRoots();
      trial.given = givenFunctions(this.parts, L, graph);
      graph.readAll();
      trial.registryKeys = graph.registryKeys();
    });
    trial.files = object.files;
    trial.canvases = canvasesOf(world.canvases, object.id).map(([, canvas]) => canvas);
    if (state !== 0) {
      vm.states.close(L);
      Object.assign(object, { state, files, stage, stopped, life, x, y, width, height });
    }
    return trial;
  }

  /** Runs a file until the spare state has run it `count` times. An included file gets globals of its own. */
  private runLate(object: GameObject, path: string, count: number, isIncluded: boolean): void {
    const { vm, modules, scripts, finder, globals, project } = this.parts;
    if (!project.files.get(path)) return;
    this.inLua = (L) => {
      for (let done = modules.runsOf(L, path).length; done < count; done++) {
        if (isIncluded) {
          vm.stack.pushTable(L);
          vm.stack.pushString(L, path.replace(/[^/]*$/, ""));
          vm.stack.setField(L, "_folderpath");
          vm.stack.pushTable(L);
          globals.push(L);
          vm.stack.setField(L, "__index");
          vm.c.lua_setmetatable(L, -2);
          modules.run(L, { name: path, path }, vm.stack.top(L));
        } else modules.runOnce(L, { name: finder.moduleName(object, path), path });
        vm.stack.setTop(L, 0);
      }
    };
    scripts.beginAny(object);
    vm.stack.pushFunction(object.state, this.callBack);
    scripts.finish(object, "the top level", 0);
  }

  /** Notes in `trial` the engine calls that the state makes during `work`, but not those made inside one of them. */
  private watchCalls(object: GameObject, graph: ValueGraph, trial: Trial, work: () => void): void {
    const { vm, world } = this.parts;
    const { stack } = vm;
    const { state } = object;
    let isInCall = false;
    const writes = new DependentWrites();
    const read = (L: Thread, index: number): GraphValue | undefined => {
      stack.pushCopy(L, index);
      const value = graph.pop(L);
      if (typeof value === "object") this.anchor(L, graph, value);
      return value;
    };
    // A coroutine is not started: what it does as it runs is the game's doing, and no part of a fresh object.
    const skipTask: HostFunction = (L) => {
      stack.pushHandle(L, makeHandle(declareHandleKind("Task"), world.nextTask++));
      return 1;
    };
    vm.intercept((L, role, fn) => {
      if (isInCall || stack.stateOf(L) !== state) return fn(L);
      stack.reserve(L, 8);
      const args = Array.from({ length: stack.top(L) }, (_, index) => read(L, index + 1));
      const call: EngineCall = {
        label: role.label,
        kind: role.kind,
        callee: graph.at(stack.slot(L, 0)),
        args,
        result: undefined,
        place: role.kind === "query" ? undefined : placeOfCall(vm, L),
      };
      isInCall = role.kind !== "query";
      try {
        const results = role.label === "Timer.run" && typeof args[0] === "object" ? skipTask(L) : fn(L);
        // A print in `init` is not repeated, which would look as if `init` had run again.
        const isQuiet = role.label === "print" && object.stage !== "new";
        if (role.kind !== "query" && !isQuiet) trial.calls.push(call);
        const result = results > 0 ? read(L, -results) : undefined;
        call.result = result;
        writes.note(call);
        // An object that was only looked up is the same handle in every state.
        const isMade =
          typeof result === "object" &&
          result.kind === "opaque" &&
          (role.kind === "effect" || !result.isHandle || result.address < 0);
        if (isMade && !trial.makers.has(result)) {
          trial.makers.set(result, call);
          result.identity = role.kind === "effect" ? role.label : describeCall(call);
        }
        return results;
      } finally {
        isInCall = false;
      }
    });
    try {
      work();
    } finally {
      vm.intercept(undefined);
    }
  }

  private anchor(L: Thread, graph: ValueGraph, node: GraphNode): void {
    const { c, stack } = this.parts.vm;
    if (node.kind === "variable") return;
    stack.pushRegistryTable(L, ANCHORS);
    graph.push(L, node);
    stack.pushBoolean(L, true);
    c.lua_rawset(L, -3);
    stack.pop(L);
  }
}
