// Shows one player their own view of a match: their camera, their part of the HUD, their language and their keys.
//
// The `draw` that follows each tick is the same on every machine, and most games show just that. If it asks about
// anything that is one player's own, the game is drawn once more as this player sees it, and that is then undone.

import { ownQuestions } from "../api/online.ts";
import type { DrawList } from "../drawing/draw-list.ts";
import type { Game } from "../game/game.ts";
import type { Point } from "../geometry/box.ts";
import { fieldNamed, Name } from "../lua/fields.ts";
import type { Interceptor } from "../lua/vm.ts";
import { type Camera, viewToWorld, worldToView } from "../world/camera.ts";
import { GAME_SCRIPT_ID } from "../world/game-object.ts";
import type { InputFrame, OnlineState } from "../world/input.ts";
import type { Saves } from "../world/saves.ts";
import { type Checkpoint, restoreCheckpoint, takeCheckpoint } from "./checkpoints.ts";
import type { RollbackGame } from "./rollback-game.ts";

const CALLBACK = new Name("on_own_view");
/** The functions whose answers depend on a player's saves, bindings or keyboard. */
const OWN_FUNCTIONS = new Set(["Save.get", "win:buttons", "win:button_name", "Seat:buttons", "Seat:button_name"]);
const CAMERA_SETTINGS = ["x", "y", "zoom", "rotation", "following"] as const;
/** The most ticks by which the player's camera is moved on for one frame. */
const MAX_CAMERA_STEPS = 4;

/** What is one player's own. */
export interface Viewer {
  online: OnlineState;
  /** The latest frame of the player's own devices. */
  input: InputFrame;
  saves: Saves;
  language: string | undefined;
}

export class OwnView {
  private readonly game: Game;
  private list: DrawList;
  private spare: Checkpoint | undefined;
  private isAsked = false;
  /** Whether the last frame that was shown was the player's own. */
  private isShown = false;
  /** The player's camera, while it differs from the one that all share, and when and where it was last moved. */
  private kept: { camera: Camera; tick: number; path: string } | undefined;

  constructor(rollback: RollbackGame) {
    this.game = rollback.game;
    this.list = this.game.frame.list;
    rollback.draw = () => this.drawShared();
  }

  /** The frame to show. With no `viewer`, as while a tick waits for a map, that is the last one. */
  draw(viewer: Viewer | undefined): DrawList {
    const { game } = this;
    const { world } = game;
    if (!viewer || world.ticks === 0) return this.list;
    this.isShown = this.isAsked || viewer.language !== world.language || this.hasCallback();
    if (!this.isShown) {
      this.kept = undefined;
      return this.list;
    }
    this.spare = takeCheckpoint(game, this.spare);
    const { pointer, device, isFullscreen, saveProblem, labels = world.controls.labels } = viewer.input;
    world.input = { ...world.input, pointer, device, isFullscreen, saveProblem, online: viewer.online };
    world.controls.labels = labels;
    world.saves = { ...viewer.saves, entries: new Map(viewer.saves.entries) };
    world.language = viewer.language;
    this.aim(viewer.online.own?.me);
    this.list = game.draw();
    restoreCheckpoint(game, this.spare);
    return this.list;
  }

  /** The point of the shared view that is over the same place of the world as this point of the player's. */
  toSharedView(point: Point): Point {
    if (!this.kept) return point;
    const { world, project } = this.game;
    const { view } = project.config;
    return worldToView(world.camera, view, viewToWorld(this.kept.camera, view, point));
  }

  private drawShared(): DrawList {
    const { game } = this;
    const { frame, vm } = game;
    const { motion } = frame;
    // Motion between ticks is worked out from the frames that are shown.
    if (this.isShown) frame.motion = undefined;
    this.isAsked = false;
    ownQuestions.delete(game);
    vm.intercept(this.notice);
    this.list = game.draw();
    vm.intercept(undefined);
    this.isAsked ||= ownQuestions.has(game);
    frame.motion = motion;
    return this.list;
  }

  private readonly notice: Interceptor = (L, { label }, call) => {
    this.isAsked ||= OWN_FUNCTIONS.has(label);
    return call(L);
  };

  /** It reads the heap and nothing more: even pushing the callback's name would move Lua's allocator on. */
  private hasCallback(): boolean {
    const { world, vm, globals } = this.game;
    const state = world.objects.all.get(GAME_SCRIPT_ID)?.state;
    return !!state && !vm.heap.isNil(fieldNamed(vm.heap, state, globals.table(state), CALLBACK));
  }

  /** Lets the game-wide script point the camera. One that it sets to follow glides on from where it last was. */
  private aim(player: number | undefined): void {
    const { world, messages, cameraMover } = this.game;
    const script = world.objects.all.get(GAME_SCRIPT_ID);
    const [shared, { kept }] = [{ ...world.camera }, this];
    if (script) messages.notify(script, CALLBACK.text, [player]);
    const { camera, ticks, path } = world;
    const isPlaced = camera.x !== shared.x || camera.y !== shared.y;
    if (camera.following !== shared.following && !isPlaced) {
      if (kept?.path === path) {
        const { x, y, room, slide } = kept.camera;
        Object.assign(camera, { x, y, room, slide });
        for (let step = 0; step < Math.min(MAX_CAMERA_STEPS, ticks - kept.tick); step++) cameraMover.move(false);
      } else cameraMover.move(true);
    }
    const isOwn = CAMERA_SETTINGS.some((name) => camera[name] !== shared[name]);
    this.kept = isOwn ? { camera, tick: ticks, path } : undefined;
  }
}
