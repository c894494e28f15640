// Tells quickly whether a move meets nothing solid, as most moves of a bullet do. For each object it keeps a box that
// has nothing solid in it, and looks again only when the object leaves that box. While solid objects move, the boxes
// stand for tiles alone. Nothing that is kept here changes where an object ends up, so it is no part of the state.

import { enlarge } from "../geometry/typed-arrays.ts";
import type { GameObject } from "../world/game-object.ts";
import { layerOrigin } from "../world/placed-map.ts";
import type { SpatialIndex } from "../world/spatial-index.ts";
import type { World } from "../world/world.ts";
import type { Solids } from "./solids.ts";

/** How far around a move tiles are looked at, in pixels. */
const MARGIN = 32;
/** A solid that is this near counts as met, since a move may stand on it. */
const NEAR = 0.01;
/** After this many rounds in which no solid object has moved, the boxes are made again, around those too. */
const SETTLED_ROUNDS = 15;

/** Left, top, right and bottom of all that the move passes over. */
const swept = new Float64Array(4);

export class OpenSpace {
  /** For each slot: left, top, right and bottom of a box with nothing solid. */
  private boxes = new Float64Array(0);
  /** Differs whenever the solid tiles, or their places, do. */
  private revision = "";
  /** The index of solid objects and its revision, as last seen, and for how many rounds they have been so. */
  private seen: { index: SpatialIndex; revision: number; rounds: number } | undefined;
  /** The revision of that index for which the boxes also leave out solid objects, or -1. */
  private boxedRevision = -1;

  constructor(
    private readonly world: World,
    private readonly solids: Solids,
  ) {}

  /** Call it before `isOpen`, whenever a script may have run. */
  refresh(): void {
    let revision = "";
    for (const placed of this.world.maps) {
      for (const layer of (placed.active && placed.terrain?.solidLayers) || [])
        revision += `${placed.layers[layer].revision} ${layerOrigin(placed, layer, "x")} ${layerOrigin(placed, layer, "y")} `;
    }
    const index = this.world.objects.solids;
    if (this.seen?.index !== index || this.seen.revision !== index.revision) {
      this.seen = { index, revision: index.revision, rounds: 0 };
      this.boxedRevision = -1;
    }
    const hasSettled = ++this.seen.rounds === SETTLED_ROUNDS;
    if (hasSettled) this.boxedRevision = index.revision;
    if (hasSettled || revision !== this.revision) this.boxes.fill(0);
    this.revision = revision;
    this.boxes = enlarge(this.boxes, this.world.objects.bySlot.length * 4);
  }

  /** Whether an object can go by `step` without coming near any solid. One that is solid itself never can. */
  isOpen(object: GameObject, step: Readonly<{ x: number; y: number }>): boolean {
    const { boxes } = this;
    const at = object.slot * 4;
    swept[0] = object.x + Math.min(0, step.x) + Math.min(0, object.width) - NEAR;
    swept[1] = object.y + Math.min(0, step.y) + Math.min(0, object.height) - NEAR;
    swept[2] = object.x + Math.max(0, step.x) + Math.max(0, object.width) + NEAR;
    swept[3] = object.y + Math.max(0, step.y) + Math.max(0, object.height) + NEAR;
    const isInBox =
      swept[0] >= boxes[at] && swept[1] >= boxes[at + 1] && swept[2] <= boxes[at + 2] && swept[3] <= boxes[at + 3];
    const index = this.world.objects.solids;
    const hasObjects = index.revision === this.boxedRevision;
    return (isInBox || this.findBox(at, hasObjects)) && (hasObjects || index.queryEdges(swept) === 0);
  }

  /** Keeps a box around `swept` that has no solid tile, and with `hasObjects` no solid object. Returns false if there is none. */
  private findBox(at: number, hasObjects: boolean): boolean {
    const { solids } = this;
    const { work } = solids;
    const box = [swept[0] - MARGIN, swept[1] - MARGIN, swept[2] + MARGIN, swept[3] + MARGIN];
    solids.gather(this.world, box[0], box[1], box[2], box[3]);
    // When a box is looked for is no part of the state, so no script may be charged for it.
    solids.work = work;
    for (let i = 0; i < solids.count; i++) {
      const { min, max, object } = solids.items[i];
      if (object && !hasObjects) continue;
      // The box gives way on the side on which the solid is furthest from the move.
      const gaps = [swept[0] - max[0], swept[1] - max[1], min[0] - swept[2], min[1] - swept[3]];
      const side = gaps.indexOf(Math.max(...gaps));
      if (!(gaps[side] >= 0)) return false;
      box[side] = side < 2 ? Math.max(box[side], max[side]) : Math.min(box[side], min[side - 2]);
    }
    this.boxes.set(box, at);
    return true;
  }
}
