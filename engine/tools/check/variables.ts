// Finds variables that will not do what they were set for, in a config, in Tiled or in a script: `frame_widht`,
// `Collides`, a depth that is text. A game may have any variables of its own, so a name is questioned only if no
// script reads it and it is nearly one that the engine or a script does read.

import type { Node } from "luaparse";
import { type Place, warning } from "../../errors/problem.ts";
import { misspelt } from "../../errors/suggestion.ts";
import { convertKinematicValues } from "../../formats/config/kinematic-values.ts";
import { LIBRARY_FOLDER } from "../../project/folders.ts";
import { ENGINE_VARIABLES, OBJECT_VARIABLES } from "../reference/variables.ts";
import type { Findings } from "./findings.ts";
import { isInside, type LoadedScripts } from "./loading.ts";
import { dottedName, localName, type Script } from "./lua-code.ts";

/** A shorter name is taken for one of a renderer's variables only where there is a renderer. */
const TELLING_LENGTH = 9;

export class VariableNames {
  /** Every field that a script reads from any table, and every string. */
  private readonly read = new Set<string>();
  /** The fields that scripts read from an object's `state`. */
  private readonly readFromState = new Set<string>();
  /** The fields of `state` that scripts do sums with, or compare by size. */
  private readonly counted = new Set<string>();
  private readonly assigned: { name: string; value: Node | undefined; place: Place }[] = [];

  /** `spawners` are `World.spawn` and its like. */
  constructor(
    scripts: LoadedScripts,
    private readonly spawners: readonly string[],
  ) {
    for (const script of scripts.used) if (!scripts.isKits(script)) this.learn(script);
  }

  /** Whether scripts take a variable for a number, and never give it one themselves. */
  isCounted(name: string): boolean {
    return this.counted.has(name) && !this.assigned.some((it) => it.name === name);
  }

  /**
   * What is wrong with the variables `own`, by name. `all` has them with those that they are merged with.
   * Without `hasScript` only the engine's names are expected, and values are left alone: a tile's flag is off at 0.
   */
  faultsOf(
    own: Iterable<string>,
    all: ReadonlyMap<string, unknown>,
    hasScript: boolean,
  ): [name: string, fault: string][] {
    const names = [...own];
    const isDrawn = all.has("renderer") || all.has("sheet");
    const values = new Set(all.values());
    return names.flatMap((name): [string, string][] => {
      const value = all.get(name);
      const fault = (hasScript && faultOfValue(name, value)) || (!this.read.has(name) && faultOfMotion(name, value));
      if (fault) return [[name, fault]];
      // A list of frames is read through `pose`, under whatever name it has.
      if (values.has(name) || all.has(`${name}_fps`) || all.has(`${name}_loop`)) return [];
      const ours = isDrawn || name.length >= TELLING_LENGTH ? ENGINE_VARIABLES : OBJECT_VARIABLES;
      const ofPoses = isDrawn ? [...all.keys()].flatMap((it) => [`${it}_fps`, `${it}_loop`]) : [];
      const known = [...Object.keys(ours), ...ofPoses, ...(hasScript ? this.readFromState : [])];
      const meant = this.meantBy(name, known);
      // `frames` beside `frame` is a second variable, but `Collides` on a tile that has `collides` was to override it.
      const isSecond = meant !== undefined && names.includes(meant) && meant.toLowerCase() !== name.toLowerCase();
      return meant === undefined || isSecond ? [] : [[name, `nothing reads "${name}"; did you mean "${meant}"?`]];
    });
  }

  /** Checks the variables that scripts assign. `values` are the texts in the game's configs and properties. */
  checkAssigned(values: ReadonlySet<unknown>, findings: Findings): void {
    for (const { name, value, place } of this.assigned) {
      if (name === "velocity" && !this.read.has(name) && isNoVector(value))
        findings.add(warning(place, "velocity must be a Vec2, such as Vec2.new(1, 0), so this one moves nothing"));
      const meant = values.has(name) ? undefined : this.meantBy(name, Object.keys(ENGINE_VARIABLES));
      if (meant) findings.add(warning(place, `nothing reads the variable "${name}"; did you mean "${meant}"?`));
    }
  }

  private meantBy(name: string, known: string[]): string | undefined {
    return this.read.has(name) || Object.hasOwn(ENGINE_VARIABLES, name) ? undefined : misspelt(name, known);
  }

