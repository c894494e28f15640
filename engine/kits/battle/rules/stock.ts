// The entities and the one action that the kit supplies ready-made.

import type { Battle } from "../battle.ts";
import { type Action, addAttachment, createAction } from "./actions.ts";
import { hasState, setState } from "./animation.ts";
import { queueAttack } from "./attacks.ts";
import { createEntity, type Entity } from "./entity.ts";
import { Hit, Lockout, Team } from "./enums.ts";
import { neighbour } from "./field.ts";
import { hitProps } from "./hit-props.ts";
import { changeTile } from "./movement.ts";
import { deleteEntity, EXPLOSION_TICKS, spawn } from "./spawning.ts";

const ALERT_TICKS = 30;
const POOF_TICKS = 15;
const SPARK_TICKS = 8;
const SHOT_TICKS_ON_A_TILE = 2;
const BUSTER_FRAMES = [
  [1, 3],
  [2, 3],
  [3, 3],
  [1, 6],
] as const;

export type Effect = "explosion" | "poof" | "alert" | "spark";

export type Stock = { age: number } & (
  | { kind: "hitbox" }
  | { kind: "shared"; owner: Entity; ticks: number }
  | { kind: "shot"; isCharged: boolean }
  | { kind: Effect; ticks: number }
);

export interface Buster {
  isCharged: boolean;
  damage: number;
}

export function createStockSpell(battle: Battle, team: number, stock: Stock): Entity {
  return Object.assign(createEntity(battle, "Spell", team), { stock });
}

export function createSharedHitbox(battle: Battle, owner: Entity, ticks: number): Entity {
  return Object.assign(createStockSpell(battle, owner.team, { kind: "shared", owner, ticks, age: 0 }), {
    hitProps: owner.hitProps,
  });
}

function createEffect(battle: Battle, kind: Effect, ticks: number): Entity {
  return Object.assign(createEntity(battle, "Artifact", Team.Other), { stock: { kind, ticks, age: 0 } });
}

export const createAlert = (battle: Battle): Entity => createEffect(battle, "alert", ALERT_TICKS);
export const createPoof = (battle: Battle): Entity => createEffect(battle, "poof", POOF_TICKS);

export function createExplosion(battle: Battle, count: number, speed: number): Entity {
  const ticks = Math.ceil(((count + 1) * EXPLOSION_TICKS) / speed);
  return Object.assign(createEffect(battle, "explosion", ticks), { explosions: { count, speed } });
}

export function updateStock(battle: Battle, entity: Entity, stock: Stock): void {
  const age = ++stock.age;
  if (stock.kind === "shot" && entity.tile && age % SHOT_TICKS_ON_A_TILE === 0) {
    const next = neighbour(battle.state.field, entity.tile, entity.facing);
    if (next && !next.isEdge) changeTile(battle, entity, next);
    else deleteEntity(battle, entity);
  }
  if (stock.kind === "explosion" && age === 1) battle.assets.playBuiltIn("Explode");
  if (entity.type === "Spell" && entity.tile && !entity.isDeleted) queueAttack(entity.tile, entity);
  if (stock.kind === "hitbox" || ("ticks" in stock && age >= stock.ticks)) deleteEntity(battle, entity);
}

export function onStockCollision(battle: Battle, attacker: Entity): void {
  if (attacker.stock?.kind !== "shot" || attacker.isDeleted) return;
  deleteEntity(battle, attacker);
  spawn(battle, createEffect(battle, "spark", SPARK_TICKS), attacker.tile);
}

export function createBuster(battle: Battle, actor: Entity, buster: Buster): Action {
  const action = createAction(battle, actor, "PLAYER_SHOOTING");
  return Object.assign(action, { buster, frames: BUSTER_FRAMES, group: Lockout.Weapons, isWeapon: true });
}

export function updateBuster(battle: Battle, action: Action, { isCharged, damage }: Buster): void {
  const { actor } = action;
  if (action.ticks === 1 && hasState(battle, actor.animation, "BUSTER")) {
    const { sprite, animation } = addAttachment(battle, action, "BUSTER");
    Object.assign(sprite, { texture: actor.sprite.texture, layer: -1, usesParentShader: true });
    animation.path = actor.animation.path;
    setState(battle, animation, "BUSTER");
  }
  if (action.ticks !== BUSTER_FRAMES[0][1] || !actor.tile) return;
  const shot = createStockSpell(battle, actor.team, { kind: "shot", isCharged, age: 0 });
  shot.facing = actor.facing;
  shot.hitProps = hitProps({ damage, flags: Hit.Impact | Hit.NoCounter, aggressor: actor.id });
  spawn(battle, shot, neighbour(battle.state.field, actor.tile, actor.facing));
  battle.assets.playBuiltIn("BusterPea");
}
