// Rules that stand between an attack and its victim, and the judge that they report to.

import type { Battle } from "../battle.ts";
import type { Entity } from "./entity.ts";
import { DefenseOrder, Hit } from "./enums.ts";
import { pull, type Subject } from "./state.ts";

export interface RuleSettings {
  priority: number;
  order: number;
  /** The flags that it takes off every hit. */
  strips: number;
}

export interface DefenseRule extends Subject<"DefenseRule">, RuleSettings {
  isReplaced: boolean;
}

/** The verdict on one attack against one victim. */
export interface Judge extends Subject<"Judge"> {
  isDamageBlocked: boolean;
  isCollisionBlocked: boolean;
  spawnsGfx: boolean;
  wasPierced?: boolean;
  /** Takes the place of the victim's; a path of undefined is silence. */
  sound?: { path: string | undefined };
}

const order = DefenseOrder.CollisionOnly;
export const VIRUS_BODY: RuleSettings = { priority: 1, order, strips: Hit.Flash | Hit.Flinch | Hit.Cancel };
export const NO_DRAG_BODY: RuleSettings = { priority: 2, order, strips: Hit.Drag };
export const OBSTACLE_BODY: RuleSettings = {
  priority: 1,
  order,
  strips: Hit.Flash | Hit.Flinch | Hit.Stun | Hit.Freeze | Hit.Root,
};

export function createRule(battle: Battle, settings: RuleSettings, owner?: Subject): DefenseRule {
  return battle.make("DefenseRule", { ...settings, isReplaced: false }, owner);
}

/** It replaces any rule of the same priority. */
export function addRule({ rules }: Entity, rule: DefenseRule): void {
  const old = rules.find(({ priority }) => priority === rule.priority);
  if (old) old.isReplaced = pull(rules, old);
  rule.isReplaced = false;
  rules.push(rule);
  rules.sort((a, b) => a.priority - b.priority);
}
