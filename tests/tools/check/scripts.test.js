// What `check` finds in Lua files, and what it leaves alone.

import { describe, expect, test } from "vitest";
import { moontile } from "../../support/cli.js";
import { makeGame, tmx } from "../../support/files.js";
import { findingsOf } from "../../support/findings.js";

const matching = (...patterns) => patterns.map((it) => expect.stringMatching(it));

test.each([
  ["function update(dt) end", "nothing calls update; the callback for each frame is tick"],
  ["function load() end", "for the start is init"],
  ["local function _ready() end", "for the start is init"],
  ["OnTriggerEnter2D = function() end", "on_collide_begin"],
  ["function keypressed(key) end", "win:is_pressed"],
  ["function love.draw() end", "nothing calls love.draw; the callback for drawing is draw"],
  ["function update() Timer:update() end", "nothing calls update"],
  ["function Object.tick() end", "the global function tick"],
  ["Object.postion = Vec2.new(1, 1)", "did you mean Object.position?"],
  ["Object.visible = not Object.visible", "did you mean Object.state.visible?"],
  ["Object.x = Object.x + 1", "did you mean Object.position.x?"],
  ["Camera.Zoom = 2", "did you mean Camera.zoom?"],
  ["_G.Object = {}", "replaces the engine's Object"],
  ["Camera = {} Camera.shake(1, 1)", "replaces the engine's Camera, so Camera.shake is gone"],
  ['local Object = require("table") Object.move(1, 0)', "hides the engine's Object, so Object.move is gone"],
  ["Object.state.visble = false", 'did you mean "visible"?'],
  ["local s = Object.state s.flipX = true", 'did you mean "flip_x"?'],
  ['Object.state["colides"] = true', 'did you mean "collides"?'],
  ['World.spawn("a", 0, 0, { behaviour = "x" })', 'did you mean "behavior"?'],
  [
    'Object.set_map("level/main.tmx", "strat")',
    'the place "strat" is no object\'s name in level/main.tmx; did you mean "start"',
  ],
  ['World.find("Start")', 'no object has the name "Start"; did you mean "start"?'],
  ['World.find_all("strat")', 'no object has the name "strat"; did you mean "start"?'],
  ['if os.time() < 0 then require("gone") end', 'the module "gone" is missing'],
  ['local _ = jit and require("gone")', 'the module "gone" is missing'],
  ['function helper() require("gone") end', 'the module "gone" is missing'],
  ['if not jit then return end require("gone")', 'the module "gone" is missing'],
])("warns of %s", async (line, words) => {
  const [finding, ...more] = await findingsOf({
    scripts: { a: `\n${line}` },
    objects: [{ name: "a" }, { name: "start" }],
  });
  expect(finding).toMatch(/^level\/objects\/a\/main.lua:2: warning: /);
  expect([finding, more]).toEqual([expect.stringContaining(words), []]);
});

test.each([
  "function update() end function tick() update() end",
  'function start() end World.find("a"):get("start")',
  "local M = {} function M.update() end function M:load() end",
  "love = {} function love.draw() end",
  "Object.health = 1 Object.frame = 1 print(Object.frame)",
  "local Object = Object Object.move(1, 0)",
  "function init(_, r) local renderer = r renderer:load_texture('tiles.png') end",
  "Timer = { after = print } Timer.after(1)",
  "Object.state.death, Object.state.loot, Object.state.offset_z, World.state.visble = 1, 2, 3, 4",
  "Object.state.collided = true print(Object.state.collided)",
  'Object.set_map("level/main.tmx", "a")',
  'World.find("a") World.find("boss") World.find_all("starts")',
  'if pcall(require, "socket") then require("socket") end',
  'pcall(function() require("gone") end)',
  'package.preload.made = print require("made")',
])("passes %s", async (a) => {
  expect(await findingsOf({ scripts: { a } })).toEqual([]);
});

test("another object's call, or a library's, does not make a function called", async () => {
  const scripts = {
    a: 'require("lib") function update() end function load() end',
    b: "function update() end update()",
  };
  const files = { "level/lib/lib.lua": 'return { load("return 1"), "update" }' };
  expect(await findingsOf({ scripts, files })).toEqual(matching(/a\/main.*calls update/, /a\/main.*calls load/));
});

