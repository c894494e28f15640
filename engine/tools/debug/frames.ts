// The call stack at a step, through other objects and coroutines, and the variables that each of its frames can see.
// A frame is good only during the step that it was read in.

import type { Game } from "../../game/game.ts";
import {
  closureOfCall,
  extraArgumentsOf,
  firstLineOf,
  lineOfCall,
  localsOfCall,
  type NamedSlot,
  upvaluesOfCall,
} from "../../lua/call-frames.ts";
import type { UpvalueSource } from "../../lua/closures.ts";
import type { Heap } from "../../lua/heap.ts";
import { upvalueSlot } from "../../lua/raw-values.ts";
import type { GameObject } from "../../world/game-object.ts";
import { labelOf } from "../inspect/object-list.ts";
import { fileLocalsOf, type Section } from "../inspect/variables.ts";
import { mapLine } from "./line-map.ts";
import { functionName, type Source } from "./sources.ts";
import type { Trace } from "./trace.ts";

/** The stack of an endless recursion is cut off here. */
const MAX_FRAMES = 200;

export interface Frame {
  call: number;
  source: Source;
  object: GameObject;
  isInCoroutine: boolean;
}

/** A frame as plain data, which outlasts the step. Its line is counted in the file as it was last saved. */
export interface FrameSummary {
  name: string;
  file: string;
  line: number;
  object: number;
  /** Such as `player #3`. */
  objectLabel: string;
  isInCoroutine: boolean;
}

/** Innermost first. */
export function* framesOf({ game, hooks, sources }: Trace): Generator<Frame> {
  const { vm, world } = game;
  let count = 0;
  for (const { thread, call } of hooks.stack.calls()) {
    const source = sources.ofCall(call);
    const state = vm.stack.stateOf(thread);
    const object = world.objects.all.get(vm.states.ownerOf(state));
    if (!source || !object) continue;
    yield { call, source, object, isInCoroutine: thread !== state };
    if (++count === MAX_FRAMES) return;
  }
}

export function summarize({ vm: { heap }, project }: Game, frame: Frame): FrameSummary {
  const { call, source, object, isInCoroutine } = frame;
  return {
    name: functionName(source, firstLineOf(heap, closureOfCall(heap, call))),
    file: source.path,
    line: mapLine(source.text, project.files.get(source.path)?.text ?? source.text, lineOfCall(heap, call)),
    object: object.id,
    // A test runs in an object that is deleted from the first.
    objectLabel: object.isPlaceless || object.life === "deleted" ? labelOf(object) : `${labelOf(object)} #${object.id}`,
    isInCoroutine,
  };
}

/** A frame's locals and upvalues, to list with `Variables.rowsOf`. */
export function sectionsOf({ vm: { heap } }: Game, { call }: Frame): Section[] {
  const locals = localsOfCall(heap, call).map(({ name, slot }, index, all) => {
    const hiders = all.slice(index + 1).filter((it) => it.name === name).length;
    return { name: hiders === 0 ? name : `${name} (outer${hiders > 1 ? ` ${hiders}` : ""})`, slot };
  });
  const extras = extraArgumentsOf(heap, call).map((slot, index) => ({ name: `...[${index + 1}]`, slot }));
  return [
    { name: "Locals", values: [...locals, ...extras] },
    { name: "Upvalues", values: upvaluesOfCall(heap, call).filter(({ name }) => name !== "_ENV") },
  ];
}

/**
 * The slot of what a name means in a frame, unless it means a global. A function holds only the top-level locals that
 * it uses, but an expression may name any of its file's.
 */
export function slotOfName(game: Game, { call, object, source }: Frame, name: string): number | undefined {
  const { heap } = game.vm;
  const isIt = (it: NamedSlot): boolean => it.name === name;
  const own = localsOfCall(heap, call).findLast(isIt) ?? upvaluesOfCall(heap, call).find(isIt);
  if (own) return own.slot;
  const holder = fileLocalsOf(game, object).get(source.path);
  return holder && slotAmong(heap, holder, name);
}

/** The slot of one of a file's top-level locals, as `fileLocalsOf` gives them. */
export function slotAmong(heap: Heap, { closure, names }: UpvalueSource, name: string): number | undefined {
  return names.includes(name) ? upvalueSlot(heap, closure, names.indexOf(name)) : undefined;
}
