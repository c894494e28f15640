// A peer can send anything at all.

import { expect, test } from "vitest";
import { DamagedError, toBinary, toBytes } from "../../engine/online/bytes.ts";
import { MAX_ENTRY_BYTES, plainName, readEntry, writeEntry } from "../../engine/online/entries.ts";
import { decodeMessage, encodeMessage, MAX_MESSAGE_BYTES, sealOf } from "../../engine/online/messages.ts";
import { arena, randomOf, SimulatedMatch } from "../support/online.js";

const sealed = (body) => toBytes(body + sealOf(body));
const ORIGIN = { x: 0, y: 0 };
const STILL = { actions: [], buttons: [], device: "keyboard", pointer: ORIGIN, wheel: ORIGIN, text: "", name: "" };

/** Changes, drops or adds a few bytes. */
function mutate(bytes, random) {
  const list = [...bytes];
  const at = () => Math.floor(random() * list.length);
  const byte = () => [0, 1, 127, 128, 255, Math.floor(random() * 256)][Math.floor(random() * 6)];
  do {
    const kind = random();
    if (kind < 0.7) list[at()] = byte();
    else if (kind < 0.8) list.splice(at(), 1 + at());
    else list.splice(at(), 0, byte(), byte());
  } while (random() < 0.4);
  return Uint8Array.from(list);
}

/** A changed message with a good seal, as somebody would send on purpose. */
const forge = (bytes, random) => sealed(toBinary(mutate(bytes.subarray(0, -4), random)));

test("a third of all messages are damaged on their way, and each is refused", async () => {
  const match = new SimulatedMatch(arena(), { delay: 50, jitter: 20 });
  const random = randomOf(7);
  let refused = 0;
  match.tamper = (bytes) => {
    const damaged = random() < 1 / 3 ? mutate(bytes, random) : bytes;
    if (toBinary(damaged) === toBinary(bytes)) return bytes;
    expect(() => decodeMessage(damaged)).toThrow(DamagedError);
    refused++;
    return damaged;
  };
  match.join();
  match.join();
  await match.start();
  await match.expectAgreement(200);
  expect([refused > 200, match.playing.length]).toEqual([true, 3]);
});

test("whatever a guest forges, the others play on and agree", async () => {
  const match = new SimulatedMatch(arena(), { delay: 30, seed: 2, host: { patience: 30 } });
  const honest = match.join();
  await match.start();
  const random = randomOf(8);
  for (let round = 0; round < 12; round++) {
    const stranger = match.join({ token: `stranger ${round}` });
    await match.until(() => stranger.rollback?.final > match.host.rollback.final - 20);
    await match.step(30);
    match.tamper = (bytes, sender) => {
      for (let copy = 0; sender === stranger && copy < 5; copy++)
        match.host.session.receive(stranger.hostsLink, forge(bytes, random));
    };
    await match.step(15);
    stranger.session.leave();
    match.machines.pop();
  }
  match.host.session.splits.length = 0;
  await match.expectAgreement(match.host.session.match.reached + 30);
  expect(match.playing).toEqual([match.host, honest]);
});

test("a spectator cannot tell the host that the game has split", async () => {
  const match = new SimulatedMatch(arena());
  const watcher = match.join({ wantsSeat: false });
  await match.start();
  await match.playTo(10);
  const claim = { type: "checksums", match: 1, first: 1, checksums: ["a".repeat(15)] };
  match.host.session.receive(watcher.hostsLink, encodeMessage(claim));
  await match.until(() => watcher.session.ending);
  expect(match.host.session.splits).toEqual([]);
});

test("whatever a host forges, a guest neither throws nor works without end", async () => {
  const random = randomOf(9);
  for (let seed = 0; seed < 6; seed++) {
    const match = new SimulatedMatch(arena(), { seed });
    const guest = match.join();
    await match.start();
    await match.playTo(20);
    match.tamper = (bytes, sender) => (sender === match.host ? forge(bytes, random) : bytes);
    // A page that is asked for a build that it does not have gives up.
    const open = guest.open.bind(guest);
    guest.open = async (terms) => (match.versions[terms.build] ? open(terms) : undefined);
    for (let step = 0; step < 100; step++) {
      const before = guest.session.match.reached;
      await match.step();
      expect(guest.session.match.reached - before).toBeLessThan(25);
    }
    expect(guest.errors).toEqual([]);
  }
});

