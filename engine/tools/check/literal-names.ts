// Checks the names that scripts spell out in calls, such as `require("body")` or `Audio.play("jump.wav")`, against the
// game's files.

import type { Node } from "luaparse";
import type { Problem } from "../../errors/problem.ts";
import type { Game } from "../../game/game.ts";
import type { Findings } from "./findings.ts";
import { guardOf } from "./guards.ts";
import { type LoadedScripts, requiresOf } from "./loading.ts";
import { dottedName, type Script } from "./lua-code.ts";
import { problemsOfReference, type ReferenceKind } from "./references.ts";

/** Functions whose first argument names a file. A method may be called on a renderer of any name. */
const REFERENCES: [callee: RegExp, kind: ReferenceKind][] = [
  [/\.load_texture$/, "image"],
  [/\.load_font$/, "font"],
  [/^[rR]enderer\.draw_frame$/, "sheet"],
  [/^Data\.load$/, "data"],
  [/^Audio\.(play|music)$/, "sound"],
  [/^(Object\.set_map|Test\.load)$/, "map"],
];

const asWarning = (problem: Problem): Problem => ({ ...problem, severity: "warning" });

/** `spawners` are `World.spawn` and its like. */
export function checkLiteralNames(
  game: Game,
  scripts: LoadedScripts,
  spawners: readonly string[],
  findings: Findings,
): void {
  for (const script of scripts.all) {
    const check = (kind: ReferenceKind, name: Node | undefined, isCaught: () => boolean): void => {
      const written = script.literal(name);
      if (!name || written === undefined) return;
      const problems = problemsOfReference(game, kind, written, scripts.foldersOf(script), script.placeOf(name));
      if (scripts.of(script) === "sure" && !isCaught()) findings.add(...problems);
      else findings.addDoubtful(...problems.map(asWarning));
    };
    for (const { node, callee, arguments: given } of script.calls) {
      const kind = spawners.includes(callee) ? "object" : REFERENCES.find(([pattern]) => pattern.test(callee))?.[1];
      if (!kind || (kind === "data" && scripts.hasOwn("Data", script))) continue;
      check(kind, given[0], () => guardOf(script, node) === "caught");
    }
    if (game.edition.hasLooks) for (const name of shaderNamesIn(script)) check("shader", name, () => false);
  }
}

/** The strings that are whole names of shaders, and not pieces of one. */
function shaderNamesIn(script: Script): Node[] {
  return script.nodes.filter(
    (node) =>
      /^[^%*]*\w\.glsl$/i.test(script.literal(node) ?? "") && script.parentOf(node)?.type !== "BinaryExpression",
  );
}

/** A missing module is an error only where the game is sure to stop at it. */
export function checkRequires(game: Game, scripts: LoadedScripts, findings: Findings): void {
  const provided = scripts.used.flatMap(modulesProvidedBy);
  const hasOwnLoader = provided.includes(undefined);
  for (const script of scripts.used) {
    const requires = requiresOf(script);
    // `if pcall(require, "socket") then require("socket")` has asked first.
    const optional = requires.filter(({ guard }) => guard === "caught").map(({ name }) => name);
    for (const { call, name, guard } of requires) {
      const isOptional = guard === "caught" || (guard === "conditional" && optional.includes(name));
      if (name === undefined || isOptional || provided.includes(name)) continue;
      const problems = problemsOfReference(
        game,
        "module",
        name,
        scripts.foldersOf(script),
        script.placeOf(call.arguments[0]),
      );
      if (guard === "none" && scripts.of(script) === "sure" && !hasOwnLoader) findings.add(...problems);
      else findings.addDoubtful(...problems.map(asWarning));
    }
  }
}

/** The modules that a file puts in `package.preload` or `package.loaded`; undefined for any that it does not spell out. */
function modulesProvidedBy(script: Script): (string | undefined)[] {
  const changesSearch = script.calls.some(
    ({ callee, arguments: [list] }) => callee === "table.insert" && list && /^package\./.test(dottedName(list)),
  );
  const assigned = script.assignments.flatMap(({ target }) => {
    if (script.global(target) === "require" || /^package\.(path|searchers)$/.test(dottedName(target)))
      return [undefined];
    const isEntry = "base" in target && /^package\.(preload|loaded|searchers)$/.test(dottedName(target.base));
    return isEntry ? [script.field(target)?.name] : [];
  });
  return changesSearch ? [undefined, ...assigned] : assigned;
}
