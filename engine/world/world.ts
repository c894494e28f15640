import { type Camera, createCamera } from "./camera.ts";
import { GAME_SCRIPT_ID, type GameObject } from "./game-object.ts";
import { type InputFrame, NO_INPUT } from "./input.ts";
import { Objects } from "./objects.ts";
import type { Burst } from "./particles.ts";
import { copyPlacedMap, type PlacedMap } from "./placed-map.ts";
import { createSaves, type Saves } from "./saves.ts";
import { createSounds, type Sounds } from "./sounds.ts";
import type { Task } from "./task.ts";

export const TICKS_PER_SECOND = 60;

/** A function that one state has given to others. It keeps its home state open while any of them holds it. */
export interface SharedFunction {
  readonly home: number;
  /** The ids of the objects that hold it; one can be listed twice. Replaced, never changed. */
  readonly holders: readonly number[];
}

/** All of the game's state that is not in the Lua heap. */
export interface World {
  ticks: number;
  nextId: number;
  objects: Objects;
  /** Deleted objects whose Lua states are still open. */
  leaving: number[];
  /** The map or `.world` file being played, and its maps. */
  path: string;
  maps: PlacedMap[];
  /** Set by `set_map` until the end of the tick. */
  destination: { readonly path: string; readonly place: string | undefined } | undefined;
  /** The id of the object that `set_map` named as the place to arrive at. */
  arrival: number | undefined;
  camera: Camera;
  /** Of particles, oldest first. */
  bursts: Burst[];
  burstsEmitted: number;
  input: InputFrame;
  previousInput: InputFrame;
  sounds: Sounds;
  saves: Saves;
  /** Collision groups, in the order of their bits. */
  groups: readonly string[];
  /** The pairs of ids that overlapped last tick, of objects that listen for begin or end. Never changed. */
  touching: ReadonlyMap<string, readonly [number, number]>;
  functions: Map<number, SharedFunction>;
  nextFunction: number;
  /** By kit. A copy of the world clones `copied`, which must be plain data, and shares `shared`, which never changes. */
  kits: Record<string, { copied: unknown; shared: unknown }>;
  /** In the order in which they began. */
  tasks: Map<number, Task>;
  nextTask: number;
  /** What each `Layer` handle stands for. `place` tells layers of one name apart. Replaced, never changed. */
  layerNames: readonly { readonly path: string; readonly name: string; readonly place: number }[];
}

export function createWorld(): World {
  return {
    ticks: 0,
    nextId: GAME_SCRIPT_ID + 1,
    objects: new Objects(),
    leaving: [],
    path: "",
    maps: [],
    destination: undefined,
    arrival: undefined,
    camera: createCamera(),
    bursts: [],
    burstsEmitted: 0,
    input: NO_INPUT,
    previousInput: NO_INPUT,
    sounds: createSounds(),
    saves: createSaves(),
    groups: ["default"],
    touching: new Map(),
    functions: new Map(),
    nextFunction: 1,
    kits: {},
    tasks: new Map(),
    nextTask: 1,
    layerNames: [],
  };
}

/** A copy of a world that is kept, not played: it has no indexes. */
export type FrozenWorld = Omit<World, "objects"> & { objects: readonly Readonly<GameObject>[] };

/** Objects that are as they were in `previous` are shared with it. */
export function freezeWorld(world: World, previous?: FrozenWorld): FrozenWorld {
  const earlier = previous?.objects ?? [];
  const objects: GameObject[] = [];
  let at = 0;
  for (const object of world.objects.all.values()) {
    while (at < earlier.length && earlier[at].id < object.id) at++;
    objects.push(at < earlier.length && isUnchanged(earlier[at], object) ? earlier[at] : { ...object });
  }
  return copyWith(world, objects);
}

export function thawWorld(frozen: FrozenWorld): World {
  const objects = new Objects();
  for (const object of frozen.objects) objects.add({ ...object });
  return copyWith(frozen, objects);
}

function isUnchanged(before: GameObject, now: GameObject): boolean {
  let key: keyof GameObject;
  for (key in now) if (before[key] !== now[key] && key !== "slot") return false;
  return true;
}

/** A copy that shares only what never changes. */
function copyWith<T>(world: Omit<World, "objects">, objects: T): Omit<World, "objects"> & { objects: T } {
  return {
    ...world,
    objects,
    leaving: [...world.leaving],
    maps: world.maps.map(copyPlacedMap),
    camera: { ...world.camera },
    bursts: [...world.bursts],
    sounds: { ...world.sounds, loops: new Map(world.sounds.loops) },
    saves: { ...world.saves, entries: new Map(world.saves.entries) },
    functions: new Map(world.functions),
    tasks: new Map(world.tasks),
    kits: Object.fromEntries(
      Object.entries(world.kits).map(([name, kit]) => [name, { ...kit, copied: structuredClone(kit.copied) }]),
    ),
  };
}
