// The order of things in one tick.

import type { Battle } from "../battle.ts";
import { startNextAction, updateActions } from "./actions.ts";
import { advance } from "./animation.ts";
import { resolveAttacks } from "./attacks.ts";
import { updateComponents } from "./components.ts";
import { type Entity, type EntityType, isFighter, isHeld, isOnField } from "./entity.ts";
import { Lifetimes } from "./enums.ts";
import { returnStolenColumns } from "./field.ts";
import { updateMovement } from "./movement.ts";
import { updatePlayer } from "./player.ts";
import { arrive, deleteEntity, explode } from "./spawning.ts";
import { applyStatuses, tickStatuses, updateDrag } from "./statuses.ts";
import { updateStock } from "./stock.ts";
import { syncNodes } from "./sync-nodes.ts";
import { updateTile } from "./tile-effects.ts";
import { thawIfDone, updateFreeze } from "./time-freeze.ts";
import { checkEnd, fillGauge, hasEnded, updateTurn } from "./turns.ts";

/** Rounds of spawning in one tick, for entities that spawn others as they arrive. */
const MAX_WAVES = 20;

export function playFrame(battle: Battle): void {
  const { state } = battle;
  updateTurn(battle);
  const isLive = state.phase === "combat" && !state.freeze;
  if (isLive) fillGauge(battle);
  if (state.phase === "combat" || hasEnded(state)) updateField(battle);
  updateComponents(battle, state.components, Lifetimes.Scene, ...(isLive ? [Lifetimes.Battlestep] : []));
  if (state.phase === "combat") checkEnd(battle);
  for (const entity of state.entities) syncNodes(battle, entity);
}

function updateField(battle: Battle): void {
  const { state } = battle;
  const { field, freeze } = state;
  const updateAll = (...types: EntityType[]): void => {
    const all = [
      ...field.tiles.flatMap((tile) => tile.entities),
      ...state.entities.filter((it) => it.action && !isOnField(it)),
    ];
    for (const entity of all) if (types.includes(entity.type) && !entity.isTimeFrozen) updateEntity(battle, entity);
  };
  state.isUpdating = true;
  if (freeze) updateFreeze(battle, freeze);
  else state.clock++;
  updateAll("Spell", "Obstacle");
  resolveAttacks(battle);
  updateAll("Artifact");
  if (!state.freeze) for (const tile of field.tiles) updateTile(battle, tile);
  updateAll("Character", "Player");
  if (!state.freeze) returnStolenColumns(field);
  for (let wave = 0; wave === 0 || (wave < MAX_WAVES && state.arrivals.length > 0); wave++) {
    for (const entity of state.arrivals.splice(0)) arrive(battle, entity);
    resolveAttacks(battle);
  }
  thawIfDone(battle);
  state.isUpdating = false;
}

function updateEntity(battle: Battle, entity: Entity): void {
  const { state, fields } = battle;
  if (entity.isErased) return;
  entity.sprite.color = undefined;
  if (!entity.isDeleted) applyStatuses(battle, entity);
  if (entity.health === 0 && entity.maxHealth !== undefined) deleteEntity(battle, entity);
  if (entity.isDeleted) {
    if (isFighter(entity)) explode(battle, entity);
    return;
  }
  tickStatuses(entity);
  updateDrag(battle, entity);
  // Enemies take it for granted that there is a player to aim at.
  const hasLostTarget = entity.type === "Character" && state.player?.isDeleted && hasEnded(state);
  const isActive = (): boolean => !isHeld(entity) && !entity.isDeleted && !hasLostTarget;
  const hasLapEnded = isActive() && advance(battle, entity.animation);
  if (isActive() && isOnField(entity)) fields.update(entity);
  if (isActive() && entity.form) fields.update(entity.form, entity);
  if (isActive() && entity.stock) updateStock(battle, entity, entity.stock);
  if (entity.isDeleted) return;
  if (entity.type === "Player") updatePlayer(battle, entity);
  startNextAction(entity);
  updateMovement(battle, entity);
  if (entity.tile) entity.tile.highlight = Math.max(entity.tile.highlight, entity.highlight);
  updateComponents(battle, entity.components, Lifetimes.Local);
  if (!hasLostTarget) updateActions(battle, entity, hasLapEnded);
}
