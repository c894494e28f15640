import type { Game } from "../game/game.ts";
import type { GameObject } from "../world/game-object.ts";
import { LENGTH, listOf, NUMBER, optional, STRING } from "./basic-types.ts";
import { TABLE_VALUE } from "./crossing.ts";
import { type Api, effect, fn } from "./declare.ts";
import { OBJECT } from "./handles.ts";

const COST_PER_OBJECT = 24;
const QUERY_COST = 100;

function charged(game: Game, objects: readonly GameObject[]): readonly GameObject[] {
  game.vm.charge(objects.length * COST_PER_OBJECT);
  return objects;
}

export const world: Api = {
  name: "World",
  doc: "The objects of the running game.",
  globals: ["World"],
  functions: {
    spawn: effect(
      fn(
        "Makes an object from a folder and runs its `main.lua` and `init`. `variables` go into its `state`.",
        [
          ["name", STRING],
          ["x", NUMBER],
          ["y", NUMBER],
          ["variables", optional(TABLE_VALUE)],
        ],
        OBJECT,
        (game, name, x, y, variables) => game.lifecycle.spawn(name, x, y, variables),
      ),
    ),
    find: fn(
      "The first object with this folder name or name in Tiled, or nil.",
      [["name", STRING]],
      optional(OBJECT),
      (game, name) => game.world.objects.withName(name).at(0),
    ),
    find_all: fn("Every object with this name, by id.", [["name", STRING]], listOf(OBJECT), (game, name) =>
      charged(game, game.world.objects.withName(name)),
    ),
    query: fn(
      "Every object that overlaps a box, by id.",
      [
        ["x", NUMBER],
        ["y", NUMBER],
        ["w", LENGTH],
        ["h", LENGTH],
      ],
      listOf(OBJECT),
      (game, x, y, width, height) => {
        game.scripts.sync();
        const cells = Math.min(256, width / 16 + 2) * Math.min(256, height / 16 + 2);
        game.vm.charge(QUERY_COST + Math.min(cells, game.world.objects.all.size));
        return charged(game, game.world.objects.inBox({ x, y, width, height }));
      },
    ),
  },
};
