// Plays the game at the repository's root as a person would: it looks at where things are, and presses buttons.
// Places are in tiles, and are those of an object's feet.

import { basename } from "node:path";
import { expect, onTestFinished } from "vitest";
import { step } from "../../engine/node/headless.ts";
import { ROOT } from "./files.js";
import { start } from "./play.js";

const TILE = 16;
const HOP_TICKS = 14;
const PATIENCE = 1200;

export const feetOf = ({ x, y, width, height }) => ({ x: (x + width / 2) / TILE, y: (y + height) / TILE });

export class Pilot {
  /** The names of the files that have been played, without folder or extension. */
  sounds = [];
  saves = new Map();

  /** Starts at the title, or in `map`. The test fails if the game has an error or a warning. */
  static async start({ map, saves = [] } = {}) {
    const pilot = new Pilot();
    pilot.saves = new Map(saves);
    const { game, errors, warnings, sounds } = await start(ROOT, {
      map,
      readSaves: () => ({ entries: new Map(saves) }),
    });
    onTestFinished(() => expect([...errors, ...warnings]).toEqual([]));
    pilot.game = game;
    pilot.hear(sounds);
    await pilot.hold(1);
    return pilot;
  }

  get map() {
    return this.game.world.path;
  }

  get feet() {
    return feetOf(this.all("player")[0]);
  }

  all(name) {
    return [...this.game.world.objects.withName(name)];
  }

  hear(events) {
    for (const { type, path } of events) if (type === "play") this.sounds.push(basename(path, ".mp3"));
  }

  count(sound) {
    return this.sounds.filter((it) => it === sound).length;
  }

  async hold(ticks, ...held) {
    for (let tick = 0; tick < ticks; tick++) {
      const { sounds, saves } = await step(this.game, { held, pointer: { x: 0, y: 0 } });
      this.hear(sounds);
      for (const { key, json } of saves) this.saves.set(key, json);
    }
  }

  /** `buttons` is a list, or a function that gives each tick's. */
  async until(isDone, buttons = []) {
    for (let tick = 0; !isDone(); tick++) {
      if (tick === PATIENCE) throw new Error(`never ${isDone}, in ${this.map} at ${JSON.stringify(this.feet)}`);
      await this.hold(1, ...(Array.isArray(buttons) ? buttons : buttons()));
    }
  }

  /** Taps a button that leads to another map, and waits for that. */
  async leave(button) {
    const { map } = this;
    await this.hold(1, button);
    await this.until(() => this.map !== map);
    await this.hold(1);
  }

  toward(x, y = this.feet.y) {
    const steer = (gap, less, more) => (Math.abs(gap) < 0.2 ? [] : [gap < 0 ? less : more]);
    return [...steer(x - this.feet.x, "left", "right"), ...steer(y - this.feet.y, "up", "down")];
  }

  /** Whether an enemy of this kind is within a box that starts at the player's feet and reaches right. */
  sees(name, width, height) {
    const { x, y } = this.feet;
    return this.all(name)
      .map(feetOf)
      .some((it) => it.x > x && it.x < x + width && Math.abs(it.y - y) < height);
  }

  /** Runs right, and jumps at any beetle on the way. */
  async run(x) {
    let jumpLeft = -Infinity;
    await this.until(
      () => this.feet.x >= x,
      () => {
        if (--jumpLeft < 0 && this.sees("beetle", 2, 1.2)) jumpLeft = HOP_TICKS;
        return jumpLeft > 0 ? ["right", "jump"] : ["right"];
      },
    );
    if (jumpLeft > -2 * HOP_TICKS) await this.land(x);
  }

  /** Steers through the air until it has stopped rising and falling. */
  async land(x, ...held) {
    const heights = [];
    const hasLanded = () => {
      heights.push(this.feet.y);
      return heights.length > 8 && heights.slice(-5).every((y) => Math.abs(y - this.feet.y) < 0.01);
    };
    await this.until(hasLanded, () => [...this.toward(x), ...held]);
    await this.hold(1);
  }

  jump(x) {
    return this.land(x, "jump");
  }

  async swim(...places) {
    for (const [x, y] of places) {
      await this.until(
        () => Math.hypot(x - this.feet.x, y - this.feet.y) < 0.4,
        () => this.toward(x, y),
      );
    }
  }

  /** Waits for a platform to come to rest with its middle at x, jumps on, and rides until `isThere`. */
  async ride(x, y, isThere) {
    const isWaiting = () => this.all("platform").some((it) => Math.hypot(feetOf(it).x - x, it.y / TILE - y) < 0.01);
    await this.until(() => !isWaiting());
    await this.until(isWaiting);
    await this.hold(12, "jump", "right");
    await this.land(x);
    await this.until(() => isThere(this.feet));
  }
}
