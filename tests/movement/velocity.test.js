// `state.velocity` and `state.lifetime`: objects that the engine moves and ends.

import { expect, test } from "vitest";
import { restoreSnapshot, takeSnapshot } from "../../engine/game/snapshot.ts";
import { GameFolder } from "../../engine/hosts/node/game-folder.ts";
import { startHeadless } from "../../engine/hosts/node/headless.ts";
import { Checksummer } from "../../engine/tools/history/checksum.ts";
import { formatReplay, parseReplay } from "../../engine/tools/history/replay.ts";
import { Timeline } from "../../engine/tools/history/timeline.ts";
import { DOT_FILES, SHOW } from "../support/dots.js";
import { gameFiles, makeGame } from "../support/files.js";
import { play, start, startLive } from "../support/play.js";

const ROOM = ["########", "#......#", "#......#", "#......#", "########"];

const second = (game) => ({ ...game, files: { "game.json": { edition: 2 }, ...DOT_FILES, ...game.files } });
const dot = (name, x, y, properties) => ({ name, x, y, width: 4, height: 4, properties });
const named = ({ world }, name) => world.objects.firstWithName(name);
const placeOf = (game, name) => [named(game, name).x, named(game, name).y];
const words = (lines) => lines.map((line) => line.replaceAll("\t", " "));

/** A game-wide script that runs each piece of code in the tick of that number. */
const atTicks = (pieces) => `local now = 0
  function tick()
    now = now + 1
    local a = World.find("a")
    ${Object.entries(pieces)
      .map(([tick, code]) => `if now == ${tick} then ${code} end`)
      .join("\n")}
  end`;

test("a velocity and a lifetime can be set in a script, a config or Tiled, with no script at all", async () => {
  const { game, step, errors, warnings, output } = await start(
    second({
      scripts: { a: "Object.state.velocity = Vec2.new(2, -0.5)", b: "print(Object.state.velocity * 2)" },
      objects: [
        dot("a", 0, 100),
        dot("b", 0, 100),
        dot("text", 0, 100, { velocity: "-1, 2.5", gravity: "1", lifetime: "4" }),
        dot("still", 0, 100, { lifetime: 3, gravity: 1 }),
      ],
      files: { "level/objects/b/config.json": { variables: { velocity: { y: 3 }, drag: 0.5 } } },
    }),
  );
  await step(2);
  expect(["a", "b", "text", "still"].map((name) => placeOf(game, name))).toEqual([
    [4, 99],
    [0, 102.25],
    [-2, 108],
    [0, 100],
  ]);
  await step();
  expect([named(game, "still"), placeOf(game, "text")]).toEqual([undefined, [-3, 113.5]]);
  await step();
  expect([named(game, "text"), output, errors, warnings]).toEqual([undefined, ["Vec2(0, 6)"], [], []]);
});

test("scripts, other objects and tweens see the true values and can change them", async () => {
  const a = `local velocity = Vec2.new(1, 0)
    Object.state.velocity, Object.state.gravity, Object.state.lifetime = velocity, 0.5, 100
    local position = Object.position
    function on_message() print(position, velocity, Object.state.lifetime) velocity.x = -1 end`;
  const main = atTicks({
    1: "kept = a.state.velocity",
    3: "print(Vec2.new(0, 0) + kept, a.state.lifetime, a.position)",
    5: 'a:send("look")',
    6: "a.state.gravity, a.state.velocity.y = nil, 0",
    7: "print(a.position) a.position.x = 50 Timer.tween(a.state.velocity, { x = 3 }, 4)",
    12: 'print(a.position, kept) World.find("b").state.velocity = kept kept.x = 0',
    14: 'print(a.position, World.find("b").position) a.state.velocity, a.state.lifetime = nil, nil',
    120: "print(a.position)",
  });
  const { output, errors } = await play(second({ scripts: { a, b: "" }, files: { "level/main.lua": main } }), 120);
  expect([words(output), errors]).toEqual([
    [
      "Vec2(1, 1) 98 Vec2(2, 1.5)",
      "Vec2(4, 5) Vec2(1, 2) 96",
      "Vec2(2, 7.5)",
      "Vec2(51, 7.5) Vec2(3, 0)",
      "Vec2(51, 7.5) Vec2(38, 0)",
      "Vec2(51, 7.5)",
    ],
    [],
  ]);
});

test("a script that sets back the velocity that gravity has changed is heard", async () => {
  const a = `Object.state.velocity, Object.state.gravity = Vec2.new(0, 0), 1
    function tick() Object.state.velocity.y = 0 end`;
  const { game } = await play(second({ scripts: { a } }), 5);
  expect(placeOf(game, "a")).toEqual([0, 5]);
});

