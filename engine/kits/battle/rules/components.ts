// Bits of behaviour that are attached to an entity.

import type { Battle } from "../battle.ts";
import type { Entity } from "./entity.ts";
import { Lifetimes } from "./enums.ts";
import { pull, type Subject } from "./state.ts";

export interface Component extends Subject<"Component"> {
  owner: Entity;
  lifetime: number;
  /** The entity that it is registered with. */
  host?: Entity;
  isInjected: boolean;
}

export function register(battle: Battle, entity: Entity, component: Component): void {
  if (component.host) return;
  component.host = entity;
  entity.components.push(component);
  if (component.lifetime !== Lifetimes.Local) battle.state.components.push(component);
}

export function eject({ state }: Battle, component: Component): void {
  pull(component.host?.components ?? [], component);
  pull(state.components, component);
  Object.assign(component, { host: undefined, isInjected: false });
}

export function updateComponents(battle: Battle, components: readonly Component[], ...lifetimes: number[]): void {
  for (const component of components.filter(({ lifetime }) => lifetimes.includes(lifetime))) {
    if (component.host?.life !== "spawned") continue;
    if (!component.isInjected) {
      component.isInjected = true;
      battle.fields.call(component, "scene_inject_func", [component]);
    }
    if (component.host) battle.fields.update(component);
  }
}
