// Honest peers whose machines freeze, crawl or come late.

import { expect, test, vi } from "vitest";
import { SpareTime } from "../../engine/hosts/online/spare-time.ts";
import { SimulatedMatch } from "../support/online.js";

const gameOf = (main = "", players = 2) => ({
  files: { "game.json": { players, online: true }, "level/main.lua": main },
});
const TELLING = `function tick(win)
  if win:player(2).has_left then print("left") end
  if win:player(2).has_joined then print("joined") end
end`;

test.each(["guest", "host"])(
  "a %s whose page is frozen for 50 seconds goes on, with all that has piled up",
  async (who) => {
    const match = new SimulatedMatch(gameOf(TELLING), { delay: 30 });
    const guest = match.join();
    await match.start();
    await match.playTo(20);
    const frozen = who === "guest" ? guest : match.host;
    const piled = [];
    const receive = vi.spyOn(frozen.session, "receive").mockImplementation((...args) => piled.push(args));
    frozen.speed = 0;
    await match.step(3000);
    receive.mockRestore();
    frozen.speed = 1;
    expect(piled.length).toBeGreaterThan(3000);
    for (const args of piled) frozen.session.receive(...args);
    await match.until(() => match.host.session.match.reached > 60 && match.host.output.at(-1) === "joined");
    await match.expectAgreement(match.host.session.match.reached + 30);
    expect(match.playing).toHaveLength(2);
  },
);

test("a guest who crawls is named, and then dropped, so that the others get their speed back", async () => {
  const match = new SimulatedMatch(gameOf(TELLING), { delay: 30, host: { patience: 120 } });
  const guest = match.join();
  await match.start();
  await match.playTo(20);
  expect(match.host.session.waitingFor).toEqual([]);
  Object.assign(guest, { speed: 1 / 8, hasTime: () => false });
  await match.step(120);
  expect([match.host.session.waitingFor, match.host.output]).toEqual([[1], ["joined"]]);
  await match.step(150);
  expect([match.host.session.waitingFor, match.host.output.at(-1)]).toEqual([[], "left"]);
});

test("a guest who has held up the match five times gives up the seat, and may have one again later", async () => {
  const match = new SimulatedMatch(gameOf(TELLING), { host: { patience: 5 } });
  const guest = match.join();
  await match.start();
  for (let drops = 0; drops < 5; drops++) {
    await match.until(() => match.host.output.at(-1) === "joined");
    guest.isCutOff = true;
    await match.until(() => match.host.output.at(-1) === "left");
    guest.isCutOff = false;
  }
  await match.step(100);
  expect([guest.session.seat, guest.session.ending, match.host.output.at(-1)]).toEqual([undefined, undefined, "left"]);
  const newcomer = match.join();
  await match.until(() => match.host.output.at(-1) === "joined");
  expect(newcomer.session.seat).toBe(1);
  newcomer.session.leave();
  match.host.session.steps = 5 * 60 * 60 - 20;
  await match.step(10);
  expect(guest.session.seat).toBeUndefined();
  await match.until(() => guest.session.seat === 1, 60);
});

test("a page that catches up saves nothing from before it came", async () => {
  const main = `local now = 0
function tick() now = now + 1 if now % 50 == 0 then Save.set("at", now) end end`;
  const match = new SimulatedMatch(gameOf(main), { delay: 30 });
  await match.start();
  await match.playTo(110);
  const late = match.join();
  await match.until(() => late.rollback?.final > 300);
  expect(Math.ceil(late.session.match.own.from / 50)).toBe(5);
  const savedBy = ({ saves }) => saves.map(({ json }) => Number(json));
  expect([savedBy(match.host), savedBy(late)]).toEqual([
    [50, 100, 150, 200, 250, 300],
    [250, 300],
  ]);
});

test("a page that is not playing yet has time to catch up on a game whose ticks take 10 ms, and still shows frames", () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const spare = new SpareTime();
  const step = () => {
    do now += 10;
    while (spare.isLeft);
  };
  const frameLength = (isPlaying) => {
    const start = now;
    for (let due = 0; due < 4; due++) spare.during(isPlaying, step);
    now += 5;
    return now - start;
  };
  expect([true, false, false].map(frameLength)).toEqual([45, 85, 85]);
});
