// The order of a tick. It is a function of the state before it and one frame of input, and nothing else.
//
// The game-wide script goes first, so a pause that it begins or ends counts at once. Then comes one round of every
// other object's callbacks. While the world stands still, only what runs in real time takes part in it; while the world
// runs fast, more rounds follow for the world alone.

import { Callback } from "../scripting/callbacks.ts";
import { warmAhead } from "../scripting/warming.ts";
import { takeInput } from "../world/controls.ts";
import type { GameObject } from "../world/game-object.ts";
import { GAME_SCRIPT_ID } from "../world/game-object.ts";
import type { InputFrame } from "../world/input.ts";
import { liveBursts } from "../world/particles.ts";
import type { Round } from "../world/time.ts";
import { movesIn, speedOf, takeTicks, ticksDue, worldTicks } from "../world/time.ts";
import type { World } from "../world/world.ts";
import { passInput, repeatInput, skipInput } from "../world/world-input.ts";
import { PLAYERS } from "./features.ts";
import type { Game } from "./game.ts";

const EVERYONE: Round = { isReal: true, isWorld: true };
const REAL_TIME_ONLY: Round = { isReal: true, isWorld: false };
const WORLD_ONLY: Round = { isReal: false, isWorld: true };

/** The objects that have a `tick` when a round begins. Whatever is spawned or gains one after that waits for the next. */
interface Tickers {
  objects: readonly GameObject[];
  count: number;
  firstNewId: number;
}

export function playTick(game: Game, input: InputFrame): Promise<void> | undefined {
  const { world, kits } = game;
  const { time } = world;
  settleSprites(game);
  for (const kit of kits) kit.beginTick?.(input);
  const seemsToPlay = !isLeaving(world) && ticksDue(time) > 0;
  if (seemsToPlay) beginWorldTick(game);
  else time.behind++;
  world.ticks++;
  takeInput(world, PLAYERS.code?.withPlayers(game, input) ?? input);
  game.scripts.resetBudgets();
  const tickers = tickersOf(world);
  if (tickers.objects[0]?.id === GAME_SCRIPT_ID) callTick(game, tickers.objects[0]);

  const isHeld = time.isPaused || time.scale === 0 || isLeaving(world);
  const due = isLeaving(world) ? 0 : takeTicks(time);
  if (due > 0 !== seemsToPlay) {
    time.behind += seemsToPlay ? 1 : -1;
    if (due > 0) beginWorldTick(game);
  }
  if (due > 0) passInput(world);
  else skipInput(world, isHeld);
  let round = due > 0 ? EVERYONE : REAL_TIME_ONLY;
  playRound(game, round, tickers);
  for (let played = 1; played < due && speedOf(time) > 0 && !world.destination; played++) {
    endRound(game, round);
    round = WORLD_ONLY;
    beginWorldTick(game);
    time.behind--;
    repeatInput(world);
    playRound(game, round, tickersOf(world));
  }

  const waits = kits.length > 0 ? kits.flatMap((kit) => kit.endTick?.() ?? []) : undefined;
  return waits?.length ? Promise.all(waits).then(() => finishTick(game, round)) : finishTick(game, round);
}

function finishTick(game: Game, lastRound: Round): Promise<void> | undefined {
  endRound(game, lastRound);
  return game.mapLoader.update();
}

function endRound({ world, cameraMover }: Game, round: Round): void {
  world.bursts = liveBursts(world.bursts, world.ticks, worldTicks(world));
  cameraMover.advance(round);
}

function playRound(game: Game, round: Round, tickers: Tickers): void {
  if (round.isWorld) PLAYERS.code?.passPlayers(game.world);
  callTicks(game, round, tickers);
  game.kinematics?.advance(round, tickers.firstNewId);
  game.tasks.run(round);
  if (round.isWorld) for (const kit of game.kits) kit.update?.();
  game.contacts.run(round);
  settleSprites(game);
  game.sprites.endAnimations();
  game.lifecycle.sweep();
}

/** The world stands still while the screen fades out for a change of map. */
function isLeaving({ destination }: World): boolean {
  return destination?.fade !== undefined;
}

function beginWorldTick({ world, kits }: Game): void {
  const { time, camera, objects } = world;
  for (const kit of kits) kit.beginWorldTick?.();
  if (speedOf(time) >= 1) time.before = undefined;
  else {
    const positions = new Map(Array.from(objects.all, ([id, { x, y }]) => [id, { x, y }]));
    time.before = { camera: { x: camera.x, y: camera.y }, positions };
  }
}

/** Takes in what scripts have changed in the variables of objects' and tiles' renderers. */
function settleSprites({ tileSprites, sprites }: Game): void {
  tileSprites.prepare();
  sprites.settle();
}

function tickersOf(world: World): Tickers {
  const objects = world.objects.defining(Callback.tick);
  return { objects, count: objects.length, firstNewId: world.nextId };
}

/** Calls the `tick` of every object but the game-wide script's, in order of id. */
function callTicks(game: Game, round: Round, { objects, count, firstNewId }: Tickers): void {
  const { states } = game.vm;
  for (let i = 0; i < count; i++) {
    if (round.isWorld) warmAhead(states, objects, i, count);
    const object = objects[i];
    if (object.id < firstNewId && object.id !== GAME_SCRIPT_ID && movesIn(round, object.ignoresPause))
      callTick(game, object);
  }
}

function callTick({ vm, keys, scripts, bindings }: Game, object: GameObject): void {
  if (object.life === "deleted" || !scripts.begin(object, keys.tick)) return;
  vm.stack.pushTableAt(object.state, object.state + bindings.winOffset);
  scripts.finish(object, "tick", 1);
}
