// The grid kit, for Sokoban-style games. It knows cells, traits and turns, and leaves every rule to the game's
// `on_move`. This file lists all that the kit gives the engine.

import type { KitDefinition } from "../interface/kit.ts";
import { type Api, otherObject, ownObject, worldApi } from "../interface/lua-api.ts";
import { GRID_CALLBACKS } from "./callbacks.ts";
import { check } from "./check.ts";
import { otherEntity, ownEntity } from "./entity-api.ts";
import { Grid } from "./grid.ts";
import { grid, gridTile, move } from "./grid-api.ts";
import { readRules } from "./rules.ts";
import { SCHEMAS } from "./schemas.ts";
import { entityNames, moveNames, soko, tileNames, worldNames } from "./sokomaker-api.ts";

function withMore<T extends Pick<Api, "functions" | "fields">>(api: T, more: Pick<Api, "functions" | "fields">): T {
  return { ...api, fields: { ...api.fields, ...more.fields }, functions: { ...api.functions, ...more.functions } };
}

export const kit: KitDefinition = {
  apis: [grid, withMore(gridTile, tileNames), withMore(move, moveNames), soko],
  additions: [
    [ownObject, ownEntity],
    [otherObject, withMore(otherEntity, entityNames)],
    [worldApi, worldNames],
  ],
  callbacks: GRID_CALLBACKS,
  start: (game) => new Grid(game),
  check,
  spawners: ["Grid.spawn"],
  schemas: SCHEMAS,
  variableEnums: (files) => readRules(files).traits,
};
