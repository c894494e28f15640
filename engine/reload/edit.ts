// What a save changed in a file, as work for each state that has run it: functions to swap, and steps to run.
// The top level is never run again as a whole. A step is one new, edited or removed piece of it.

import type { Node } from "luaparse";
import type { Compiler } from "../lua/compiler.ts";
import type { FunctionInfo } from "./functions.ts";
import { pair } from "./pairing.ts";
import { childOf, extract, type Loadable, mark, prototypeOf } from "./prototypes.ts";
import { listPieces, type Piece } from "./statements.ts";
import { essence, outsideFunctions, rangeOf } from "./syntax.ts";
import { type Code, editTable } from "./table-edits.ts";
import type { Version } from "./version.ts";

/** Called with the parameters of `STEP_HEAD`. All its upvalues are top-level locals, or the globals. */
export interface Step extends Loadable {
  /** The top-level locals that take its results. */
  locals: string[];
  /** Its result is what the file now returns. */
  isResult: boolean;
  /** An earlier form of it has run, so it is dropped where it would act on the world. */
  isRepeat: boolean;
  /** It assigns `Object.position` in so many words. */
  mayMove: boolean;
}

export interface Edit {
  after: Version;
  /** The ids of the functions whose code has changed. */
  changed: Set<number>;
  steps: Step[];
}

/** `__is_function(value, id)` takes 0 for any function. `...` is the module's name, as at the top level. */
const STEP_HEAD = "function(__result, __is_table, __is_function, ...)";

/** Throws a `FileError` if a step cannot stand by itself, as one with a `goto` cannot. */
export function planEdit(compiler: Compiler, before: Version, after: Version): Edit {
  const [olds, pieces] = [listPieces(before.syntax), listPieces(after.syntax)];
  const pairs = pair(olds, pieces);
  const kept = new Set(pairs.values());
  const removed = olds.filter((piece) => !kept.has(piece));
  const steps = removals(before, after, removed).map((code) =>
    compileStep(compiler, after, after.keeper.upvalues, [code]),
  );
  const replaced = new Set<string>();
  for (const piece of pieces) {
    const old = pairs.get(piece);
    // What filled a table must fill its replacement too.
    const isRefill = piece.fills.some((label) => replaced.has(label));
    if (old?.text === piece.text && !isRefill) continue;
    const fields = old && !isRefill ? editFields(old, piece, before, after) : undefined;
    const targets = piece.targets.map((target) => essence(target, after.syntax.text));
    if (!fields) for (const target of targets) replaced.add(target);
    const scope = fields && piece.kind === "local" ? [...piece.scope, ...targets] : piece.scope;
    steps.push({
      ...compileStep(compiler, after, scope, fields ?? codeOf(piece, after)),
      locals: piece.kind === "local" && !fields ? targets : [],
      isResult: piece.kind === "return" && !fields,
      isRepeat: old !== undefined || (piece.kind === "other" && removed.some(({ kind }) => kind === "other")),
      mayMove: !isRefill && targets.some((target) => /^Object\.position\b/.test(target)),
    });
  }
  const isSame = (a: Uint8Array, b: Uint8Array | undefined): boolean =>
    a.length === b?.length && a.every((byte, index) => byte === b[index]);
  const changed = [...after.loadables].filter(
    ([id, { bytecode }]) => !isSame(bytecode, before.loadables.get(id)?.bytecode),
  );
  return { after, changed: new Set(changed.map(([id]) => id)), steps };
}

function editFields(old: Piece, piece: Piece, before: Version, after: Version): Code | undefined {
  if (old.values.length !== 1 || piece.values.length !== 1 || piece.targets.length > 1) return undefined;
  const code = editTable([old.values[0], before.syntax.text], [piece.values[0], after.syntax.text]);
  return code && ["local __table = ", piece.targets[0] ?? "__result", ...code];
}

function codeOf({ kind, targets, values }: Piece, { syntax }: Version): Code {
  const list = (nodes: Node[]): Code => (nodes.length > 0 ? nodes.flatMap((node) => [", ", node]).slice(1) : ["nil"]);
  const [first] = values;
  if (first?.type === "FunctionDeclaration" && first.identifier) {
    return kind === "local" ? [first, ` return ${essence(first.identifier, syntax.text)}`] : [first];
  }
  if (kind === "other") return values;
  return kind === "assignment" ? [...list(targets), " = ", ...list(values)] : ["return ", ...list(values)];
}

/** A function whose definition is gone goes too, unless something else has taken its place. Data stays. */
function removals(before: Version, after: Version, removed: Piece[]): string[] {
  const isLiteral = (piece: Piece): boolean => piece.values[0]?.type === "FunctionDeclaration";
  const assignments = removed.filter((piece) => piece.kind === "assignment");
  const aliases = assignments.filter((piece) => !isLiteral(piece));
  const isUnassigned = (node: Node): boolean => assignments.some(({ values }) => values[0] === node);
  const gone = [
    ...before.functions.filter(({ id, node }) => !after.loadables.has(id) || isUnassigned(node)),
    ...aliases.flatMap(({ targets }) => targets.map((it) => ({ id: 0, label: essence(it, before.syntax.text) }))),
  ];
  return gone.flatMap(({ id, label }) => {
    const names = label.split(".");
    const isLostLocal = before.keeper.upvalues.includes(names[0]) !== after.keeper.upvalues.includes(names[0]);
    if (!/^\w+(\.\w+)*$/.test(label) || (isLostLocal && before.keeper.upvalues.includes(names[0]))) return [];
    // A global that has become a local is now reached only through the table of globals.
    const path = isLostLocal ? ["_ENV", ...names] : names;
    const tables = path.slice(1).map((_, index) => `__is_table(${path.slice(0, index + 1).join(".")}) and `);
    return [`if ${tables.join("")}__is_function(${path.join(".")}, ${id}) then ${path.join(".")} = nil end`];
  });
}

function compileStep(compiler: Compiler, version: Version, scope: string[], code: Code): Step {
  let source = `${scope.length > 0 ? `local ${scope.join(", ")}` : ""} return ${STEP_HEAD} `;
  let line = 1;
  for (const part of code) {
    // Errors must name the lines of the file.
    const gap = typeof part === "string" ? 0 : Math.max(0, (part.loc?.start.line ?? line) - line);
    const text = "\n".repeat(gap) + (typeof part === "string" ? part : version.syntax.text.slice(...rangeOf(part)));
    source += text;
    line += text.split("\n").length - 1;
  }
  const byNode = new Map<Node, FunctionInfo>(version.functions.map((it) => [it.node, it]));
  const nodes = code.flatMap((part) => (typeof part === "string" ? [] : outsideFunctions(part)));
  const functions = nodes.filter((node) => node.type === "FunctionDeclaration").map((node) => byNode.get(node));
  return compiler.withCompiled(`${source} end`, version.path, (L) => {
    const { heap, stack } = compiler.vm;
    const step = childOf(heap, prototypeOf(heap, heap.word(stack.slot(L, -1))), 0);
    mark(heap, step, functions);
    return { ...extract(compiler, L, step), locals: [], isResult: false, isRepeat: false, mayMove: false };
  });
}
