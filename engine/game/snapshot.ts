// The whole game between two ticks: a copy of Lua's heap and one of the world.

import { copyWorld, type World } from "../world/world.ts";
import type { Game } from "./game.ts";
import type { OutboxMark } from "./outbox.ts";

export interface Snapshot {
  heap: Uint8Array;
  world: World;
  outbox: OutboxMark;
}

/** Takes over the memory of `spare`, a snapshot that is no longer needed: new memory is slow to touch. */
export function takeSnapshot(game: Game, spare?: Snapshot): Snapshot {
  const { u8 } = game.vm.heap;
  const heap = spare?.heap.length === u8.length ? spare.heap : new Uint8Array(u8.length);
  heap.set(u8);
  return { heap, world: copyWorld(game.world), outbox: game.outbox.mark() };
}

/** Every `GameObject` is a new one afterwards. */
export function restoreSnapshot(game: Game, { heap, world, outbox }: Snapshot): void {
  game.vm.heap.u8.set(heap);
  game.world = copyWorld(world);
  game.outbox.withdraw(outbox);
  game.scripts.forgetSuspects();
  game.sprites.reset();
  game.pictures.reset();
}
