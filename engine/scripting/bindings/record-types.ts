// Vec2, Rect and Color are plain Lua tables with a metatable. Any table with the same fields will do.

import type { Box, Point } from "../../geometry/box.ts";
import type { Color } from "../../geometry/color.ts";
import type { Key } from "../../lua/heap.ts";
import type { Thread } from "../../lua/wasm.ts";
import type { ScriptContext, Type } from "./declarations.ts";
import { WRONG } from "./declarations.ts";

type Reader = Pick<ScriptContext, "vm" | "keys" | "views">;

/** A number field of the table in a slot, which may be a view; NaN if it is not there. */
export function numberField({ vm: { heap }, views }: Reader, state: Thread, slot: number, key: Key): number {
  const table = heap.table(slot);
  const number = table === 0 ? Number.NaN : heap.number(heap.field(state, table, key));
  if (!Number.isNaN(number)) return number;
  const view = views.inSlot(state, slot);
  const real = view && views.locate(view);
  return real ? heap.number(heap.field(real.state, real.table, key)) : number;
}

function numberIn(context: ScriptContext, L: Thread, index: number, key: Key): number {
  const { stack } = context.vm;
  const number = numberField(context, stack.stateOf(L), stack.slot(L, index), key);
  // A view of a deleted object's table has an error of its own.
  const view = Number.isNaN(number) && context.views.at(L, index);
  if (view) context.views.ownerOf(view);
  return number;
}

export const VEC2: Type<Point> = {
  name: "Vec2",
  isRecord: true,
  expects: "a Vec2",
  read(context, L, index) {
    const x = numberIn(context, L, index, context.keys.x);
    const y = numberIn(context, L, index, context.keys.y);
    return Number.isNaN(x) || Number.isNaN(y) ? (context.links.read(L, index) ?? WRONG) : { x, y };
  },
  push: (context, L, { x, y }) => context.metatables.pushVec2(L, x, y),
};

/** A Vec2 of finite numbers, for values that the engine keeps: one NaN would spread to everything that it touches. */
export const POINT: Type<Point> = {
  ...VEC2,
  expects: "a Vec2 of finite numbers",
  read(context, L, index) {
    const point = VEC2.read(context, L, index);
    return point !== WRONG && Number.isFinite(point.x + point.y) ? point : WRONG;
  },
};

export const RECT: Type<Box> = {
  name: "Rect",
  isRecord: true,
  expects: "a Rect",
  read(context, L, index) {
    const { keys } = context;
    const [x, y] = [numberIn(context, L, index, keys.x), numberIn(context, L, index, keys.y)];
    const [width, height] = [numberIn(context, L, index, keys.w), numberIn(context, L, index, keys.h)];
    return Number.isFinite(x + y + width + height) ? { x, y, width, height } : WRONG;
  },
  push: (context, L, { x, y, width, height }) => context.metatables.pushFour(L, "Rect", x, y, width, height),
};

export const COLOR: Type<Color> = {
  name: "Color",
  isRecord: true,
  expects: "a Color",
  read: (context, L, index) =>
    readColor(context, context.vm.stack.stateOf(L), context.vm.stack.slot(L, index)) ?? WRONG,
  push: (context, L, { r, g, b, a }) => context.metatables.pushFour(L, "Color", r, g, b, a),
};

/** The colour in a slot, which may be a view; undefined if it holds none. */
export function readColor({ vm: { heap }, keys, views }: Reader, holder: Thread, slot: number): Color | undefined {
  const view = views.inSlot(holder, slot);
  const real = view && views.locate(view);
  const [state, table] = [real?.state ?? holder, real?.table ?? heap.table(slot)];
  if (table === 0) return undefined;
  const r = heap.number(heap.field(state, table, keys.r));
  const g = heap.number(heap.field(state, table, keys.g));
  const b = heap.number(heap.field(state, table, keys.b));
  const alpha = heap.field(state, table, keys.a);
  const a = heap.isNil(alpha) ? 255 : heap.number(alpha);
  return Number.isFinite(r + g + b + a) ? { r, g, b, a } : undefined;
}
