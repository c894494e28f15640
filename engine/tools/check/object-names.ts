// Checks the names by which scripts look for objects, in `World.find("player")` and `other.name == "player"`. A name
// that no object can have gives nil or false for ever, and nothing else would say why.

import type { Node } from "luaparse";
import { warning } from "../../errors/problem.ts";
import { misspelt, nearest, suggest } from "../../errors/suggestion.ts";
import type { GameFiles } from "../../formats/files/manifest.ts";
import { objectsOf, type TiledMap } from "../../formats/tiled/model.ts";
import type { Findings } from "./findings.ts";
import type { LoadedScripts } from "./loading.ts";
import { dottedName, localName, type Script } from "./lua-code.ts";

const FINDERS = ["World.find", "World.find_all"];

/**
 * A game may look for what is in no map yet, so mostly only a near miss gets a warning. Unless `areMapsWhole`, a map has
 * not loaded, and may have any object.
 */
export function checkObjectNames(
  files: GameFiles,
  maps: TiledMap[],
  areMapsWhole: boolean,
  scripts: LoadedScripts,
  findings: Findings,
): void {
  const placed = maps.flatMap(objectsOf).flatMap(({ name, className }) => [name, className]);
  const known = new Set([...files.manifest.objects, ...placed].filter((name) => name !== ""));
  for (const script of scripts.used) {
    const check = (node: Node | undefined, isWrong: (name: string) => unknown): void => {
      const name = script.literal(node);
      if (
        !node ||
        !name ||
        known.has(name) ||
        files.objectFolder(name) ||
        name.startsWith("moontile.") ||
        !isWrong(name)
      )
        return;
      findings.add(warning(script.placeOf(node), `no object has the name "${name}"; ${suggest(name, known)}`));
    };
    const isSure = areMapsWhole && scripts.isPlainlyRun(script);
    for (const { node, callee, arguments: given } of script.calls) {
      if (!FINDERS.includes(callee)) continue;
      const isNeeded = isSure && callee === "World.find" && isTakenForGranted(script, node);
      check(given[0], (name) => isNeeded || misspelt(name, [...known]));
    }
    if (isSure) for (const node of comparedNames(script)) check(node, (name) => nearest(name, known));
  }
}

/** Whether a script only ever indexes the result of a call, at once or through a local, and so is not ready for nil. */
function isTakenForGranted(script: Script, call: Node): boolean {
  const isIndexed = (node: Node): boolean => script.field(script.parentOf(node) ?? node)?.owner === node;
  const target = script.assignments.find(({ value }) => value === call)?.target;
  const name = target && localName(target);
  const uses = name ? script.nodes.filter((it) => localName(it) === name && !script.isTarget(it)) : [call];
  return uses.length > 0 && uses.every(isIndexed);
}

/** What the `name` of a collision callback's parameter is compared with. */
function comparedNames(script: Script): Node[] {
  const names = script.assignments.flatMap(({ target, value }) => {
    const isCallback = value?.type === "FunctionDeclaration" && /^on_collide/.test(script.global(target) ?? "");
    return isCallback ? value.parameters.slice(0, 1).map((other) => `${dottedName(other)}.name`) : [];
  });
  return script.nodes.flatMap((node) =>
    node.type === "BinaryExpression" && /^[=~]=$/.test(node.operator) && names.includes(dottedName(node.left))
      ? node.right
      : [],
  );
}