test("no Lua state is touched while objects fly, fall, bounce, age and are drawn", async () => {
  const properties = { velocity: "3, -1", gravity: 0.25, at_solid: "bounce", lifetime: 500 };
  const { game, step } = await play(
    second({ tiles: ROOM, scripts: { a: SHOW }, objects: [dot("a", 40, 30, properties)] }),
    2,
  );
  const bytes = () => Buffer.from(game.vm.heap.u8.slice(named(game, "a").state, named(game, "a").state + 7000));
  const [before, calls] = [bytes(), game.scripts.calls];
  await step(60);
  expect([bytes().equals(before), game.scripts.calls, game.frame.list.count]).toEqual([true, calls, 1]);
  expect(game.world.kinematics.get(named(game, "a").id)).toMatchObject({ x: 3, lifetime: 438 });
});

test("at a solid an object slides, stops, bounces, passes or is deleted, and hears of it once", async () => {
  const script = `function on_hit_solid(stopped)
      print(Object.state.at_solid, stopped.right, stopped.down, Object.position, Object.state.velocity)
    end
    function on_delete() print("deleted") end`;
  const modes = ["slide", "stop", "bounce", "pass", "delete"];
  const objects = modes.map((mode) => ({ ...dot(mode, 100, 20, { velocity: "5, 1", at_solid: mode }), type: "a" }));
  const { game, output, errors } = await play(second({ tiles: ROOM, scripts: { a: script }, objects }), 4);
  expect([words(output), errors]).toEqual([
    [
      "slide true false Vec2(108, 22) Vec2(0, 1)",
      "stop true false Vec2(108, 22) Vec2(0, 0)",
      "bounce true false Vec2(108, 22) Vec2(-5, 1)",
      "delete true false Vec2(108, 22) Vec2(0, 1)",
      "deleted",
    ],
    [],
  ]);
  expect(modes.slice(0, 4).map((name) => placeOf(game, name))).toEqual([
    [108, 24],
    [108, 22],
    [98, 24],
    [120, 24],
  ]);
});

test("nothing tunnels, debris comes to rest, a patrol turns, and a slope deflects a ball", async () => {
  const tiles = ["########", "#......#", "#......#", "#...../#", "########"];
  const objects = [
    dot("fast", 20, 20, { velocity: "100000, 0" }),
    dot("debris", 20, 20, { velocity: "1, -2", gravity: 0.3, at_solid: "bounce", bounciness: 0.6, drag: 0.05 }),
    dot("patrol", 24, 40, { velocity: "-1, 0", gravity: 0.5, at_solid: "bounce", bounciness: "1, 0" }),
    dot("ball", 100, 20, { velocity: "0, 2", at_solid: "bounce" }),
  ];
  const { game, step } = await play(second({ tiles, objects }), 20);
  expect([placeOf(game, "fast"), placeOf(game, "patrol")]).toEqual([
    [108, 20],
    [27, 60],
  ]);
  const ball = game.world.kinematics.get(named(game, "ball").id);
  expect([ball.x, ball.y]).toEqual([expect.closeTo(-2), expect.closeTo(0)]);
  await step(150);
  expect(game.world.kinematics.get(named(game, "debris").id)).toMatchObject({ x: 0, y: 0 });
  expect(placeOf(game, "debris")[1]).toBe(60);
});

test("a new tile or a solid that moves stops what was flying free, and a platform carries its rider", async () => {
  const main = atTicks({ 3: 'Map.layer("tiles"):set_tile(3, 1, 0) World.find("door").position.y = 40' });
  const objects = [
    dot("a", 30, 20, { velocity: "2, 0" }),
    dot("b", 30, 40, { velocity: "2, 0" }),
    dot("door", 60, 200, { collides: true, depth: 0 }),
    { name: "lift", x: 200, y: 100, properties: { collides: true, velocity: "1, 0", at_solid: "pass" } },
    dot("rider", 204, 96, { velocity: "0, 0", gravity: 1 }),
  ];
  const { game, errors } = await play(second({ tiles: ROOM, objects, files: { "level/main.lua": main } }), 20);
  expect([["a", "b", "lift", "rider"].map((name) => placeOf(game, name)), errors]).toEqual([
    [
      [44, 20],
      [56, 40],
      [220, 100],
      [224, 96],
    ],
    [],
  ]);
});

