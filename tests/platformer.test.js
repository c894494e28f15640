// The game at the repository's root, played with scripted input.

import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "./support/files.js";
import { start } from "./support/play.js";

const TILE = 16;
/** The height of the ground at the start, and of the one-way platform over columns 8 to 10. */
const MEADOW = 15 * TILE;
const PLATFORM = 12 * TILE;
/** The ground past the first slope ends here, at a pit. */
const BANK = { top: 14 * TILE, end: 20 * TILE };

const feet = (object) => object.y + object.height;

async function begin() {
  const { game, step, errors, warnings } = await start(ROOT);
  onTestFinished(() => expect([...errors, ...warnings]).toEqual([]));
  const all = (name) => [...game.world.objects.withName(name)];
  const [player] = all("player");
  const until = async (isDone, held = []) => {
    for (let tick = 0; !isDone(); tick++) {
      if (tick === 600) throw new Error(`never reached ${isDone}; the player is at ${player.x}, ${player.y}`);
      await step(1, held);
    }
  };
  /** Plays some ticks, and returns how far above its start the player got. */
  const rise = async (ticks, held) => {
    const from = player.y;
    let top = from;
    for (let tick = 0; tick < ticks; tick++) {
      await step(1, held);
      top = Math.min(top, player.y);
    }
    return from - top;
  };
  const runTo = (x) => until(() => player.x >= x, ["right"]);
  await step();
  return { game, step, all, player, until, rise, runTo };
}

/** Waits on the bank, and jumps so as to come down on the first beetle. */
async function stompFirstBeetle({ all, player, runTo, step, until }) {
  const [beetle] = all("beetle");
  await runTo(14 * TILE);
  await until(() => beetle.x - player.x < 18);
  await step(20, ["jump"]);
  await until(() => feet(player) >= beetle.y);
  return beetle;
}

test("the player stands on solid ground, speeds up, and slows to a stop", async () => {
  const { player, step } = await begin();
  const travel = async (ticks, held) => {
    const { x } = player;
    await step(ticks, held);
    return player.x - x;
  };
  expect(await travel(30)).toBe(0);
  const first = await travel(10, ["right"]);
  expect(first).toBeGreaterThan(0);
  expect(await travel(10, ["right"])).toBeGreaterThan(first);
  expect(await travel(15)).toBeGreaterThan(0);
  expect(await travel(15)).toBe(0);
  expect(await travel(10, ["left"])).toBeCloseTo(-first);
  expect(feet(player)).toBe(MEADOW);
});

test("a held jump clears three tiles, and a tap is a hop", async () => {
  const { player, rise } = await begin();
  expect(await rise(60, ["jump"])).toBeGreaterThan(3 * TILE);
  expect(feet(player)).toBe(MEADOW);
  await rise(1);
  const hop = (await rise(1, ["jump"])) + (await rise(40));
  expect(hop).toBeGreaterThan(TILE / 2);
  expect(hop).toBeLessThan(1.5 * TILE);
});

test.each([
  [2, true],
  [10, false],
])("a jump pressed %i ticks after leaving a ledge happens: %s", async (late, jumps) => {
  const { player, rise, runTo, step, until } = await begin();
  await runTo(8 * TILE);
  await step(50, ["jump"]);
  await until(() => feet(player) > PLATFORM, ["right"]);
  await step(late);
  expect((await rise(4, ["jump"])) > 0).toBe(jumps);
});

test.each([
  [10, true],
  [45, false],
])("a jump pressed %i pixels before landing happens: %s", async (height, jumps) => {
  const { player, step, until } = await begin();
  await step(22, ["jump"]);
  await until(() => feet(player) > MEADOW - height);
  await step(20, ["jump"]);
  expect(feet(player) < MEADOW).toBe(jumps);
});

test("the player jumps up through a one-way platform and stands on it", async () => {
  const { player, runTo, step } = await begin();
  await runTo(8.5 * TILE);
  await step(20);
  expect(feet(player)).toBe(MEADOW);
  await step(90, ["jump"]);
  expect(feet(player)).toBe(PLATFORM);
});

test("the player runs up a slope, and the camera follows", async () => {
  const { game, player, runTo, step } = await begin();
  expect(game.world.camera.x).toBe(0);
  await runTo(14 * TILE);
  await step(30);
  expect(feet(player)).toBeCloseTo(BANK.top);
  expect(Math.abs(player.x - game.world.camera.x - 160)).toBeLessThan(20);
});

test("the edge of the map is a wall", async () => {
  const { player, step } = await begin();
  await step(90, ["left"]);
  expect([player.x, feet(player)]).toEqual([0, MEADOW]);
});

test("touching a coin collects it", async () => {
  const { all, runTo } = await begin();
  const others = all("coin")
    .slice(1)
    .map(({ id }) => id);
  await runTo(8 * TILE);
  expect(all("coin").map(({ id }) => id)).toEqual(others);
  expect(all("effect")).toHaveLength(1);
});

test("beetles patrol both ways, and none falls off its ledge", async () => {
  const { all, step } = await begin();
  const patrols = all("beetle").map((beetle) => ({ beetle, directions: new Set() }));
  expect(patrols.length).toBeGreaterThan(0);
  for (let second = 0; second < 40; second++) {
    const before = patrols.map(({ beetle }) => beetle.x);
    await step(60);
    for (const [index, { beetle, directions }] of patrols.entries()) {
      directions.add(Math.sign(beetle.x - before[index]));
      expect(feet(beetle)).toBeLessThanOrEqual(MEADOW);
    }
  }
  for (const { directions } of patrols) expect([...directions]).toEqual(expect.arrayContaining([-1, 1]));
});

test("walking into a beetle sends the player and the view back to the start", async () => {
  const { all, game, player, runTo, until } = await begin();
  const [{ x, y }, beetles] = [player, all("beetle").length];
  await runTo(14 * TILE);
  await until(() => player.x === x);
  expect([player.y, game.world.camera.x, all("beetle").length]).toEqual([y, 0, beetles]);
});

test("landing on a beetle squashes it and bounces the player", async () => {
  const session = await begin();
  const { all, player, rise, step } = session;
  const { id } = await stompFirstBeetle(session);
  expect(await rise(20)).toBeGreaterThan(TILE / 2);
  await step(60);
  expect(all("beetle").map((beetle) => beetle.id)).not.toContain(id);
  expect(player.x).toBeGreaterThan(14 * TILE);
});

test("a fall into a pit sends the player back to the start", async () => {
  const session = await begin();
  const { player, runTo, until } = session;
  const { x } = player;
  await stompFirstBeetle(session);
  await runTo(BANK.end);
  await until(() => player.y > 18 * TILE);
  await until(() => player.x === x);
  expect(feet(player)).toBe(MEADOW);
});
