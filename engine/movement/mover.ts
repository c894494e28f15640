// Works out where a box ends up when it moves among solids. The move is swept, so nothing tunnels, and made one axis at
// a time, so boxes slide along walls and follow slopes.

import { Feature } from "../formats/config/feature.ts";
import type { Movement } from "../formats/config/game-config.ts";
import type { Box } from "../geometry/box.ts";
import type { GameObject } from "../world/game-object.ts";
import { Solidity } from "../world/solidity.ts";
import type { World } from "../world/world.ts";
import { crossLip, isScenery, MAX_LIP } from "./side-steps.ts";
import { Solids } from "./solids.ts";
import { EPSILON, Stopped, Sweep, X, Y } from "./sweep.ts";

const TOP_DOWN = new Feature("top-down", () => import("./from-above.ts"));

/** The steepest ground, as rise over run, that can be walked up and stood on: about 50 degrees. */
const MAX_SLOPE = 1.2;
/** A long or diagonal move is made in steps, so that its path is a line and little is gathered at once. */
const MAX_STEP = 64;
const MAX_STEPS = 4096;
/** A move ends early once it has looked at this many cells and shapes, as only an absurd one does. */
const MAX_WORK = 4_000_000;
/** How far below a box the ground may be for the box to stand on it. */
export const STANDING_GAP = 1e-3;

export class Mover {
  readonly solids = new Solids();
  readonly sweep = new Sweep(this.solids);

  /** `settings` gives `game.json` as it is now. */
  constructor(private readonly settings: () => { movement: Movement }) {}

  get isFromAbove(): boolean {
    return this.settings().movement === "top_down";
  }

  /** Whether an object stops at those that move and are not solid. It must if it is solid and cannot push them. */
  stopsAtMovers(object: GameObject): boolean {
    return object.solidity === Solidity.solid && this.isFromAbove;
  }

  /** What a box overlaps: nothing, only one-way solids, or a full one. */
  test(world: World, box: Box, mover: GameObject): "nothing" | "oneWay" | "solid" {
    const { solids, sweep } = this;
    solids.gather(world, box.x, box.y, box.x + box.width, box.y + box.height, mover);
    sweep.setBox(box);
    let found: "nothing" | "oneWay" = "nothing";
    for (let i = 0; i < solids.count; i++) {
      if (!sweep.overlaps(solids.items[i])) continue;
      if (!solids.items[i].oneWay) return "solid";
      found = "oneWay";
    }
    return found;
  }

  /** Works out a move and leaves its end in `sweep.position`. Returns the `Stopped` bits. `nudge` counts only from above. */
  move(world: World, object: GameObject, dx: number, dy: number, nudge?: number): number {
    const fromAbove = this.isFromAbove ? TOP_DOWN.need() : undefined;
    const { position, size } = this.sweep;
    this.sweep.setBox(object);
    const across = Math.abs(dx);
    const down = Math.abs(dy);
    const diagonalSteps = Math.min(across, down) / Math.max(2, Math.min(size[X], size[Y]) / 2);
    const steps = Math.min(MAX_STEPS, Math.ceil(Math.max(diagonalSteps, across / MAX_STEP, down / MAX_STEP)));
    let stopped = 0;
    let isExactX = true;
    let isExactY = true;
    const mostWork = this.solids.work + MAX_WORK;
    for (let step = 0; step < steps; step++) {
      if (this.solids.work > mostWork) return stopped;
      const stepX = dx / steps;
      const stepY = dy / steps;
      const x = position[X];
      const y = position[Y];
      const margin =
        Math.min(MAX_STEP, Math.max(Math.abs(stepX), Math.abs(stepY))) * MAX_SLOPE +
        (fromAbove ? fromAbove.reachOfNudge(nudge) + 2 : 2);
      const left = x + Math.min(0, stepX) - margin;
      const top = y + Math.min(0, stepY) - margin;
      const right = x + size[X] + Math.max(0, stepX) + margin;
      const bottom = y + size[Y] + Math.max(0, stepY) + margin;
      this.solids.gather(world, left, top, right, bottom, object);
      if (this.stopsAtMovers(object)) fromAbove?.addMovers(this.solids, world, left, top, right, bottom, object);
      const stoppedNow = fromAbove ? fromAbove.stepFromAbove(this.sweep, stepX, stepY, nudge) : this.step(stepX, stepY);
      stopped |= stoppedNow;
      isExactX &&= position[X] === x + stepX;
      isExactY &&= position[Y] === y + stepY;
      if (stoppedNow !== 0 && position[X] === x && position[Y] === y) break;
    }
    // Steps must not add rounding to a move that nothing hindered.
    if (isExactX) position[X] = object.x + dx;
    if (isExactY) position[Y] = object.y + dy;
    if (!Number.isFinite(position[X] + position[Y])) this.sweep.setBox(object);
    return stopped;
  }