test("made-up bytes are either a message within every limit, or refused", () => {
  const random = randomOf(10);
  const entry = writeEntry({ ...STILL, actions: [[1, 0.5]], text: "é", name: "Zoë" });
  const runs = [
    {
      log: 1,
      first: 9,
      repeats: [
        [entry, 3],
        ["", 1],
        [entry, 4000],
      ],
    },
  ];
  const samples = [
    { type: "hello", build: "b", token: "t", name: "Zoë", wantsSeat: true, match: 0 },
    { type: "goodbye", reason: "full" },
    {
      type: "room",
      match: 1,
      seed: 2 ** 32 - 1,
      language: "de",
      build: "b",
      sequence: 5,
      seat: 1,
      names: ["", "Zoë", undefined],
      spectators: 2,
    },
    {
      type: "inputs",
      match: 1,
      sequence: 300,
      tick: 99,
      advantage: -3,
      from: 1,
      final: 90,
      hash: 2 ** 31,
      known: [9, 8],
      runs,
    },
    { type: "checksums", match: 1, first: 4, checksums: ["a".repeat(15)] },
  ];
  const counts = { read: 0, refused: 0 };
  for (const sample of samples) {
    expect(decodeMessage(encodeMessage(sample))).toEqual(sample);
    for (let round = 0; round < 2000; round++) {
      try {
        const message = decodeMessage(forge(encodeMessage(sample), random));
        for (const [it] of message.runs?.flatMap(({ repeats }) => repeats) ?? []) readEntry(it);
        if (round % 10 === 0) expect(decodeMessage(encodeMessage(message))).toEqual(message);
        counts.read++;
      } catch (error) {
        if (!(error instanceof DamagedError)) throw error;
        counts.refused++;
      }
    }
  }
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(500);
  const inputs = (repeats) => encodeMessage({ ...samples[3], runs: [{ log: 0, first: 1, repeats }] });
  const long = Array.from({ length: 7 }, (_, index) => [String(index).repeat(200), 1]);
  expect(inputs(long).length).toBeGreaterThan(MAX_MESSAGE_BYTES);
  for (const repeats of [long, [[entry, 2 ** 31]], [["x".repeat(MAX_ENTRY_BYTES + 1), 1]]])
    expect(() => decodeMessage(inputs(repeats))).toThrow(DamagedError);
});

test("the largest input fits an entry, and a name is short, visible text", () => {
  const many = Array.from({ length: 40 }, (_, index) => [130 + index, 0.001]);
  const far = { x: 1e9, y: Number.NaN };
  const moons = "🌙".repeat(99);
  const entry = writeEntry({
    ...STILL,
    actions: many,
    buttons: many.map(() => [128, 0.5]),
    pointer: far,
    wheel: far,
    text: moons,
    name: moons,
  });
  expect(entry.length).toBeLessThanOrEqual(MAX_ENTRY_BYTES);
  expect(readEntry(entry)).toMatchObject({ pointer: { x: 60_000, y: 0 }, name: "🌙".repeat(16) });
  expect(plainName(" \u202eA\u0000d\u001b[2Ja\n ")).toBe("Ad[2Ja");
});

test("a guest cannot play another's seat, hold up the match for ever, or flood the host", async () => {
  const match = new SimulatedMatch(arena(), { host: { patience: 20, player: () => ({ held: [], pointer: ORIGIN }) } });
  const guest = match.join();
  await match.start();
  await match.playTo(10);
  const pressing = writeEntry({ ...STILL, actions: [[0, 1]] });
  match.tamper = (bytes, sender) => {
    const message = decodeMessage(bytes);
    if (sender !== guest || message.type !== "inputs") return bytes;
    const runs = [{ log: 0, first: 1, repeats: [[pressing, 4000]] }];
    match.host.session.receive(guest.hostsLink, encodeMessage({ ...message, runs }));
    return encodeMessage({ ...message, runs: [] });
  };
  await match.playTo(500);
  const { frames } = match.replay(500);
  expect(frames.filter(({ players }) => players[0].held.length > 0)).toEqual([]);
  const stalled = match.steps - match.host.session.match.reached;
  await match.step(100);
  expect(match.steps - match.host.session.match.reached).toBe(stalled);

  const hello = encodeMessage({ type: "hello", build: "0", token: guest.token, name: "", wantsSeat: true, match: 1 });
  for (let step = 0; step < 90; step++) {
    for (let count = 0; count < 100; count++) match.host.session.receive(guest.hostsLink, hello);
    await match.step();
  }
  expect([guest.session.ending, match.host.session.names[1]]).toEqual(["unruly", undefined]);
});
