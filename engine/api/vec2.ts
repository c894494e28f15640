// `Vec2`: the global that makes vectors, their type, and the type of a linked one such as `other.position`.

import { FACINGS, facingOf, rotate } from "../geometry/angles.ts";
import type { Point } from "../geometry/box.ts";
import { VectorOperation } from "../lua/vector-operations.ts";
import { either, NUMBER, numberType, oneOf, optional, STRING } from "../scripting/bindings/basic-types.ts";
import type { Api, Field, Fn } from "../scripting/bindings/declarations.ts";
import type { Help } from "../scripting/bindings/help.ts";
import { help } from "../scripting/bindings/help.ts";
import { VEC2 } from "../scripting/bindings/record-types.ts";
import { LINKED_VEC2 } from "../scripting/linked-vectors.ts";
import { field, fn, rawFn } from "./declare.ts";
import { readDrawArgument } from "./draw-arguments.ts";
import { equality, pushRecordOfArguments } from "./records.ts";

const ANY_NUMBER = numberType("number", "a number", (value) => !Number.isNaN(value));
const self = ["self", VEC2] as const;
const other = ["other", VEC2] as const;

const length = ({ x, y }: Point): number => Math.sqrt(x * x + y * y);

/** Marks a function that has a copy in wasm. A change to the one must be made to the other: see `lua/wat/vectors.ts`. */
function inWasm(vectorOperation: number, declared: Fn): Fn {
  return { ...declared, vectorOperation };
}

/** Either side may be a number, which then stands for both axes. */
function arithmetic(doc: Help, combine: (a: number, b: number) => number, takesNumbers: boolean): Fn {
  const operand = takesNumbers ? either(ANY_NUMBER, VEC2) : VEC2;
  const widen = (value: number | Point): Point => (typeof value === "number" ? { x: value, y: value } : value);
  return fn(
    doc,
    [
      ["a", operand],
      ["b", operand],
    ],
    VEC2,
    (_, left, right) => {
      const [a, b] = [widen(left), widen(right)];
      return { x: combine(a.x, b.x), y: combine(a.y, b.y) };
    },
  );
}

export const vec2: Api = {
  name: "Vec2",
  doc: help("A point or direction. `+`, `-`, `*`, `/` and `==` work on it."),
  self: VEC2,
  isRecord: true,
  readOwn: readDrawArgument,
  lookalikes: { w: "x", h: "y", width: "x", height: "y" },
  fields: {
    x: field(help("The vector's horizontal part. Positive is to the right."), NUMBER),
    y: field(help("The vector's vertical part. Positive is down."), NUMBER),
  },
  functions: {
    copy: inWasm(
      VectorOperation.copy,
      fn(
        help("A new Vec2 with this one's `x` and `y`, which does not change when this one does."),
        [self],
        VEC2,
        (_, vector) => vector,
      ),
    ),
    length: inWasm(
      VectorOperation.length,
      fn(help("The vector's length. For a velocity, that is the speed."), [self], NUMBER, (_, vector) =>
        length(vector),
      ),
    ),
    distance: inWasm(
      VectorOperation.distance,
      fn(help("The distance from this point to another."), [self, other], NUMBER, (_, a, b) =>
        length({ x: a.x - b.x, y: a.y - b.y }),
      ),
    ),
    dot: inWasm(
      VectorOperation.dot,
      fn(
        help("The dot product of two vectors: positive if they point the same way, and 0 at a right angle."),
        [self, other],
        NUMBER,
        (_, a, b) => a.x * b.x + a.y * b.y,
      ),
    ),
    normalized: inWasm(
      VectorOperation.normalize,
      fn(
        help("A new Vec2 with this one's direction and a length of 1; (0, 0) stays as it is."),
        [self],
        VEC2,
        (_, vector) => {
          const size = length(vector) || 1;
          return { x: vector.x / size, y: vector.y / size };
        },
      ),
    ),
    facing: fn(
      help(
        "The nearest of four ways to the vector's direction, to choose a pose by. A diagonal is left or right, and (0, 0) is down.",
      ),
      [self],
      oneOf(FACINGS),
      (_, vector) => facingOf(vector),
    ),
    rotated: fn(
      help("A new Vec2 that is this one turned by some degrees clockwise."),
      [self, ["degrees", NUMBER]],
      VEC2,
      (_, vector, degrees) => rotate(vector, degrees),
    ),
  },
  operators: {
    __add: inWasm(
      VectorOperation.add,
      arithmetic(help("add(Vec2)"), (a, b) => a + b, false),
    ),
    __sub: inWasm(
      VectorOperation.subtract,
      arithmetic(help("sub(Vec2)"), (a, b) => a - b, false),
    ),
    __mul: inWasm(
      VectorOperation.multiply,
      arithmetic(help("mul(number|Vec2)"), (a, b) => a * b, true),
    ),
    __div: inWasm(
      VectorOperation.divide,
      arithmetic(help("div(number|Vec2)"), (a, b) => a / b, true),
    ),
    __unm: inWasm(
      VectorOperation.negate,
      fn(help("unm"), [self], VEC2, (_, { x, y }) => ({ x: -x, y: -y })),
    ),
    __eq: equality(VEC2),
    __tostring: fn("", [self], STRING, (_, { x, y }) => `Vec2(${x}, ${y})`),
  },
};

export const vec2Global: Api = {
  name: "Vec2",
  doc: "",
  globals: ["Vec2"],
  functions: {
    new: inWasm(
      VectorOperation.make,
      rawFn(
        help("A new point or direction. A missing number is 0."),
        [
          ["x", optional(ANY_NUMBER)],
          ["y", optional(ANY_NUMBER)],
        ],
        ["Vec2"],
        (game) => pushRecordOfArguments(game, "Vec2", 0),
      ),
    ),
  },
};

function linkedAxis(axis: "x" | "y"): Field {
  return field(
    "",
    NUMBER,
    (_, vector: Point) => vector[axis],
    (game, _, value) => game.links.write(game.vm.thread, 1, { [axis]: value }),
  );
}

export const linkedVec2: Api = {
  name: LINKED_VEC2,
  doc: "",
  self: VEC2,
  fields: { x: linkedAxis("x"), y: linkedAxis("y") },
  functions: vec2.functions,
  operators: {
    ...vec2.operators,
    __pairs: rawFn("", [self], [], (game, vector) => {
      game.vm.stack.pushFunction(game.vm.thread, game.sandbox.next);
      VEC2.push(game, game.vm.thread, vector);
      return 2;
    }),
  },
};
