// The shapes that a player can take.

import type { Battle } from "../battle.ts";
import type { Entity } from "./entity.ts";
import type { Subject } from "./state.ts";

export const MAX_FORMS = 5;

export interface Form extends Subject<"PlayerForm"> {
  player: Entity;
  name: string;
  mugshotPath?: string;
  /** Card select offers each form once. */
  isUsed: boolean;
  /** What the player goes back to. */
  levelsBefore?: Pick<Entity, "attackLevel" | "chargeLevel">;
}

export function setForm(battle: Battle, player: Entity, form: Form | undefined): void {
  const old = player.form;
  if (old === form) return;
  player.form = form;
  player.charge.ticks = 0;
  Object.assign(player, old?.levelsBefore);
  if (old) battle.fields.call(old, "on_deactivate_func", [old, player]);
  if (!form) return;
  form.isUsed = true;
  form.levelsBefore = { attackLevel: player.attackLevel, chargeLevel: player.chargeLevel };
  battle.fields.call(form, "on_activate_func", [form, player]);
}

/** Whose callback of this name counts: the form's comes before the player's own. */
export function providerOf({ fields }: Battle, player: Entity, name: string): Subject {
  return player.form && fields.has(player.form, name) ? player.form : player;
}
