// Reads objects and their Lua states into the processor's cache shortly before their scripts are called. Thousands of
// states outgrow any cache, and Lua, which follows one pointer at a time, would wait for each line by itself. Nothing
// here changes a result.

import type { States } from "../lua/states.ts";
import type { GameObject } from "../world/game-object.ts";

/** Objects are read a batch at a time, and then their states a group at a time, which fits the fastest cache. */
const BATCH = 64;
const GROUP = 8;
/** Fewer objects than this are not warmed. */
const FEW = 32;

const batch = new Int32Array(BATCH);
const reaches = new Int32Array(BATCH / GROUP);
/** Keeps reads whose values are not needed from being optimized away. */
const sink = new Float64Array(1);

/** Call it with each `index` in turn, before calling that one of the first `count` objects. */
export function warmAhead(states: States, objects: readonly GameObject[], index: number, count: number): void {
  if (index % GROUP !== 0 || count < FEW) return;
  if (index % BATCH === 0) readBatch(states, objects, index, count);
  states.warmEight(batch, index % BATCH, reaches[(index % BATCH) / GROUP]);
}

function readBatch(states: States, objects: readonly GameObject[], first: number, count: number): void {
  let sum = 0;
  for (let i = 0; i < BATCH; i++) {
    const object = objects[Math.min(first + i, count - 1)];
    batch[i] = object.state;
    // V8 keeps each fraction in an allocation of its own.
    sum += object.x + object.y + object.drawnX + object.drawnY + object.depth + object.group;
  }
  sink[0] = sum;
  reaches.fill(0);
  for (let i = 0; i < BATCH; i++) {
    const group = Math.floor(i / GROUP);
    reaches[group] = Math.max(reaches[group], batch[i] && states.nearReach(batch[i]));
  }
}