test("a spawned object starts with the next tick, and ends when a timer of its lifetime would", async () => {
  const main = atTicks({
    1: `World.spawn("shot", 0, 0, { velocity = Vec2.new(2, 0), lifetime = 3 })
      a.state.lifetime = 3
      Timer.after(3, function() print("timer", now) end)`,
  });
  const ends = "function on_delete() print(Object.name, os.clock() * 60 // 1, Object.position.x) end";
  const game = second({
    scripts: { a: ends, shot: ends },
    objects: [{ name: "a" }],
    files: { "level/main.lua": main },
  });
  expect(words((await play(game, 6)).output)).toEqual(["a 4.0 0", "shot 4.0 6", "timer 4"]);
});

test("they go by the world's time, unless the object is not pausable", async () => {
  const main = atTicks({
    1: "World.paused = true",
    5: "World.paused, World.time_scale = false, 0.5",
    9: "World.time_scale = 3",
  });
  const objects = [
    dot("a", 0, 0, { velocity: "1, 0", lifetime: 8 }),
    dot("free", 0, 0, { velocity: "1, 0", pausable: false }),
  ];
  const { game, step } = await start(second({ objects, files: { "level/main.lua": main } }));
  const seen = [];
  for (const ticks of [4, 4, 1, 1]) {
    await step(ticks);
    seen.push([named(game, "a")?.x, named(game, "free").x]);
  }
  expect(seen).toEqual([
    [0, 4],
    [2, 8],
    [5, 9],
    [undefined, 10],
  ]);
});

test("a game's own variables of these names are left alone, and so is all of edition 1", async () => {
  const values = ["3", '"fast"', "{ 1, 2 }", '{ x = "left", y = 1 }', "true", "print"];
  const scripts = Object.fromEntries(
    values.map((value, at) => [
      `own${at}`,
      `Object.state.velocity, Object.state.lifetime = ${value}, { ${value} }
       Object.state.gravity, Object.state.at_solid = "strong", 7`,
    ]),
  );
  scripts.ageing = "Object.state.lifetime = 0 function tick() Object.state.lifetime = Object.state.lifetime + 1 end";
  const files = { "level/main.lua": "World.state.velocity, World.state.lifetime = Vec2.new(1, 1), 1" };
  const own = await play(second({ scripts, files }), 5);
  expect([own.errors, own.warnings]).toEqual([[], []]);
  expect(Object.keys(scripts).map((name) => placeOf(own.game, name))).toEqual(
    Object.keys(scripts).map((_, at) => [at * 32, 0]),
  );

  const first = await play({ scripts: { a: "Object.state.velocity, Object.state.lifetime = Vec2.new(1, 1), 1" } }, 5);
  expect(placeOf(first.game, "a")).toEqual([0, 0]);
  expect(first.warnings).toEqual([expect.stringContaining("state.velocity means nothing in this game's edition")]);
});

test("a wrong value beside a velocity is an error that says what would do", async () => {
  const mistakes = {
    "velocity.x = 0 / 0": "state.velocity must be a Vec2 of finite numbers, not Vec2(nan, 0)",
    'at_solid = "bonce"': 'state.at_solid cannot be "bonce"; did you mean "bounce"?',
    'gravity = "down"': 'state.gravity must be a finite number or a Vec2, not "down"',
    "drag = 2": "state.drag must be a number from 0 to 1, not 2",
    "bounciness = Vec2.new(1, -1)": "state.bounciness must be a number or a Vec2, from 0 to 1, not Vec2(1, -1)",
  };
  const scripts = Object.fromEntries(
    Object.keys(mistakes).map((code, at) => [`a${at}`, `Object.state.velocity = Vec2.new(1, 0) Object.state.${code}`]),
  );
  const { errors, game } = await play(second({ scripts }), 2);
  expect(errors).toEqual(Object.values(mistakes).map((message) => expect.stringContaining(message)));
  expect(placeOf(game, "a0")).toEqual([0, 0]);
});

test("a shader's uniform follows the lifetime", async () => {
  const files = {
    "assets/fade.glsl": "uniform float lifetime; vec4 effect(vec4 color, vec2 uv) { return color * lifetime / 9.0; }",
  };
  const objects = [dot("a", 0, 0, { lifetime: 9, shader: "fade.glsl" })];
  const { game } = await play(second({ scripts: { a: SHOW }, objects, files }), 4);
  expect(game.frame.list.commands.find(({ look }) => look).look.shader.values.get("lifetime")).toEqual([5]);
});

