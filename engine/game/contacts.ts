// The collision step of a tick: calls `on_collide`, `on_collide_begin` and `on_collide_end` for the objects that
// overlap.

import type { Log } from "../errors/log.ts";
import { warning } from "../errors/problem.ts";
import type { Key } from "../lua/heap.ts";
import type { Vm } from "../lua/vm.ts";
import { findPairs, MAX_PAIRS } from "../movement/overlapping-pairs.ts";
import { Callback } from "../scripting/callbacks.ts";
import type { Keys } from "../scripting/keys.ts";
import type { Scripts } from "../scripting/scripts.ts";
import { warmAhead } from "../scripting/warming.ts";
import type { GameObject } from "../world/game-object.ts";
import type { Round } from "../world/time.ts";
import { movesIn, runsInRealTime } from "../world/time.ts";
import type { World } from "../world/world.ts";

const BEGIN_OR_END = Callback.on_collide_begin | Callback.on_collide_end;

interface Parts {
  vm: Vm;
  keys: Keys;
  world: World;
  scripts: Scripts;
  log: Log;
}

export class Contacts {
  private readonly pairs: GameObject[] = [];

  constructor(private readonly parts: Parts) {}

  /** Two objects that run in real time meet in the host's ticks, and any others in the world's. */
  run(round: Round): void {
    const { vm, world, keys } = this.parts;
    const { pairs } = this;
    const length = findPairs(world.objects, Callback.on_collide | BEGIN_OR_END, pairs);
    if (length >= MAX_PAIRS * 2) {
      const message = `more than ${MAX_PAIRS} pairs of objects overlap at once; the rest get no on_collide`;
      this.parts.log.report(warning({ file: world.path }, message));
    }
    const isDue = (a: GameObject | undefined, b: GameObject | undefined): boolean =>
      (round.isReal && round.isWorld) || movesIn(round, a && b && runsInRealTime(a) && runsInRealTime(b));
    const before = world.touching;
    let now: Map<string, readonly [number, number]> | undefined;
    for (let i = 0; i < length; i += 2) {
      warmAhead(vm.states, pairs, i, length);
      const a = pairs[i];
      const b = pairs[i + 1];
      if (a.life !== "alive" || b.life !== "alive" || !isDue(a, b)) continue;
      let isNew = false;
      if ((a.callbacks | b.callbacks) & BEGIN_OR_END) {
        const key = `${a.id} ${b.id}`;
        isNew = !before.has(key);
        now ??= new Map();
        now.set(key, before.get(key) ?? [a.id, b.id]);
      }
      this.meet(a, b, isNew);
      this.meet(b, a, isNew);
    }
    if (before.size === 0 && !now) return;
    now ??= new Map();
    world.touching = now;
    for (const [key, ids] of before) {
      if (now.has(key)) continue;
      if (!isDue(world.objects.all.get(ids[0]), world.objects.all.get(ids[1]))) {
        now.set(key, ids);
        continue;
      }
      for (const [id, other] of [ids, ids.toReversed()]) {
        const object = world.objects.all.get(id);
        if (object && object.callbacks & Callback.on_collide_end) this.tell(object, keys.on_collide_end, other);
      }
    }
  }

  private meet(object: GameObject, other: GameObject, isNew: boolean): void {
    const { keys } = this.parts;
    const { objects } = this.parts.world;
    objects.justDeleted = other.life === "deleted" ? other : undefined;
    if (isNew && object.callbacks & Callback.on_collide_begin) this.tell(object, keys.on_collide_begin, other.id);
    if (other.life === "deleted") objects.justDeleted = other;
    if (object.callbacks & Callback.on_collide) this.tell(object, keys.on_collide, other.id);
    objects.justDeleted = undefined;
  }

  private tell(object: GameObject, callback: Key, other: number): void {
    const { scripts, vm } = this.parts;
    if (!scripts.begin(object, callback)) return;
    vm.stack.pushHandle(object.state, other);
    scripts.finish(object, callback.name, 1);
  }
}
