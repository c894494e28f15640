// `Rect`: the global that makes rectangles, and their type.

import { contains, overlaps } from "../geometry/box.ts";
import { BOOLEAN, NUMBER, STRING } from "../scripting/bindings/basic-types.ts";
import type { Api } from "../scripting/bindings/declarations.ts";
import { help } from "../scripting/bindings/help.ts";
import { RECT, VEC2 } from "../scripting/bindings/record-types.ts";
import { field, fn, rawFn } from "./declare.ts";
import { equality, pushRecordOfArguments } from "./records.ts";

const self = ["self", RECT] as const;

export const rect: Api = {
  name: "Rect",
  doc: help("A rectangle: its top-left corner, and its size."),
  self: RECT,
  isRecord: true,
  lookalikes: { width: "w", height: "h" },
  fields: {
    x: field(help("The rectangle's left edge."), NUMBER),
    y: field(help("The rectangle's top edge."), NUMBER),
    w: field(help("The rectangle's width."), NUMBER),
    h: field(help("The rectangle's height."), NUMBER),
  },
  functions: {
    contains: fn(
      help("Whether a point is inside the rectangle. The right and bottom edges are outside."),
      [self, ["point", VEC2]],
      BOOLEAN,
      (_, box, { x, y }) => contains(box, x, y),
    ),
    overlaps: fn(
      help("Whether two rectangles overlap. Touching edges do not."),
      [self, ["other", RECT]],
      BOOLEAN,
      (_, a, b) => overlaps(a, b),
    ),
  },
  operators: {
    __eq: equality(RECT),
    __tostring: fn("", [self], STRING, (_, box) => `Rect(${Object.values(box).join(", ")})`),
  },
};

export const rectGlobal: Api = {
  name: "Rect",
  doc: "",
  globals: ["Rect"],
  functions: {
    new: rawFn(
      help("A new rectangle, with its top-left corner at (x, y), `w` wide and `h` high."),
      [
        ["x", NUMBER],
        ["y", NUMBER],
        ["w", NUMBER],
        ["h", NUMBER],
      ],
      ["Rect"],
      (game) => pushRecordOfArguments(game, "Rect", 0),
    ),
  },
};
