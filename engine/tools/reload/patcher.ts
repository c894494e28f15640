// Applies a save to one live object: its variables take their new names, its functions their new code, and its values,
// timers and settings follow the difference between the old and the new script.

import type { Game } from "../../game/game.ts";
import type { Collector } from "../../lua/collector.ts";
import type { Fault } from "../../lua/fault.ts";
import { type GraphNode, hostFunctionValue, ValueGraph } from "../../lua/value-graph.ts";
import type { GameObject } from "../../world/game-object.ts";
import { type CallParts, CallUpdates, type LiveObject } from "./call-updates.ts";
import { planCanvases } from "./canvas-updates.ts";
import { writeConstants } from "./constants.ts";
import { type Difference, matchRoots } from "./difference.ts";
import type { Edit } from "./edit.ts";
import { FileRun } from "./file-runs.ts";
import { swapFunctions } from "./function-swap.ts";
import { Matching } from "./matching.ts";
import { Merge } from "./merge.ts";
import type { Leftovers, Unapplied } from "./notices.ts";
import type { Plan } from "./planner.ts";
import { engineRoots, fileRoots, givenFunctions } from "./roots.ts";
import { type BuilderParts, ValueBuilder } from "./value-builder.ts";

type Parts = BuilderParts & CallParts & Pick<Game, "objectTable" | "objectReader">;

/** After a `fault` the object is half patched: restore a snapshot. */
export interface Patched extends Leftovers {
  fault?: Fault;
}

export class Patcher {
  private readonly getField: string;

  constructor(
    private readonly parts: Parts,
    private readonly collector: Collector,
  ) {
    const pointer = parts.vm.register((L) => {
      parts.vm.c.lua_gettable(L, 1);
      return 1;
    });
    this.getField = hostFunctionValue(pointer);
  }

  apply(subject: LiveObject, edits: readonly Edit[], plan: Plan): Patched {
    const { object } = subject;
    const { parts, collector } = this;
    const L = object.state;
    const touching = edits.filter(({ changed, changesLocals }) => changed.size > 0 || changesLocals);
    const runs = touching.flatMap((edit) => FileRun.allOf(parts, L, edit.after.path).map((run) => ({ edit, run })));
    return collector.whileStopped(L, () => {
      for (const { edit, run } of runs) if (edit.changesLocals) run.adopt(edit.after);
      const { stale, waiting } = swapFunctions(parts, collector, L, runs);
      const { difference } = plan;
      const constants = !difference || (stale.size === 0 && plan.periods.length === 0) ? plan.constants : undefined;
      const canvases = planCanvases(
        parts.world,
        object.id,
        difference?.before.canvases ?? [],
        difference?.after.canvases ?? [],
      );
      if (constants?.length) writeConstants(parts, L, constants);
      const merged: Patched =
        difference && !constants ? this.merge(subject, edits, plan, difference, stale) : { unapplied: [], settled: [] };
      if (canvases.replacements.size > 0)
        parts.world.canvases = new Map([...parts.world.canvases, ...canvases.replacements]);
      if (canvases.hasLeftOne)
        merged.unapplied.push({
          place: plan.places.edited,
          cause: "the game has drawn into this canvas since it was first painted",
        });
      return { ...merged, unapplied: [...plan.unapplied, ...merged.unapplied, ...waiting, ...stale.values()] };
    });
  }

  /** Removes from `stale` the closures that it can make anew. */
  private merge(
    subject: LiveObject,
    edits: readonly Edit[],
    plan: Plan,
    difference: Difference,
    stale: Map<number, Unapplied>,
  ): Patched {
    const { object } = subject;
    const { parts } = this;
    const L = object.state;
    const graph = new ValueGraph(parts.vm, L);
    const live = new Matching(difference.reassigned);
    parts.objectTable.pushState(L, object);
    parts.vm.stack.pop(L);
    const roots = new Map([
      ...fileRoots(parts, L, graph, object.files),
      ...engineRoots(parts, L, graph, difference.needsEngineGlobals || stale.size > 0 ? plan.engineNames : []),
    ]);
    matchRoots(live, difference.before.roots, roots);
    live.join(difference.before.given, givenFunctions(parts, L, graph));
    const builder = new ValueBuilder(parts, object, graph, difference, live, plan.versions, this.getField);
    const calls = new CallUpdates(parts, subject, difference, builder, live);

    // A closure that the script made as it started has been made again in the trial, with every local that it needs.
    const replacements = new Map<number, GraphNode>();
    for (const [old, now] of stale.size > 0 ? difference.matching.all() : []) {
      const { address = 0 } = (old.kind === "function" && live.partnerOf(old)) || {};
      const made = stale.has(address) ? builder.rebuild(now) : undefined;
      if (typeof made === "object" && stale.delete(address)) replacements.set(address, made);
    }
    const merge = new Merge(difference, live, builder);
    merge.run();
    object.files = [...new Set([...object.files, ...difference.after.files])];
    const invalid = parts.objectReader.read(object);
    const { unapplied, settled } = calls.run(edits, plan.periods);
    if (replacements.size > 0) this.replace(object, graph, replacements);

    if (builder.missing.length > 0) {
      const what = { coroutine: "a coroutine that has started", function: "a function from load" }[
        String(builder.missing[0].kind)
      ];
      unapplied.push({
        place: plan.places.edited,
        cause: `${what ?? "a value that the engine made"} cannot be made again`,
      });
    }
    const { after, initLine } = edits.find((edit) => edit.initLine !== undefined) ?? {};
    const place = after ? { file: after.path, line: initLine } : plan.places.edited;
    if (place && merge.skipped.some(({ isFromInit }) => isFromInit))
      unapplied.push({ place, cause: "init has already run, and the game has changed what it set" });
    return { unapplied, settled, fault: invalid ? { kind: "error", message: invalid, traceback: [] } : builder.fault };
  }

  private replace({ state: L }: GameObject, graph: ValueGraph, replacements: Map<number, GraphNode>): void {
    const { stack } = this.parts.vm;
    // The replacements wait on the stack, because replacing starts with a collection.
    stack.reserve(L, replacements.size + 8);
    for (const made of replacements.values()) graph.push(L, made);
    this.collector.replaceClosures(L, (closure) => {
      if (replacements.has(closure)) graph.push(L, replacements.get(closure));
      return replacements.has(closure);
    });
    stack.pop(L, replacements.size);
  }
}