test("says which module replaced Object, unless nothing loads it", async () => {
  const files = { "level/lib/point.lua": "Object = {}", "level/lib/example.lua": "Object = {}" };
  expect(await findingsOf({ scripts: { a: 'require("point") Object.move(1, 0)' }, files })).toEqual(
    matching(/^level\/lib\/point.lua:1: warning: this replaces the engine's Object, so Object.move is gone/),
  );
});

test("warns of scripts where they never run", async () => {
  const stray = ["assets/objects/a/main.lua", "assets/objects/b/main.lua", "level/objects/bat.lua", "main.lua"];
  const files = {
    ...Object.fromEntries(stray.map((path) => [path, ""])),
    "level/objects/a/nested/main.lua": "",
    "level/objects/a/player.lua": "function tick() end",
    "level/packages/card/entry.lua": "",
    "level/objects/a/notes.lua": "return {}",
    "level/main.lua": 'require("rules.score")',
    "level/rules/score.lua": "function tick() end",
    "tools/export.lua": "",
  };
  expect(await findingsOf({ scripts: { a: "" }, files })).toEqual(
    matching(
      /^assets\/objects\/a\/main.lua:1: warning: .*never runs from here, nor does 1 more in assets\/objects/,
      /^level\/objects\/a\/nested\/main.lua:1: warning: .*never runs/,
      /^level\/objects\/a\/player.lua:1: warning: nothing requires this file, so its tick never runs/,
      /^level\/objects\/bat.lua:1: warning: .*never runs/,
      /^level\/packages\/card\/entry.lua:1: warning: .*"battle"/,
      /^main.lua:1: warning: .*never runs/,
    ),
  );
});

describe("a library copied in whole", () => {
  const files = {
    "level/lib/big/init.lua": `local path = ...
      if jit then require("big.fast") end
      return { list = require(path .. ".list"), files = function() return require("lfs") end }`,
    "level/lib/big/fast.lua": "return 1ULL",
    "level/lib/big/list.lua": 'return function() require("lpeg") end',
    "level/lib/big/spec/big_spec.lua": 'require("busted") function love.load() end',
    "level/lib/big/docs/template.lua": "$(name)",
  };

  test("gets one warning, and is built, as is a game with a broken test", async () => {
    const folder = makeGame({ scripts: { a: 'require("big")' }, files });
    expect(await findingsOf(folder)).toEqual(
      matching(/^level\/lib\/big\/.*: warning: .*and 3 more in level\/lib\/big/),
    );
    const withTest = makeGame({ scripts: { a: 'require("big")' }, files: { ...files, "tests/a.lua": "if then" } });
    const { status, stderr } = await moontile(["build", withTest]);
    expect(status, stderr).toBe(0);
  });

  test.each([
    ['require("big.fast")', /^level\/lib\/big\/fast.lua:1: malformed number/],
    ['function init() require("big.spec.big_spec") end', /^level\/lib\/big\/spec\/big_spec.lua:1: require: /],
  ])("has an error when the game is sure to meet it: %s", async (a, error) => {
    const findings = await findingsOf({ scripts: { a }, files });
    expect(findings.filter((it) => !it.includes("warning"))).toEqual(matching(error));
  });
});

test("a place in a world may be in any of its maps", async () => {
  const files = {
    "level/all.world": { maps: [{ fileName: "main.tmx" }, { fileName: "b.tmx" }] },
    "level/b.tmx": tmx({ objects: [{ name: "well" }] }),
  };
  const a = 'Object.set_map("level/all.world", "well")\nObject.set_map("level/all.world", "wel")';
  expect(await findingsOf({ scripts: { a }, files })).toEqual(matching(/main.lua:2: .*did you mean "well"/));
});

test("a name that no object has is found where a script looks for one", async () => {
  const hero = `print(World.find("gate").id, World.find("bolt").id) local boss = World.find("boss") print(boss and boss.id)
    local player = World.find("player") print(player.position)
    function on_collide(other) print(other.name == "Hero", other.name == "dragon", other.name ~= "bolt") end
    function use(item) print(item.name == "Bolt") end`;
  expect(await findingsOf({ scripts: { hero, bolt: "" }, objects: [{ name: "hero" }, { name: "gate" }] })).toEqual([
    'level/objects/hero/main.lua:2: warning: no object has the name "player"; known: bolt, hero, gate',
    'level/objects/hero/main.lua:3: warning: no object has the name "Hero"; did you mean "hero"?',
  ]);
});

test("the name of an object is checked although a config has an error, and not while a map has one", async () => {
  const scripts = { hero: 'print(World.find("player").position)' };
  const withConfig = await findingsOf({ scripts, files: { "level/objects/hero/config.json": "{" } });
  expect(withConfig).toContainEqual(expect.stringContaining('no object has the name "player"'));
  const withMap = await findingsOf({ scripts, files: { "level/other.tmx": "<map" } });
  expect(withMap).toEqual([expect.stringContaining("level/other.tmx")]);
});

test("an action that the game does not have is found, in code that has not run yet", async () => {
  const a = `function tick(win)
    if win:is_pressed("jmup") or win:is_down("dash") or win:is_down("KeyQ") or win:is_down(wanted) then return end
    print(win:axis("left", "rihgt"), win:buttons("KeyQ"), button:is_pressed("anything"))
  end`;
  const files = { "game.json": { input: { dash: ["ShiftLeft"] } } };
  expect(await findingsOf({ scripts: { a }, files })).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/main.lua:2: warning: "jmup" is no action or key; did you mean "jump"/),
      expect.stringMatching(/main.lua:3: warning: "rihgt" is no action or key; did you mean "right"/),
      expect.stringMatching(/main.lua:3: warning: "KeyQ" is no action;/),
    ]),
  );
  expect((await findingsOf({ scripts: { a }, files })).filter((it) => it.includes("no action"))).toHaveLength(3);
  const own = 'local win = { bind = print } win:bind("close", print)';
  expect(await findingsOf({ scripts: { own } })).toEqual([]);
});

test("a colour with channels from 0 to 1 is found, unless Color is the game's own", async () => {
  const a = "print(Color.new(1, 0.2, 0.2))\nprint(Color.new(0, 0, 0, 0.5))\nprint(Color.new(0, 1, 127.5, 0.5 * 255))";
  expect(await findingsOf({ scripts: { a } })).toEqual(
    matching(/main.lua:1: warning: .*0 to 255.*for 0.2, did you mean 51/, /main.lua:2: .*did you mean 128/),
  );
  expect(await findingsOf({ scripts: { a: `local Color = { new = print } ${a}` } })).toEqual([]);
});
