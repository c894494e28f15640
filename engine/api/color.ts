// `Color`: the global that makes colours, and their type.

import { NUMBER, optional, STRING } from "../scripting/bindings/basic-types.ts";
import type { Api } from "../scripting/bindings/declarations.ts";
import { help } from "../scripting/bindings/help.ts";
import { COLOR } from "../scripting/bindings/record-types.ts";
import { field, fn, rawFn } from "./declare.ts";
import { equality, pushRecordOfArguments } from "./records.ts";

export const color: Api = {
  name: "Color",
  doc: help("A colour. Channels are 0 to 255, and are clamped to that when drawn."),
  self: COLOR,
  isRecord: true,
  lookalikes: { red: "r", green: "g", blue: "b", alpha: "a" },
  fields: {
    r: field(help("The colour's red, from 0 to 255."), NUMBER),
    g: field(help("The colour's green, from 0 to 255."), NUMBER),
    b: field(help("The colour's blue, from 0 to 255."), NUMBER),
    a: field(help("The colour's opacity, from 0, which is invisible, to 255."), NUMBER),
  },
  functions: {},
  operators: {
    __eq: equality(COLOR),
    __tostring: fn("", [["self", COLOR]], STRING, (_, channels) => `Color(${Object.values(channels).join(", ")})`),
  },
};

export const colorGlobal: Api = {
  name: "Color",
  doc: "",
  globals: ["Color"],
  functions: {
    new: rawFn(
      help("A new colour of red, green, blue and opacity, each from 0 to 255. It is opaque unless `a` is given."),
      [
        ["r", NUMBER],
        ["g", NUMBER],
        ["b", NUMBER],
        ["a", optional(NUMBER)],
      ],
      ["Color"],
      (game) => pushRecordOfArguments(game, "Color", 255),
    ),
  },
};
