// The game at the repository's root, played with scripted input. Places are in tiles.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "./support/files.js";
import { feetOf, Pilot } from "./support/moonhop.js";

const [TITLE, MEADOW, GROTTO, PEAKS, ENDING] = ["title", "main", "grotto", "peaks", "ending"].map(
  (name) => `level/${name}.tmx`,
);
/** The height of the meadow's ground at the start, and of the one-way platform over columns 8 to 10. */
const GROUND = 15;
const PLANK = 12;

const inMeadow = () => Pilot.start({ map: MEADOW });
const near = (x, y) => ({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) });

/** Plays some ticks, and returns how far above its start the player got. */
async function rise(pilot, ticks, ...held) {
  const from = pilot.feet.y;
  let top = from;
  for (let tick = 0; tick < ticks; tick++) {
    await pilot.hold(1, ...held);
    top = Math.min(top, pilot.feet.y);
  }
  return from - top;
}

async function reachFirstLantern(pilot) {
  await pilot.run(19.6);
  await pilot.jump(23.6);
  await pilot.run(26);
}

async function crossMeadow(pilot) {
  await reachFirstLantern(pilot);
  await pilot.run(41);
  await pilot.jump(43.5);
  await pilot.jump(46);
  await pilot.run(55.5);
  await pilot.ride(58.5, 13, ({ x }) => x > 64);
  await pilot.jump(67);
  await pilot.run(84.6);
  await pilot.jump(88.6);
  await pilot.run(98);
}

async function reachLake(pilot) {
  await pilot.run(16.5);
  await pilot.swim([19, 16], [22, 14]);
  await pilot.hold(10, "up");
  await pilot.jump(23.5);
  await pilot.run(36.5);
}

async function crossGrotto(pilot) {
  await reachLake(pilot);
  await pilot.swim([38, 19.5], [46.5, 19.5], [50, 17.5], [52, 19.2], [57, 19.2], [59, 16]);
  await pilot.hold(10, "up");
  await pilot.jump(61);
  await pilot.run(66.8);
  await pilot.ride(69.5, 15, ({ x }) => x > 76);
  await pilot.jump(79);
  await pilot.run(80.6);
  await pilot.ride(83.5, 14, ({ y }) => y < 8.1);
  await pilot.run(92);
}

async function reachSpring(pilot) {
  await pilot.run(11.7);
  await pilot.jump(15.6);
  await pilot.run(21);
  await pilot.ride(24, 18, ({ x }) => x > 30.5);
  await pilot.jump(34);
  await pilot.run(37);
}

async function crossPeaks(pilot) {
  await reachSpring(pilot);
  await pilot.run(41);
  await pilot.land(44.7);
  await pilot.run(51.5);
  await pilot.jump(55);
  await pilot.jump(58.8);
  await pilot.run(59.6);
  await pilot.jump(63);
  await pilot.run(69);
  await pilot.ride(72, 11, ({ y }) => y < 9.1);
  await pilot.jump(83);
  await pilot.run(94);
}

test("the game can be played from the title to the ending, and back to the title", async () => {
  const pilot = await Pilot.start();
  expect(pilot.map).toBe(TITLE);
  await pilot.leave("jump");
  let coins = 0;
  for (const [map, cross] of [
    [MEADOW, crossMeadow],
    [GROTTO, crossGrotto],
    [PEAKS, crossPeaks],
  ]) {
    expect(pilot.map).toBe(map);
    coins += pilot.all("coin").length;
    await cross(pilot);
    await pilot.leave("up");
  }
  expect(pilot.map).toBe(ENDING);
  expect(readFileSync(join(ROOT, ENDING), "utf8")).toContain(`name="all_coins" type="int" value="${coins}"`);
  await pilot.hold(130);
  await pilot.leave("jump");
  expect(pilot.map).toBe(TITLE);

  const tunes = ["lullaby", "meadow", "grotto", "peaks", "lullaby"];
  expect(pilot.sounds.filter((it) => tunes.includes(it))).toEqual(tunes);
  expect(pilot.sounds).toEqual(expect.arrayContaining(["jump", "coin", "splash", "spring", "door"]));
  expect(pilot.count("checkpoint")).toBe(6);
});

describe("moving", () => {
  test("the player speeds up, slows to a stop, and cannot leave the map", async () => {
    const pilot = await inMeadow();
    const travel = async (ticks, ...held) => {
      const { x } = pilot.feet;
      await pilot.hold(ticks, ...held);
      return pilot.feet.x - x;
    };
    const first = await travel(10, "right");
    expect(first).toBeGreaterThan(0);
    expect(await travel(10, "right")).toBeGreaterThan(first);
    expect(await travel(15)).toBeGreaterThan(0);
    expect(await travel(15)).toBe(0);
    await travel(90, "left");
    expect([pilot.all("player")[0].x, pilot.feet.y]).toEqual([0, GROUND]);
  });

  test("a held jump clears three tiles, and a tap is a hop", async () => {
    const pilot = await inMeadow();
    expect(await rise(pilot, 60, "jump")).toBeGreaterThan(3);
    await pilot.hold(1);
    const hop = (await rise(pilot, 1, "jump")) + (await rise(pilot, 40));
    expect(hop).toBeGreaterThan(0.5);
    expect(hop).toBeLessThan(1.5);
  });

  test.each([
    [2, true],
    [10, false],
  ])("a jump pressed %i ticks after leaving a ledge happens: %s", async (late, jumps) => {
    const pilot = await inMeadow();
    await pilot.run(8);
    await pilot.jump(9);
    await pilot.until(() => pilot.feet.y > PLANK, ["right"]);
    await pilot.hold(late);
    expect((await rise(pilot, 4, "jump")) > 0).toBe(jumps);
  });

  test.each([
    [0.6, true],
    [2.8, false],
  ])("a jump pressed %d tiles before landing happens: %s", async (height, jumps) => {
    const pilot = await inMeadow();
    await pilot.hold(22, "jump");
    await pilot.until(() => pilot.feet.y > GROUND - height);
    await pilot.hold(20, "jump");
    expect(pilot.feet.y < GROUND).toBe(jumps);
  });

  test("the player jumps up through a plank, and drops down through it", async () => {
    const pilot = await inMeadow();
    await pilot.run(8.5);
    await pilot.jump(9);
    expect(pilot.feet.y).toBe(PLANK);
    await pilot.hold(40, "down");
    expect(pilot.feet.y).toBe(GROUND);
  });

  test("the player dives, floats up, and lies still at the surface", async () => {
    const pilot = await inMeadow();
    await pilot.run(20.5);
    await pilot.swim([21.5, 16.8]);
    await pilot.hold(150);
    const splashes = pilot.count("splash");
    expect(await rise(pilot, 60, "up")).toBe(0);
    expect(pilot.feet.y).toBeCloseTo(14.8, 0);
    expect(pilot.count("splash")).toBe(splashes);
  });
});