  private learn(script: Script): void {
    const isState = stateTestOf(script);
    for (const node of script.nodes) {
      const field = script.field(node);
      if (!field || script.isTarget(node)) continue;
      if (script.isReadForUse(node) || script.parentOf(node)?.type === "BinaryExpression") this.read.add(field.name);
      if (!isState(field.owner)) continue;
      this.readFromState.add(field.name);
      const parent = script.parentOf(node);
      if (parent?.type === "BinaryExpression" && !["==", "~=", ".."].includes(parent.operator))
        this.counted.add(field.name);
    }
    const targets = new Set(script.assignments.flatMap(({ target }) => script.field(target)?.name ?? []));
    // The string in `state["name"] = 1` reads nothing.
    for (const text of script.strings) if (!targets.has(text)) this.read.add(text);

    const tables: (Node | undefined)[] = [];
    for (const { target, value } of script.assignments) {
      const field = script.field(target);
      // `state.hp = state.hp - 1` needs a value to start from.
      const isUpdate = value?.type === "BinaryExpression" && dottedName(value.left) === dottedName(target);
      if (field && isState(field.owner) && !isUpdate)
        this.assigned.push({ name: field.name, value, place: script.placeOf(target) });
      else if (field && isState(target)) tables.push(value);
    }
    for (const call of script.calls) {
      if (this.spawners.includes(call.callee)) tables.push(call.arguments.at(-1));
      const key = call.callee.startsWith("Object.get_prop_") ? script.literal(call.arguments[0]) : undefined;
      if (key !== undefined) this.readFromState.add(key);
    }
    for (const entry of tables.flatMap((table) => (table?.type === "TableConstructorExpression" ? table.fields : []))) {
      if (entry.type === "TableKeyString")
        this.assigned.push({ name: entry.key.name, value: entry.value, place: script.placeOf(entry) });
    }
  }
}

/** Tells whether a node of this file is an object's `state`, or a local variable that was set to one. */
function stateTestOf(script: Script): (node: Node) => boolean {
  // A library's `self.state` is its own.
  const pattern = isInside(LIBRARY_FOLDER, script.path) ? /^Object\.state$/ : /^(?!(World|self)\.)[\w?]+\.state$/;
  const isField = (node: Node): boolean => pattern.test(dottedName(node));
  const aliases = script.assignments.flatMap(
    ({ target, value }) => (value && isField(value) && localName(target)) || [],
  );
  return (node) => isField(node) || aliases.includes(localName(node) ?? "");
}

/** A velocity or a lifetime in a form that the engine does not know is the game's own, and so does nothing by itself. */
function faultOfMotion(name: string, value: unknown): string | undefined {
  const isPlain = typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  if (!isPlain || !["velocity", "lifetime"].includes(name) || value === "") return undefined;
  if (convertKinematicValues(new Map([[name, value]]))) return undefined;
  const wanted = name === "velocity" ? 'two numbers, such as "1, 0"' : "a number of ticks";
  return `"${name}" must be ${wanted}, so "${value}" does nothing`;
}

/** Whether Lua code is a number, a string or a list, such as `{ 4, 0 }`. */
function isNoVector(node: Node | undefined): boolean {
  if (node?.type === "UnaryExpression") return node.operator === "-" && isNoVector(node.argument);
  if (node?.type === "TableConstructorExpression")
    return node.fields.length > 0 && node.fields.every(({ type }) => type === "TableValue");
  return node?.type === "NumericLiteral" || node?.type === "StringLiteral";
}

/** For the values that the engine takes in silence, and not as they were meant. */
function faultOfValue(name: string, value: unknown): string | undefined {
  if (!Object.hasOwn(OBJECT_VARIABLES, name) || value === undefined || typeof value === "object") return undefined;
  const { type } = OBJECT_VARIABLES[name];
  const shown = typeof value === "string" ? `the text "${value}"` : String(value);
  if (type === "number" && typeof value !== "number" && typeof value !== "bigint")
    return `"${name}" must be a number, and ${shown} counts as 0`;
  const looksFalse = /^\s*(0|no|off|none|nil|null|)\s*$/i.test(String(value));
  return type === "boolean" && looksFalse ? `"${name}" must be true or false, not ${shown}` : undefined;
}
