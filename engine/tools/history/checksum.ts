// The checksum of a tick in a replay of version 2: a few bytes that stand for all that has happened in the game.
//
// Users keep replays as tests, so every later release must compute the same bytes for a game that plays the same:
//
// - New state must add nothing while a game does not use it. `world/state-kinds.ts` says how to declare it so.
// - Nothing that is hashed may be renamed, reordered, or kept in another form, and no number here may change.
// - To cover state that games already have, or to stop covering some, add a version 3 and keep this one beside it, as
//   `checksum-v1.ts` is kept.
//
// tests/tools/history/version-2.replay fails when one of these is broken. Never record it again.

import type { Game } from "../../game/game.ts";
import { mix, mixNumber, mixText } from "../../geometry/hash.ts";
import { TableHasher } from "../../lua/table-hash.ts";
import { kindOfHandle } from "../../scripting/handles.ts";
import { GAME_SCRIPT_ID, type GameObject, OBJECT_STATE } from "../../world/game-object.ts";
import { hashTasks } from "../../world/task.ts";
import { WORLD_STATE, type World } from "../../world/world.ts";
import { ChecksumBuilder, Part } from "./checksum-parts.ts";

/** How many objects are looked into on one tick. In a larger game they take turns. */
export const OBJECTS_IN_A_TURN = 16;

/** On every so many of an object's turns, this many entries of its tables are read. The first row that fits applies. */
const BUDGETS = [
  { every: 512, entries: Infinity },
  { every: 64, entries: 2 ** 19 },
  { every: 8, entries: 2 ** 15 },
  { every: 1, entries: 2 ** 11 },
];

/** The part that a mismatch names for each field of the world. Any other field, and every new one, is `Part.other`. */
const PART_OF_FIELD: Partial<Record<keyof World, number>> = {
  nextId: Part.objects,
  path: Part.map,
  maps: Part.map,
  suspended: Part.map,
  destination: Part.map,
  arrival: Part.map,
  camera: Part.camera,
  cameraLook: Part.camera,
  ambient: Part.map,
  kits: Part.kits,
  saves: Part.saves,
};

/** Hashes of what has left the game during a tick. */
export interface TickOutput {
  printed: number;
  saved: number;
}

export class Checksummer {
  private readonly tables: TableHasher;
  private readonly builder = new ChecksumBuilder();
  /** The objects that took turns in the last checksum, and in the one before it. */
  private live: GameObject[] = [];
  private earlier: GameObject[] = [];

  constructor(private readonly game: Pick<Game, "world" | "vm" | "objectTable" | "globals" | "keys">) {
    // Only an object's handle keeps its number after a harmless edit: a texture's changes when an image is added.
    this.tables = new TableHasher(game.vm.heap, (handle) => (handle >= 0 ? handle : mixText(0, kindOfHandle(handle))));
  }

  /** With `isWhole`, nothing waits for its turn: every object is looked into, and every table is read to its end. */
  take({ printed, saved }: TickOutput, isWhole = false): string {
    [this.live, this.earlier] = [this.earlier, this.live];
    const { builder, live } = this;
    const { world } = this.game;
    builder.add(Part.printed, printed);
    builder.add(Part.saves, saved);
    builder.add(Part.timers, hashTasks(world.tasks, world.objects));
    WORLD_STATE.hashFields(world, (name, hash) => builder.add(PART_OF_FIELD[name] ?? Part.other, hash));

    // How long a deleted object stays in the list depends on Lua's collector, so it must not count even for turns.
    let count = 0;
    for (const object of world.objects.all.values()) {
      if (object.life === "deleted") continue;
      const { id } = object;
      const place = mixNumber(mixNumber(object.stopped ? ~id : id + 1, object.x), object.y);
      builder.addForObject(Part.objects, id, mixNumber(place, object.width * 4099 + object.height));
      // The game-wide script has `World.state`, so it is looked into on every tick.
      if (id === GAME_SCRIPT_ID) this.lookInto(object, isWhole ? Infinity : budgetOf(world.ticks));
      else live[count++] = object;
    }
    live.length = count;
    const turns = isWhole ? 1 : Math.max(1, Math.ceil(count / OBJECTS_IN_A_TURN));
    const round = Math.floor(world.ticks / turns);
    // Adding the id spreads the objects' costly turns over different ticks.
    for (let at = world.ticks % turns; at < count; at += turns)
      this.lookInto(live[at], isWhole ? Infinity : budgetOf(round + live[at].id));
    return builder.finish();
  }

  /** A checksum of the whole of one object, and of nothing else. */
  ofObject(id: number): string {
    const object = this.game.world.objects.find(id);
    if (object) this.lookInto(object, Infinity);
    return this.builder.finish();
  }

  /** The objects that a mismatch in the last checksum could be about: those in the game, and those just deleted. */
  recentObjects(): GameObject[] {
    const { all } = this.game.world.objects;
    return [...all.values(), ...this.earlier.filter(({ id }) => !all.has(id))];
  }

  private lookInto(object: GameObject, budget: number): void {
    const { builder, tables } = this;
    const { objectTable, globals, keys } = this.game;
    const { id, state } = object;
    builder.addForObject(Part.objects, id, mix(id, OBJECT_STATE.hash(object)));
    if (state === 0) return;
    objectTable.catchUp(object);
    builder.addForObject(Part.state, id, tables.hash(state, objectTable.table(state, keys.state), budget, false));
    builder.addForObject(Part.globals, id, tables.hash(state, globals.table(state), budget, true));
  }
}

function budgetOf(turn: number): number {
  for (const { every, entries } of BUDGETS) if (turn % every === 0) return entries;
  return 0;
}
