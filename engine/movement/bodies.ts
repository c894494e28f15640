// Moves objects' boxes. Seen from the side, a solid object that moves carries whatever stands on it, and pushes
// whatever is in its way.

import { overlaps } from "../geometry/box.ts";
import type { Vm } from "../lua/vm.ts";
import type { GameObject } from "../world/game-object.ts";
import { byId, canMeet, Unwritten } from "../world/game-object.ts";
import { Solidity } from "../world/solidity.ts";
import { worldTicks } from "../world/time.ts";
import type { World } from "../world/world.ts";
import { type Mover, STANDING_GAP } from "./mover.ts";
import { X, Y } from "./sweep.ts";

const COST_PER_SOLID = 2;
const CARRY_COST = 100;
/** How many solids can stand on each other and still all be carried. */
const MAX_STACK = 64;

export class Bodies {
  /** Grows whenever a box is set, so that what follows from boxes can tell when it is out of date. */
  changes = 0;
  /** The argument of `takeBox`: x, y, width and height. A typed array keeps V8 from boxing the fractions. */
  readonly box = new Float64Array(4);
  /** The solids that are carrying or pushing right now. */
  private readonly carriers: GameObject[] = [];

  /** `onPlaced` is told of each box that the engine sets, to write it into the object's Lua state. */
  constructor(
    private readonly world: World,
    private readonly vm: Vm,
    readonly mover: Mover,
    private readonly onPlaced: (object: GameObject, isResized: boolean) => void,
  ) {}

  /** What the object's box would overlap, were it at (x, y). */
  test(object: GameObject, x: number, y: number): "nothing" | "oneWay" | "solid" {
    const found = this.mover.test(this.world, { x, y, width: object.width, height: object.height }, object);
    this.chargeWork();
    return found;
  }

  /** `Object.move`. With `drops` it falls through one-way solids. Returns the `Stopped` bits. */
  move(object: GameObject, dx: number, dy: number, drops: boolean, nudge?: number): number {
    const { position } = this.mover.sweep;
    if (!object.moves) this.startMoving(object);
    // What stands on a rising solid is lifted by it, and must not block it.
    const riders = dy < 0 && this.carries(object) ? this.ridersOf(object) : undefined;
    this.mover.solids.ignored = riders;
    this.mover.sweep.passesOneWay = drops;
    const stopped = this.mover.move(this.world, object, dx, dy, nudge);
    this.mover.sweep.passesOneWay = false;
    this.mover.solids.ignored = undefined;
    this.box[0] = position[X];
    this.box[1] = position[Y];
    this.finishPlacing(object);
    this.chargeWork();
    return stopped;
  }

  place(object: GameObject, x: number, y: number): void {
    this.box[0] = x;
    this.box[1] = y;
    this.finishPlacing(object);
  }

  /** Puts an object somewhere else, as on another map: even a solid carries and pushes nothing. */
  teleport(object: GameObject, x: number, y: number): void {
    this.box.set([x, y, object.width, object.height]);
    this.copyBox(object);
    this.onPlaced(object, true);
  }

  resize(object: GameObject, width: number, height: number): void {
    this.box.set([object.x, object.y, width, height]);
    this.takeBox(object);
    this.onPlaced(object, true);
  }

  /** Gives an object the numbers in `box` as its box, without writing them to its Lua state. A solid carries its riders. */
  takeBox(object: GameObject): void {
    if (!this.carries(object) || object.life === "deleted" || this.carriers.length >= MAX_STACK) {
      this.copyBox(object);
      return;
    }
    const riders = this.standingOn(object);
    const { x, y } = object;
    this.copyBox(object);
    this.vm.spend(CARRY_COST);
    this.carry(object, riders, object.x - x, object.y - y);
    this.chargeWork();
  }

  /** Counts the cells and shapes that have been looked at against the running script's budget. */
  chargeWork(): void {
    const { solids } = this.mover;
    const { work } = solids;
    solids.work = 0;
    this.vm.spend(work * COST_PER_SOLID);
  }

