// An action that stops time: its name is shown, the other side may answer with one of its own, and then they
// run, the last first. Artifacts, and whatever is spawned meanwhile, go on.

import type { Battle } from "../battle.ts";
import { type Action, execute, runAction } from "./actions.ts";
import { advance } from "./animation.ts";
import { factsOf, useNextCard } from "./cards.ts";
import type { Entity } from "./entity.ts";
import { isPressed } from "./input.ts";
import { updateMovement } from "./movement.ts";
import { spawn } from "./spawning.ts";
import { pull } from "./state.ts";
import { createAlert } from "./stock.ts";

const INTRO_TICKS = 60;

export interface Freeze {
  /** The last is the one on show. */
  actions: Action[];
  /** Ticks left in which it can be answered. */
  intro: number;
  /** Whether the running action's actor was visible before it. */
  wasVisible: boolean;
}

export function freezeTime(battle: Battle, action: Action): void {
  const { state } = battle;
  if (!state.freeze) for (const entity of state.entities) entity.isTimeFrozen = entity.type !== "Artifact";
  state.freeze ??= { actions: [], intro: 0, wasVisible: true };
  const { freeze } = state;
  action.actor.isTimeFrozen = true;
  // One that comes while another is running waits for its end.
  if (freeze.actions.at(-1)?.hasExecuted) return void freeze.actions.unshift(action);
  freeze.actions.push(action);
  freeze.intro = factsOf(action.card).skipsIntro ? 0 : INTRO_TICKS;
  if (freeze.intro > 0) battle.assets.playBuiltIn("TimeFreeze");
}

export function updateFreeze(battle: Battle, freeze: Freeze): void {
  const action = freeze.actions[freeze.actions.length - 1];
  const { actor } = action;
  if (freeze.intro > 0) {
    freeze.intro--;
    if (factsOf(action.card).isCounterable) takeAnswer(battle, actor);
    return;
  }
  if (action.hasExecuted) {
    const hasLapEnded = advance(battle, actor.animation);
    updateMovement(battle, actor);
    runAction(battle, action, hasLapEnded);
  } else if (action.stage !== "ended") {
    freeze.wasVisible = actor.sprite.isVisible;
    execute(battle, action);
  }
  if (action.stage !== "ended") return;
  // Cards that summon someone hide their user, and count on this.
  if (action.hasExecuted && !actor.isDeleted) actor.sprite.isVisible = freeze.wasVisible;
  pull(freeze.actions, action);
}

/** It comes after the tick's attacks, so that the last ones still belong to the freeze. */
export function thawIfDone({ state }: Battle): void {
  if (state.freeze?.actions.length !== 0) return;
  state.freeze = undefined;
  for (const entity of state.entities) entity.isTimeFrozen = false;
}

function takeAnswer(battle: Battle, user: Entity): void {
  const { player, entities } = battle.state;
  const [next] = player?.hand ?? [];
  const mayAnswer = (entity: Entity): boolean => entity.team !== user.team && !entity.isDeleted && !entity.action;
  if (player && next && mayAnswer(player) && factsOf(next.props).freezesTime && isPressed(battle, "use"))
    useNextCard(battle, player);
  for (const entity of entities.filter(mayAnswer)) {
    const answer = entity.queuedActions.find(({ card }) => factsOf(card).freezesTime);
    if (!answer) continue;
    pull(entity.queuedActions, answer);
    entity.action = Object.assign(answer, { stage: "started" });
    spawn(battle, createAlert(battle), entity.tile);
    freezeTime(battle, answer);
    return;
  }
}
