// Draws the world as it is seen from one place: the maps with their objects and lights, what kits draw, and the
// game-wide `draw`. The camera's view is one such drawing, and each `draw_world` is another.

import type { Edition } from "../formats/config/edition.ts";
import type { Box } from "../geometry/box.ts";
import { Callback } from "../scripting/callbacks.ts";
import { GAME_SCRIPT_ID } from "../world/game-object.ts";
import { PLAIN } from "./draw-list.ts";
import { DrawOrder } from "./draw-order.ts";
import type { DrawingHooks } from "./drawing-hooks.ts";
import type { Lights } from "./lights/lights.ts";
import type { Motion } from "./motion.ts";
import { ObjectDrawer, type ObjectDrawerParts } from "./object-drawer.ts";

interface Parts extends ObjectDrawerParts {
  edition: Edition;
  /** Undefined in a game that was built without them. */
  lights: Lights | undefined;
  kits: readonly DrawingHooks[];
}

export interface WorldView {
  /** The part of the world that is shown. */
  box: Box;
  zoom: number;
  /** Whether it is the camera's own view. */
  isMain: boolean;
  isLit: boolean;
  /** The names of the only layers and groups to draw. */
  layers?: readonly string[];
  motion: Motion | undefined;
  /** See `FrameBuilder.isUnseen`. */
  isUnseen?: boolean;
}

export class WorldDrawer {
  /** The view that is being drawn. Views cannot be nested. */
  view: WorldView | undefined;
  private readonly order = new DrawOrder();
  private readonly objects: ObjectDrawer;

  constructor(private readonly parts: Parts) {
    this.objects = new ObjectDrawer(parts);
  }

  draw(view: WorldView): void {
    this.view = view;
    try {
      this.drawView(view);
    } finally {
      this.view = undefined;
    }
  }

  private drawView(view: WorldView): void {
    const { edition, world, appearances, drawCalls, looks, lights, kits } = this.parts;
    const { box, zoom, layers, motion } = view;
    const { list } = drawCalls;
    appearances.refresh();
    looks?.objects.refresh();
    const lightMap = view.isLit ? lights?.drawLightMap(list, box, zoom, motion) : undefined;
    const effects = looks?.forLayers(list, lightMap);
    this.objects.begin(view.isMain, motion, view.isUnseen === true);
    this.order.draw(world, { box, zoom, isExport: false, edition, layers, effects }, list, this.objects, motion);
    motion?.scrollWith("above the maps", box);
    effects?.leaveLayers();
    list.setStyle({ zoom, color: PLAIN.color, blend: PLAIN.blend, camera: box });
    const gameScript = world.objects.all.get(GAME_SCRIPT_ID);
    if (!layers) for (const kit of kits) kit.draw?.(box.x, box.y);
    if (!layers && gameScript && gameScript.callbacks & Callback.draw && this.objects.mayCall(gameScript)) {
      const start = list.count;
      drawCalls.callDraw(gameScript, box);
      motion?.noteObject(GAME_SCRIPT_ID, start, -box.x, -box.y, true);
    }
    motion?.stopScrolling();
    effects?.finish();
  }
}