test("an object flies the same among solid objects that stand still, and after one of them has moved", async () => {
  const objects = [
    dot("a", 0, 0, { velocity: "1, 0", at_solid: "bounce" }),
    dot("wall", 34, 0, { collides: true }),
    dot("door", 0, 100, { collides: true }),
  ];
  const files = { "level/main.lua": atTicks({ 40: 'World.find("door").position = Vec2.new(10, 0)' }) };
  const { game, step } = await play(second({ objects, files }), 39);
  expect(placeOf(game, "a")).toEqual([22, 0]);
  await step(12);
  expect(placeOf(game, "a")).toEqual([17, 0]);
});

const BALL = { velocity: "3, -1", gravity: 0.25, at_solid: "bounce", lifetime: 70, remember: true };
const BOUNCING = second({
  tiles: ROOM,
  scripts: { a: `${SHOW} options = Object.texture_options` },
  objects: [dot("a", 40, 30, BALL)],
  files: {
    "level/main.lua": atTicks({
      20: "Save.store_game(1) print(a.position, a.state.velocity, a.state.lifetime)",
      40: "Save.load_game(1)",
      41: "print(a.position, a.state.velocity, a.state.lifetime)",
      60: 'print(a.position, a.state.velocity, a.state.lifetime, a:get("options").dest)',
    }),
  },
});

test("a saved game, a rewind and a replay have the true values", async () => {
  const [output, problems] = [[], []];
  const options = {
    files: GameFolder.open(makeGame(BOUNCING)).scan(),
    print: (line) => output.push(line),
    report: (it) => problems.push(it),
  };
  const timeline = await Timeline.start(startHeadless, options);
  for (let tick = 0; tick < 65; tick++) {
    await timeline.tick({ held: [], pointer: { x: 0, y: 0 } });
    timeline.draw();
  }
  const played = output.splice(0);
  expect([played.length, played[1]]).toEqual([3, played[0]]);
  const replay = parseReplay(formatReplay(timeline.toReplay()), "a.replay");
  await timeline.seek(35);
  while (timeline.now < timeline.last) await timeline.playRecorded();
  expect(output.splice(0)).toEqual(played.slice(1));
  const again = await Timeline.start(startHeadless, options, replay);
  while (again.now < again.last) await again.playRecorded();
  expect([output, again.describeMismatch(), problems]).toEqual([played, undefined, []]);
  // A game that no checksum looks into plays the same.
  expect((await play(BOUNCING, 65)).output).toEqual(played);
});

test("a snapshot holds what has not been written to Lua, and the checksum covers it", async () => {
  const { game, step } = await play(BOUNCING, 5);
  const checksum = () => new Checksummer(game).take({ printed: 0, saved: 0 }, true);
  const snapshot = takeSnapshot(game);
  await step(10);
  const later = checksum();
  restoreSnapshot(game, snapshot);
  for (let tick = 0; tick < 10; tick++) {
    checksum();
    await step();
  }
  expect(checksum()).toBe(later);
  for (const field of ["x", "lifetime"]) {
    restoreSnapshot(game, snapshot);
    await step(10);
    game.world.kinematics.get(named(game, "a").id)[field]++;
    expect(checksum()).not.toBe(later);
  }
});

test("a script pays nothing for the engine's look at what flies, so its budget is the same after a restore", async () => {
  const scripts = { a: "Object.state.velocity = Vec2.new(0.5, 0)", b: "function tick() Object.move(0, 1) end" };
  const { game, step } = await play(second({ tiles: ROOM, scripts, objects: [dot("a", 20, 30), dot("b", 90, 20)] }), 0);
  const snapshot = takeSnapshot(game);
  const costOfTicks = async () => {
    const before = game.vm.work;
    await step(6);
    return game.vm.work - before;
  };
  const first = await costOfTicks();
  restoreSnapshot(game, snapshot);
  expect([first > 0, await costOfTicks()]).toEqual([true, first]);
});

test("a hot reload keeps what flies where it is, and takes in an edited velocity", async () => {
  const script = (speed, text) => `Object.state.velocity, Object.state.lifetime = Vec2.new(${speed}, 0), 50
    function on_reload() print("${text}", Object.position.x, Object.state.lifetime) end`;
  const mapWith = (velocity) => ({
    scripts: { a: script(1, "first") },
    objects: [dot("a", 0, 0), dot("b", 0, 50, { velocity })],
  });
  const { game, step, save, errors } = await startLive(second(mapWith("1, 0")));
  await step(5);
  expect(words(await save({ "level/objects/a/main.lua": script(2, "second") }))).toEqual(["second 5 45"]);
  await step(5);
  await save({ "level/main.tmx": gameFiles(mapWith("0, 1"))["level/main.tmx"] });
  await step(5);
  expect([placeOf(game, "a"), placeOf(game, "b"), errors]).toEqual([[25, 0], [10, 55], []]);
});
