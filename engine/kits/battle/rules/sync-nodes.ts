// What an entity wears, such as a form's helmet: a sprite that keeps step with its animation.

import type { Battle } from "../battle.ts";
import { type Animation, createAnimation, pointOf, refresh } from "./animation.ts";
import type { Entity } from "./entity.ts";
import { createSprite, detach, NOTHING, type Sprite } from "./sprite.ts";
import { pull, type Subject } from "./state.ts";

export interface SyncNode extends Subject<"SyncNode"> {
  point: string;
  sprite: Sprite;
  animation: Animation;
}

export function createSyncNode(battle: Battle, entity: Entity, point: string): SyncNode {
  const sprite = createSprite(battle, entity, entity.sprite);
  const node = battle.make("SyncNode", { point, sprite, animation: createAnimation(battle, entity, sprite) }, entity);
  entity.syncNodes.push(node);
  return node;
}

export function removeSyncNode(entity: Entity, node: SyncNode): void {
  if (pull(entity.syncNodes, node)) detach(node.sprite);
}

export function syncNodes(battle: Battle, entity: Entity): void {
  const { state, override, playback, entered } = entity.animation;
  for (const { point, sprite, animation } of entity.syncNodes) {
    Object.assign(animation, { state, override, playback, entered });
    // It is not worn in a state that its file lacks.
    if (animation.path !== "") sprite.source = NOTHING;
    refresh(battle, animation);
    sprite.offset = pointOf(battle, entity.animation, point);
  }
}