describe("enemies", () => {
  test.each([MEADOW, GROTTO, PEAKS])("in %s, they all patrol both ways and none falls", async (map) => {
    const pilot = await Pilot.start({ map });
    const patrols = ["beetle", "bat", "jelly"].flatMap((name) => pilot.all(name)).map((it) => ({ it, path: [] }));
    expect(patrols.length).toBeGreaterThan(2);
    for (let second = 0; second < 15; second++) {
      for (const { it, path } of patrols) path.push(feetOf(it));
      await pilot.hold(60);
    }
    for (const { it, path } of patrols) {
      const steps = path.slice(1).map(({ x, y }, index) => Math.sign(x - path[index].x || y - path[index].y));
      expect(steps).toEqual(expect.arrayContaining([-1, 1]));
      if (it.name === "beetle") expect(path.at(-1).y).toBeLessThanOrEqual(path[0].y + 1);
    }
  });

  test("landing on a beetle squashes it and bounces the player", async () => {
    const pilot = await inMeadow();
    const [beetle] = pilot.all("beetle");
    await pilot.until(() => pilot.feet.x > 14, ["right"]);
    await pilot.until(() => pilot.sees("beetle", 1.5, 1));
    await pilot.until(() => pilot.count("stomp") === 1, ["jump"]);
    expect(await rise(pilot, 40)).toBeGreaterThan(1);
    expect(pilot.all("beetle")).not.toContain(beetle);
    expect(pilot.count("hurt")).toBe(0);
  });

  test("once the bat has flown off, the plank over the grotto's pool is in reach", async () => {
    const pilot = await Pilot.start({ map: GROTTO });
    await pilot.run(15.3);
    await pilot.until(() => feetOf(pilot.all("bat")[0]).x > 22);
    await pilot.jump(19);
    expect([pilot.feet.y, pilot.count("hurt")]).toEqual([10, 0]);
  });

  test("the third sting sends the player and the view back to the last lantern", async () => {
    const pilot = await Pilot.start({ map: GROTTO });
    await reachLake(pilot);
    const [[jelly], [lantern], hits] = [pilot.all("jelly"), pilot.all("checkpoint").map(feetOf), pilot.count("hurt")];
    await pilot.until(
      () => pilot.feet.x === lantern.x,
      () => pilot.toward(feetOf(jelly).x, feetOf(jelly).y),
    );
    expect([pilot.count("hurt") - hits, pilot.feet]).toEqual([3, lantern]);
    expect(Math.abs(pilot.game.world.camera.x + 160 - lantern.x * 16)).toBeLessThan(16);
  });
});

describe("progress", () => {
  test("a door waits for up, and leads to the door that leads back", async () => {
    const pilot = await Pilot.start({ map: GROTTO });
    await pilot.hold(60);
    expect(pilot.map).toBe(GROTTO);
    await pilot.leave("up");
    expect([pilot.map, pilot.feet]).toEqual([MEADOW, feetOf(pilot.all("exit")[0])]);
    await pilot.leave("up");
    expect([pilot.map, pilot.feet]).toEqual([GROTTO, feetOf(pilot.all("entrance")[0])]);
  });

  test("a fall leads back to the last lantern", async () => {
    const pilot = await Pilot.start({ map: PEAKS });
    await reachSpring(pilot);
    await pilot.until(() => pilot.feet.y > 25, ["left"]);
    await pilot.until(() => pilot.feet.y < 25);
    expect(pilot.feet).toEqual(feetOf(pilot.all("checkpoint")[0]));
  });

  test("a later visit continues at the lantern without the coins that were taken, or starts anew", async () => {
    const first = await inMeadow();
    const [start, coins] = [first.feet, first.all("coin").length];
    await reachFirstLantern(first);
    const taken = first.count("coin");
    expect(taken).toBeGreaterThan(0);

    const continued = await Pilot.start({ saves: first.saves });
    await continued.leave("jump");
    expect([continued.feet, continued.all("coin").length]).toEqual([near(25, 14), coins - taken]);

    const anew = await Pilot.start({ saves: first.saves });
    await anew.hold(1, "down");
    await anew.leave("jump");
    expect([anew.feet, anew.all("coin").length]).toEqual([start, coins]);
  });
});
