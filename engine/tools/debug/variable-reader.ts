// Reads one of the inspector's variables, given the id of its row. It does so after every line of a tick, so it goes
// straight to the value, where listing all of the object's rows would take too long.

import type { Game } from "../../game/game.ts";
import { closureOfCall, firstLineOf, localsOfCall } from "../../lua/call-frames.ts";
import { fieldNamed, Name } from "../../lua/fields.ts";
import { NIL_SLOT } from "../../lua/heap.ts";
import { entriesOf } from "../../lua/table-entries.ts";
import { TableHasher } from "../../lua/table-hash.ts";
import type { Thread } from "../../lua/wasm.ts";
import type { GameObject } from "../../world/game-object.ts";
import { findChoice } from "../inspect/choices.ts";
import { ValueFormatter } from "../inspect/values.ts";
import { fileLocalsOf, Variables } from "../inspect/variables.ts";
import { framesOf, slotAmong } from "./frames.ts";
import type { Trace } from "./trace.ts";

/** A table counts as changed when about this many of its entries, at any depth, are not as they were. */
const COMPARED_ENTRIES = 2048;

export interface Reading {
  /** Equal for two readings unless the value has changed. */
  key: string;
  text: string;
}

/** Gives undefined while the variable's object or file has yet to come. `trace` is the rehearsal under way, if any. */
export type VariableReader = (game: Game, trace?: Trace) => Reading | undefined;

/** `choice` is the id of an object, or of a kit's subject. */
export function variableReader(choice: number, rowId: string): VariableReader {
  const [root, ...keys] = rowId.split("\n");
  const names = keys.map((key) => (/^[A-Za-z_]\w*$/.test(key) ? new Name(key) : key));
  const variables = Variables.revealing(rowId);
  return (game, trace) => {
    const { object, subject } = findChoice(game, choice) ?? {};
    if (!object) return undefined;
    const { state } = object;
    if (subject && (root === subject.noun || root === "fields")) {
      const { text = "nil", source = "nil" } =
        variables.rows(game, object, subject).find(({ id }) => id === rowId) ?? {};
      return { key: source || text, text };
    }
    if (root.startsWith("Object.")) return readBox(game, object, root);
    if (state === 0) return undefined;
    if (root === "state") return read(game, state, game.objectTable.table(state, game.keys.state), names);
    if (root === "globals") return read(game, state, game.globals.table(state), names);
    const slot = slotOfFileLocal(game, object, root, keys[0], trace);
    return slot === undefined ? undefined : readFrom(game, state, slot, names.slice(1));
  };
}

/** A script's change to its box reaches the world only later, so the script's own copy counts. */
function readBox(game: Game, object: GameObject, id: string): Reading {
  const { state, x, y, width, height } = object;
  const [field, axis] = [
    id.includes("size") ? game.keys.size : game.keys.position,
    id.endsWith("x") ? "x" : "y",
  ] as const;
  const table = state && game.objectTable.table(state, field);
  const inWorld = (field === game.keys.size ? { x: width, y: height } : { x, y })[axis];
  const value = table ? game.vm.heap.number(game.vm.heap.field(state, table, game.keys[axis])) : inWorld;
  return { key: String(value), text: String(Number(value.toPrecision(14))) };
}

/** Until a file has run to its end, its locals are only in the call of its top level. */
function slotOfFileLocal(
  game: Game,
  object: GameObject,
  file: string,
  name: string,
  trace?: Trace,
): number | undefined {
  const { heap } = game.vm;
  const holder = fileLocalsOf(game, object).get(file);
  if (holder) return slotAmong(heap, holder, name);
  for (const frame of trace ? framesOf(trace) : []) {
    const isTopLevel = frame.source.path === file && firstLineOf(heap, closureOfCall(heap, frame.call)) === 0;
    if (isTopLevel && frame.object.id === object.id)
      return localsOfCall(heap, frame.call).findLast((it) => it.name === name)?.slot;
  }
  return undefined;
}

function read(game: Game, state: Thread, table: number, [key, ...rest]: (Name | string)[]): Reading {
  const { heap } = game.vm;
  let slot = NIL_SLOT;
  if (table !== 0 && key instanceof Name) slot = fieldNamed(heap, state, table, key);
  else if (table !== 0) {
    const values = new ValueFormatter(game, state);
    for (const entry of entriesOf(heap, table)) {
      if (values.keyId(entry.key) === key) return readFrom(game, state, entry.slot, rest);
    }
  }
  return readFrom(game, state, slot, rest);
}

function readFrom(game: Game, state: Thread, slot: number, keys: (Name | string)[]): Reading {
  const { heap } = game.vm;
  const view = game.views.inSlot(state, slot);
  const real = (view && game.views.locate(view)) || { state, table: heap.table(slot) };
  if (keys.length > 0) return read(game, real.state, real.table, keys);
  const values = new ValueFormatter(game, state);
  const text = values.text(slot);
  if (real.table === 0) return { key: values.source(slot) || text, text };
  return {
    key: `table ${new TableHasher(heap, (it) => it).hash(real.state, real.table, COMPARED_ENTRIES, false)}`,
    text,
  };
}
