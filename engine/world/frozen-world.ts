// Copies of the world that are kept for later, by snapshots and history, and the way back from them.

import type { GameObject } from "./game-object.ts";
import { OBJECT_STATE } from "./game-object.ts";
import { copyObject } from "./object-copy.ts";
import { Objects } from "./objects.ts";
import type { World } from "./world.ts";
import { WORLD_STATE } from "./world.ts";

/** A copy of a world that is kept, not played: its objects are a plain list, with no indexes. */
export type FrozenWorld = Omit<World, "objects"> & { objects: readonly Readonly<GameObject>[] };

const POINTER_BYTES = 8;

/** Objects that are as they were in `previous` are shared with it. */
export function freezeWorld(world: World, previous?: FrozenWorld): FrozenWorld {
  const earlier = previous?.objects ?? [];
  const objects: GameObject[] = [];
  let at = 0;
  for (const object of world.objects.all.values()) {
    while (at < earlier.length && earlier[at].id < object.id) at++;
    objects.push(at < earlier.length && isUnchanged(earlier[at], object) ? earlier[at] : copyObject(object));
  }
  return { ...WORLD_STATE.copy(world), objects };
}

/** Makes `world` what it was. It stays the same `World`, but all that is in it is new, every `GameObject` too. */
export function thawWorld(world: World, frozen: FrozenWorld): void {
  const objects = new Objects(world.objects);
  for (const object of frozen.objects) objects.add(copyObject(object));
  Object.assign(world, WORLD_STATE.copy(frozen), { objects });
}

/** Roughly how much memory a frozen world takes, beyond what it shares with the one before it. */
export function bytesOfWorld(world: FrozenWorld, previous: FrozenWorld | undefined): number {
  const shared = new Set(previous?.objects);
  const copied = world.objects.filter((object) => !shared.has(object));
  const objectBytes = copied.length && copied.length * OBJECT_STATE.bytes(copied[0], undefined);
  return world.objects.length * POINTER_BYTES + objectBytes + WORLD_STATE.bytes(world, previous);
}

function isUnchanged(before: GameObject, now: GameObject): boolean {
  let key: keyof GameObject;
  for (key in now) if (before[key] !== now[key] && key !== "slot") return false;
  return true;
}
