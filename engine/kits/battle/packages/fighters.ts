// Makes players, characters and decks from packages.

import { nameOf } from "../../../files/path.ts";
import type { Battle } from "../battle.ts";
import type { DeckCard } from "../rules/cards.ts";
import { createEntity, type Entity, setHealth } from "../rules/entity.ts";
import { createPlayer } from "../rules/player.ts";
import type { Package } from "./library.ts";

/** For a player that sets none. */
export const DEFAULT_HEALTH = 1000;

export function createFromPackage(battle: Battle, from: Package, team: number | undefined, rank: number): Entity {
  const isPlayer = from.type === "player";
  const entity = isPlayer ? createPlayer(battle, team, 0) : createEntity(battle, "Character", team);
  Object.assign(entity, { rank, name: nameOf(from.folder) });
  battle.library.ask(from, isPlayer ? "player_init" : "package_init", [entity]);
  if (isPlayer && entity.maxHealth === undefined)
    setHealth(entity, Number(from.values.get("health")) || DEFAULT_HEALTH);
  return entity;
}

/** Each line is a package, then perhaps a code. */
export function readDeck({ library }: Battle, lines: readonly string[]): DeckCard[] {
  return lines
    .map((line) => line.trim())
    .filter((line) => line !== "")
    .map((line) => {
      const [, name = line, code] = (library.find(line) ? undefined : /^(.*\S)\s+(\S)$/.exec(line)) ?? [];
      const card = library.require(name, "card");
      return { package: card, code: code?.toUpperCase() ?? card.codes[0] ?? "*" };
    });
}