  /** One step of a move in a game that is seen from the side. */
  private step(dx: number, dy: number): number {
    const { sweep } = this;
    if (this.solids.count === 0) {
      sweep.position[X] += dx;
      sweep.position[Y] += dy;
      return 0;
    }
    let stopped = 0;
    let wasStanding = false;
    let wasOnSlope = false;
    let wasOnFloor = false;
    if (dx !== 0 && dy > 0) {
      sweep.reach(Y, STANDING_GAP);
      wasStanding = sweep.hit !== undefined;
      wasOnSlope = sweep.slant !== 0;
      wasOnFloor = !wasOnSlope && isScenery(sweep.hit);
    }
    if (!this.slide(X, dx)) stopped |= dx > 0 ? Stopped.right : Stopped.left;
    if (wasOnFloor && !sweep.passesOneWay) this.climbOneWayLip();
    if (!this.slide(Y, dy)) return stopped | (dy > 0 ? Stopped.down : Stopped.up);
    if (wasStanding) {
      // Whatever walks down a slope stays on it, instead of leaving it in hops.
      const ground = sweep.reach(Y, Math.abs(dx) * MAX_SLOPE);
      if (sweep.hit && (wasOnSlope || sweep.slant !== 0)) {
        sweep.position[Y] = ground;
        stopped |= Stopped.down;
      } else if (wasOnFloor && dy < MAX_LIP) {
        // The far side of a lip is no fall.
        const floor = sweep.reach(Y, MAX_LIP - dy);
        if (!isScenery(sweep.hit)) return stopped;
        sweep.position[Y] = floor;
        stopped |= Stopped.down;
      }
    }
    return stopped;
  }

  /** A one-way floor that is a little higher than the last does not stop a box, which would then fall through it. */
  private climbOneWayLip(): void {
    const { sweep, solids } = this;
    for (let i = 0; i < solids.count; i++) {
      const solid = solids.items[i];
      if (!solid.oneWay || solid.corners || !isScenery(solid) || !sweep.spans(solid, X)) continue;
      const depth = sweep.position[Y] + sweep.size[Y] - solid.min[Y];
      if (depth > EPSILON && depth <= MAX_LIP) sweep.advance(Y, -depth);
    }
  }

  /** Goes along an axis, following the slanted edges that allow it. Returns false if it was stopped. */
  private slide(axis: number, distance: number): boolean {
    const { sweep } = this;
    const sign = Math.sign(distance);
    const steepest = axis === X ? MAX_SLOPE : 1 / MAX_SLOPE - EPSILON;
    let left = distance - sweep.advance(axis, distance);
    while (sweep.hit) {
      if (sweep.canSlide(steepest)) {
        if (Math.abs(left) < EPSILON) return true;
        const gone = sweep.followSlant(axis, left);
        if (gone < EPSILON) return false;
        left -= gone * sign;
      } else if (Math.abs(left) < EPSILON || !crossLip(sweep, sweep.hit, axis, sign, steepest)) return false;
      if (Math.abs(left) < EPSILON) return true;
      left -= sweep.advance(axis, left);
    }
    return true;
  }
}
