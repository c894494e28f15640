// Calls the Lua functions that draw: `draw`, `draw_ui` and renderers written in Lua. While one runs, the renderer's
// functions add to `list`.

import type { Point } from "../geometry/box.ts";
import { registryKey } from "../lua/stack.ts";
import type { Vm } from "../lua/vm.ts";
import type { Thread } from "../lua/wasm.ts";
import type { Bindings } from "../scripting/bindings/bindings.ts";
import type { Keys } from "../scripting/keys.ts";
import type { Metatables } from "../scripting/metatables.ts";
import type { Scripts } from "../scripting/scripts.ts";
import type { GameObject } from "../world/game-object.ts";
import { DrawList } from "./draw-list.ts";
import type { TextureRegistry } from "./texture-registry.ts";

/** The registry key of the Vec2 that `draw` is passed: one for each state, so that a frame makes no garbage. */
const CAMERA_POSITION = registryKey();

const position = new Float64Array(2);

interface Parts {
  vm: Vm;
  keys: Keys;
  metatables: Metatables;
  scripts: Scripts;
  bindings: Bindings;
  textures: TextureRegistry;
}

export class DrawCalls {
  /** The frame's list, or that of the canvas which is being drawn into. */
  list: DrawList;
  /** Whether a frame or a canvas is being drawn, so that scripts may draw. */
  isDrawing = false;
  /** The number of quads in the list when the running callback began. */
  startOfObject = 0;
  /** The distance of the camera's Vec2 from each state's main thread. */
  private cameraOffset = 0;

  constructor(private readonly parts: Parts) {
    this.list = new DrawList(parts.textures);
  }

  /** Puts the Vec2 that `draw` is passed in the image of a new state. */
  prepare(L: Thread): void {
    const { vm } = this.parts;
    this.parts.metatables.pushVec2(L, 0, 0);
    vm.stack.remember(L, CAMERA_POSITION);
    this.cameraOffset = vm.pin(L);
    vm.stack.pop(L);
  }

  callDraw(object: GameObject, camera: Point): void {
    if (this.parts.scripts.begin(object, this.parts.keys.draw)) this.finishDraw(object, "draw", camera);
  }

  callDrawUi(object: GameObject): void {
    const { vm, scripts, bindings, keys } = this.parts;
    if (object.life === "deleted" || !scripts.begin(object, keys.draw_ui)) return;
    vm.stack.pushTableAt(object.state, object.state + bindings.rendererOffset);
    this.finish(object, "draw_ui", 1);
  }

  /** Pushes the renderer and the camera's position, and makes a call that has been begun. */
  finishDraw(object: GameObject, label: string, camera: Point): void {
    const { parts } = this;
    const { heap, stack } = parts.vm;
    const { state } = object;
    stack.pushTableAt(state, state + parts.bindings.rendererOffset);
    const table = state + this.cameraOffset;
    stack.pushTableAt(state, table);
    const slotX = heap.field(state, table, parts.keys.x);
    const slotY = heap.field(state, table, parts.keys.y);
    position[0] = camera.x;
    position[1] = camera.y;
    if (heap.isNil(slotX) || heap.isNil(slotY)) {
      parts.metatables.putNumber(state, parts.keys.x, position[0]);
      parts.metatables.putNumber(state, parts.keys.y, position[1]);
    } else {
      heap.writeNumber(slotX, position, 0);
      heap.writeNumber(slotY, position, 1);
    }
    this.finish(object, label, 2);
  }

  /** What a callback drew before it failed is dropped: an endless loop may have drawn a lot. */
  private finish(object: GameObject, label: string, args: number): void {
    const { list, startOfObject: outer } = this;
    const start = list.count;
    const commands = list.commands.length;
    this.startOfObject = start;
    if (!this.parts.scripts.finish(object, label, args)) list.truncate(start, commands);
    this.startOfObject = outer;
  }
}
