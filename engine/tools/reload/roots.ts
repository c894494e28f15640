// The places from which all of a script's values are reached. They have the same names in every Lua state, so the
// comparison of two states starts from them.

import type { Game } from "../../game/game.ts";
import { pushClosure } from "../../lua/closures.ts";
import { LOADED, RESULTS, TOP_LEVEL_LOCALS } from "../../lua/modules.ts";
import type { GraphNode, GraphValue, ValueGraph } from "../../lua/value-graph.ts";
import type { Thread } from "../../lua/wasm.ts";
import { SHARED } from "../../scripting/shared-functions.ts";
import { FileRun, type LuaParts } from "./file-runs.ts";

export type Roots = Map<string, GraphNode>;

export const GLOBALS_ROOT = "globals";
export const OBJECT_ROOT = "engine Object";
export const RESULTS_ROOT = "results";
/** The roots that list the files that have run. A file that is no longer required stays in them. */
export const FILE_LISTS = new Map([
  ["locals", TOP_LEVEL_LOCALS],
  [RESULTS_ROOT, RESULTS],
  ["loaded", LOADED],
]);

export const localsRoot = (runKey: string): string => `locals of ${runKey}`;
export const globalsRoot = (runKey: string): string => `globals of ${runKey}`;
export const isEngineRoot = (name: string): boolean => name.startsWith("engine ");

/** The roots that the engine provides. A state makes a global when it is first read, so this makes those of `names`. */
export function engineRoots(
  parts: Pick<Game, "vm" | "globals" | "objectTable">,
  L: Thread,
  graph: ValueGraph,
  names: readonly string[],
): Roots {
  const { stack } = parts.vm;
  const roots: Roots = new Map();
  parts.globals.push(L);
  addTop(roots, GLOBALS_ROOT, graph, L);
  parts.objectTable.push(L);
  addTop(roots, OBJECT_ROOT, graph, L);
  for (const name of names) {
    parts.globals.push(L);
    if (!stack.getField(L, -1, name)) {
      stack.pop(L);
      if (!parts.globals.make(L, name)) stack.pushNil(L);
    }
    stack.dropUnderTop(L);
    addTop(roots, `engine ${name}`, graph, L);
  }
  return roots;
}

/** The roots that running `paths` has made. */
export function fileRoots(parts: LuaParts, L: Thread, graph: ValueGraph, paths: readonly string[]): Roots {
  const { stack } = parts.vm;
  const roots: Roots = new Map();
  for (const run of paths.flatMap((path) => FileRun.allOf(parts, L, path))) {
    pushClosure(stack, L, run.locals?.closure ?? 0);
    addTop(roots, localsRoot(run.key), graph, L);
    run.pushGlobals();
    addTop(roots, globalsRoot(run.key), graph, L);
  }
  for (const [name, key] of FILE_LISTS) {
    stack.pushRegistryTable(L, key);
    addTop(roots, name, graph, L);
  }
  return roots;
}

/**
 * The table of the functions that a state has given to others, which may be all that holds a value, such as the options
 * of an open menu. It is no root, since its keys differ between any two runs and must not be merged.
 */
export function givenFunctions({ vm }: LuaParts, L: Thread, graph: ValueGraph): GraphValue | undefined {
  if (vm.stack.recall(L, SHARED)) return graph.pop(L);
  return undefined;
}

function addTop(roots: Roots, name: string, graph: ValueGraph, L: Thread): void {
  const value = graph.pop(L);
  if (typeof value === "object" && !roots.has(name)) roots.set(name, value);
}
