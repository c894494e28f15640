// Draws the objects of one view of the world, each in its own way, in the order that `DrawOrder` gives.

import type { Point } from "../geometry/box.ts";
import type { Vm } from "../lua/vm.ts";
import type { Scripts } from "../scripting/scripts.ts";
import { warmAhead } from "../scripting/warming.ts";
import type { GameObject } from "../world/game-object.ts";
import type { World } from "../world/world.ts";
import { type Appearances, DrawnBy } from "./appearances.ts";
import type { DrawCalls } from "./draw-calls.ts";
import type { ObjectPainter } from "./draw-order.ts";
import { FollowSnap } from "./follow-snap.ts";
import type { LayerView } from "./layer-views.ts";
import type { Looks } from "./looks/looks.ts";
import type { Motion } from "./motion.ts";
import { drawPlacedPicture } from "./placed-picture.ts";
import { lagOf } from "./slow-motion.ts";
import { SpriteRuns } from "./sprite-runs.ts";
import type { ObjectSprites } from "./sprites/object-sprites.ts";

export interface ObjectDrawerParts {
  vm: Vm;
  world: World;
  scripts: Scripts;
  appearances: Appearances;
  sprites: ObjectSprites;
  drawCalls: DrawCalls;
  /** Undefined in a game that was built without them. */
  looks: Looks | undefined;
}

export class ObjectDrawer implements ObjectPainter {
  takesAnyOrder = false;
  private readonly snap = new FollowSnap();
  private readonly runs: SpriteRuns;
  /** Whether this is the camera's own view. */
  private isMain = false;
  private motion: Motion | undefined;
  private hasRuns = false;
  /** The objects that have a `draw`, in drawing order, and how many of them have been called. */
  private readonly scripted: GameObject[] = [];
  private scriptedCount = 0;
  private called = 0;

  constructor(private readonly parts: ObjectDrawerParts) {
    this.runs = new SpriteRuns(parts.appearances);
  }

  /** Call it before each view is drawn. */
  begin(isMain: boolean, motion: Motion | undefined, isUnseen: boolean): void {
    this.takesAnyOrder = isUnseen;
    this.isMain = isMain;
    this.motion = motion;
    this.hasRuns = !motion && !this.parts.world.time.before && !this.parts.scripts.isInCall;
    this.scriptedCount = this.called = 0;
  }

  /** A script may draw the world into a canvas while other objects still wait for their `init`. */
  mayCall(object: GameObject): boolean {
    return this.isMain || object.stage === "started" || object.folder === "";
  }

  note(number: number, object: GameObject, view: LayerView): void {
    const { world, appearances, sprites, looks } = this.parts;
    const how = appearances.lastDrawnBy(object);
    if (how === DrawnBy.callback) this.scriptedCount++;
    if (this.takesAnyOrder)
      this.takesAnyOrder = how !== DrawnBy.callback && !(how === DrawnBy.renderer && sprites.hasLuaRenderer(object));
    const isBare = this.hasRuns && how === DrawnBy.texture && view.blend === "normal" && !looks?.objects.lookOf(object);
    this.runs.note(number, object, isBare && object.id !== world.camera.following?.id);
  }

  sorted(order: Int32Array, count: number, shown: readonly GameObject[], objectCount: number): void {
    const { world, appearances } = this.parts;
    this.runs.begin(order, count, shown, objectCount, world.objects.index);
    let found = 0;
    for (let i = 0; i < count && found < this.scriptedCount; i++) {
      const number = order[i];
      if (number < objectCount && appearances.lastDrawnBy(shown[number]) === DrawnBy.callback)
        this.scripted[found++] = shown[number];
    }
    // A tile's renderer may have changed some since they were noted.
    this.scriptedCount = found;
  }

  paintRun(first: number, camera: Point): number {
    return this.runs.draw(first, this.parts.drawCalls.list, camera, this.parts.world.objects.index);
  }

  paint(object: GameObject, layerCamera: Point): void {
    const { vm, appearances, sprites, drawCalls, looks, world } = this.parts;
    const { before } = world.time;
    // Moving the camera forward draws an object further back, however it is drawn.
    const lag = before && !object.ignoresPause && lagOf(world.time, before.positions.get(object.id), object);
    const camera = lag ? { x: layerCamera.x + lag.x, y: layerCamera.y + lag.y } : layerCamera;
    const { list } = drawCalls;
    const how = appearances.howDrawn(object);
    const mayRunLua = how === DrawnBy.callback || how === DrawnBy.renderer;
    if (mayRunLua && !this.mayCall(object)) return;
    if (how === DrawnBy.callback) warmAhead(vm.states, this.scripted, this.called++, this.scriptedCount);
    const start = list.count;
    const look = looks?.objects.lookOf(object);
    const outer = look && list.addLook(look);
    if (how === DrawnBy.texture) appearances.drawTexture(object, list, camera);
    else if (how === DrawnBy.renderer) sprites.draw(object, list, camera.x, camera.y);
    else if (how === DrawnBy.callback) drawCalls.callDraw(object, camera);
    else if (how === DrawnBy.placed) drawPlacedPicture(object, list, object.x - camera.x, object.y - camera.y);
    if (outer) list.setStyle(outer);
    if (mayRunLua) appearances.noteDrawing(object, list, start, camera);
    if (object.id === world.camera.following?.id && !lag && this.isMain)
      this.snap.adjust(list, start, object, camera, world.camera.zoom);
    this.motion?.noteObject(object.id, start, object.x - camera.x, object.y - camera.y, how === DrawnBy.callback);
  }
}
