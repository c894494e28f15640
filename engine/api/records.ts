// What the declarations of Vec2, Rect and Color share.

import type { Game } from "../game/game.ts";
import { ANYTHING, BOOLEAN } from "../scripting/bindings/basic-types.ts";
import type { Fn, Type } from "../scripting/bindings/declarations.ts";
import { WRONG } from "../scripting/bindings/declarations.ts";
import { fn } from "./declare.ts";

/** The body of `Vec2.new` and its like. It takes the fields from the call's arguments as they are, so a float stays a float. */
export function pushRecordOfArguments(game: Game, type: "Vec2" | "Rect" | "Color", fallback: number): 1 {
  const { heap, stack, thread: L } = game.vm;
  const given = stack.top(L);
  const shape = game.metatables.shapes[type];
  game.metatables.pushRecord(L, type, shape.keys.length);
  shape.addKeys(L);
  for (let i = 0; i < shape.keys.length; i++) {
    const argument = stack.slot(L, i + 1);
    if (i >= given || heap.isNil(argument)) heap.setNumber(shape.slot(i), fallback);
    else heap.copySlot(argument, shape.slot(i));
  }
  return 1;
}

/** `==` for a type whose values are equal when their fields are. */
export function equality<T extends object>(type: Type<T>): Fn {
  return fn(
    "",
    [
      ["a", ANYTHING],
      ["b", ANYTHING],
    ],
    BOOLEAN,
    (game) => {
      const [a, b] = [type.read(game, game.vm.thread, 1), type.read(game, game.vm.thread, 2)];
      return a !== WRONG && b !== WRONG && Object.values(a).every((value, index) => value === Object.values(b)[index]);
    },
  );
}
