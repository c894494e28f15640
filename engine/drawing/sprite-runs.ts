// Draws runs of plain sprites: objects that are one textured quad, with no look and no script that draws. Drawing order
// jumps about in memory, so each sprite of a run is first given its place in the draw list, and the places are then
// filled in the order of the objects' memory.

import type { Point } from "../geometry/box.ts";
import { enlarge } from "../geometry/typed-arrays.ts";
import { type GameObject, Unwritten } from "../world/game-object.ts";
import type { SpatialIndex } from "../world/spatial-index.ts";
import type { Appearances } from "./appearances.ts";
import { type DrawList, QUAD_WORDS } from "./draw-list.ts";

/** In place of a layer, for what is no plain sprite. */
const OTHER = 0;
const LAYERS_IN_A_MAP = 2 ** 16;
/** For a run of more than this share of the objects, going through all of them in the order of memory is the quicker. */
const LONG_RUN = 1 / 8;

export class SpriteRuns {
  /**
   * For each number that `DrawOrder` gives to an object: a value that is the same for the sprites of one layer, and the
   * object's slot. While a run is drawn, the first is `~` of the sprite's first word in the list.
   */
  private members = new Int32Array(0);
  private order: Int32Array = new Int32Array(0);
  private count = 0;
  private shown: readonly GameObject[] = [];
  private objectCount = 0;
  /** The revision of the objects' index when they were found. */
  private revision = 0;

  constructor(private readonly appearances: Appearances) {}

  note(number: number, object: GameObject, isPlain: boolean): void {
    if (number * 2 >= this.members.length) this.members = enlarge(this.members, number * 2 + 2);
    const { members } = this;
    members[number * 2] = isPlain ? (object.map + 1) * LAYERS_IN_A_MAP + object.layer + 2 : OTHER;
    members[number * 2 + 1] = object.slot;
  }

  begin(
    order: Int32Array,
    count: number,
    shown: readonly GameObject[],
    objectCount: number,
    index: SpatialIndex,
  ): void {
    Object.assign(this, { order, count, shown, objectCount, revision: index.revision });
  }

  /** Draws the plain sprites of one layer that follow each other from a place in the order. Returns how many. */
  draw(first: number, list: DrawList, camera: Point, index: SpatialIndex): number {
    const { members, order, objectCount } = this;
    const layer = order[first] < objectCount ? members[order[first] * 2] : OTHER;
    // A `draw` that has run since the objects were found may have deleted some.
    if (layer === OTHER || index.revision !== this.revision) return 0;
    const end = this.place(first, layer, list.count * QUAD_WORDS);
    list.count += end - first;
    list.reserve();
    this.fill(first, end, list, camera);
    return end - first;
  }

  /** Gives the sprites of a run their words in the list, from `at` on. Returns the place in the order where it ends. */
  private place(first: number, layer: number, at: number): number {
    const { appearances, members, order, count, objectCount } = this;
    let end = first;
    for (; end < count; end++) {
      const number = order[end];
      if (number >= objectCount || members[number * 2] !== layer) break;
      if (!appearances.isUntouched(members[number * 2 + 1])) break;
      members[number * 2] = ~(at + (end - first) * QUAD_WORDS);
    }
    return end;
  }

  /** Does what `Appearances.drawTexture` does, for each sprite of a run. */
  private fill(first: number, end: number, { floats, pairs }: DrawList, { x, y }: Point): void {
    const { members, order, shown, objectCount } = this;
    const { floats: ownFloats, pairs: ownPairs } = this.appearances.quads;
    const isLong = end - first > objectCount * LONG_RUN;
    for (let i = isLong ? 0 : first, last = isLong ? objectCount : end; i < last; i++) {
      const number = isLong ? i : order[i];
      const at = ~members[number * 2];
      if (at < 0) continue;
      members[number * 2] = OTHER;
      const object = shown[number];
      const from = object.slot * QUAD_WORDS;
      object.drawnX = object.x - x;
      object.drawnY = object.y - y;
      if (object.destinationX !== 0) object.unwritten |= Unwritten.drawnAt;
      floats[at] = ownFloats[from] + object.drawnX;
      floats[at + 1] = ownFloats[from + 1] + object.drawnY;
      pairs[(at >> 1) + 1] = ownPairs[(from >> 1) + 1];
      pairs[(at >> 1) + 2] = ownPairs[(from >> 1) + 2];
      pairs[(at >> 1) + 3] = ownPairs[(from >> 1) + 3];
      pairs[(at >> 1) + 4] = ownPairs[(from >> 1) + 4];
      pairs[(at >> 1) + 5] = ownPairs[(from >> 1) + 5];
    }
  }
}