  private carries(object: GameObject): boolean {
    return object.solidity !== Solidity.none && !this.mover.isFromAbove;
  }

  /** Before an object's first `move`: makes up for a push by a solid that moved before it knew this object as a mover. */
  private startMoving(object: GameObject): void {
    const { world } = this;
    const pending = object.pendingPush;
    object.moves = true;
    object.pendingPush = undefined;
    // A spawned object has its first tick one later.
    const solid = pending && worldTicks(world) - pending.tick <= 1 ? world.objects.all.get(pending.id) : undefined;
    if (pending && solid) this.push(object, solid.x - pending.x, solid.y - pending.y, solid);
  }

  private copyBox(object: GameObject): void {
    this.changes++;
    const { box } = this;
    object.x = box[0];
    object.y = box[1];
    object.width = box[2];
    object.height = box[3];
    this.world.objects.reindex(object);
  }

  /** Moves an object to the position in `box`. A position that is already unwritten stays so. */
  private finishPlacing(object: GameObject): void {
    this.box[2] = object.width;
    this.box[3] = object.height;
    this.takeBox(object);
    if (!(object.unwritten & Unwritten.position)) this.onPlaced(object, false);
  }

  /** The scripted objects near a solid that it can meet. */
  private objectsNear(solid: GameObject, margin: number): GameObject[] {
    const { index, bySlot } = this.world.objects;
    const count = index.query(solid.x, solid.y - margin, solid.x + solid.width, solid.y + solid.height);
    const near: GameObject[] = [];
    this.mover.solids.work += count * 2;
    for (let i = 0; i < count; i++) {
      const other = bySlot[index.found[i]];
      if (other.state === 0 || other === solid) continue;
      if (canMeet(solid, other) && !this.carriers.includes(other)) near.push(other);
    }
    return near.sort(byId);
  }

  private ridersOf(solid: GameObject): GameObject[] {
    return this.standingOn(solid).filter((other) => other.moves);
  }

  private standingOn(solid: GameObject): GameObject[] {
    const { solids, sweep } = this.mover;
    return this.objectsNear(solid, STANDING_GAP).filter((other) => {
      solids.gatherObject(solid);
      sweep.setBox(other);
      sweep.reach(Y, STANDING_GAP);
      return sweep.hit !== undefined;
    });
  }

  private carry(solid: GameObject, riders: GameObject[], dx: number, dy: number): void {
    if (dx === 0 && dy === 0) return;
    const before = { x: solid.x - dx, y: solid.y - dy, width: solid.width, height: solid.height };
    this.carriers.push(solid);
    for (const rider of riders) this.push(rider, dx, dy, solid);
    for (const other of this.objectsNear(solid, 0)) {
      if (riders.includes(other) || !overlaps(solid, other) || overlaps(before, other)) continue;
      const wasAbove = other.y + other.height <= before.y + STANDING_GAP;
      const wasBelow = other.y >= before.y + before.height - STANDING_GAP;
      if (wasAbove) this.push(other, 0, solid.y - other.y - other.height, solid);
      else if (solid.solidity === Solidity.oneWay) continue;
      else if (wasBelow) this.push(other, 0, solid.y + solid.height - other.y, solid);
      else this.push(other, dx > 0 ? solid.x + solid.width - other.x : solid.x - other.x - other.width, 0, solid);
    }
    this.carriers.pop();
  }

  private push(object: GameObject, dx: number, dy: number, by: GameObject): void {
    if (!object.moves) {
      const tick = worldTicks(this.world);
      if (object.pendingPush?.tick !== tick) object.pendingPush = { id: by.id, x: by.x - dx, y: by.y - dy, tick };
      return;
    }
    const { solids, sweep } = this.mover;
    solids.ignored = [by, ...(object.solidity === Solidity.none ? [] : this.ridersOf(object))];
    this.mover.move(this.world, object, dx, dy);
    solids.ignored = undefined;
    this.place(object, sweep.position[X], sweep.position[Y]);
  }
}
