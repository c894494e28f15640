// Looks, shaders, lights and canvases with no browser: what scripts are told, the limits, and what the world keeps.

import { expect, test } from "vitest";
import { restoreSnapshot, takeSnapshot } from "../../engine/game/snapshot.ts";
import { limitLoops } from "../../engine/hosts/render/effects/shader-source.ts";
import { Checksummer } from "../../engine/tools/history/checksum.ts";
import { png, properties, RED, tileLayer, tmx } from "../support/files.js";
import { findingsOf } from "../support/findings.js";
import { color, gameWith } from "../support/looks.js";
import { outputOf, play, start, startLive } from "../support/play.js";

const SHADER = "uniform float amount;\nvec4 effect(vec4 color, vec2 uv) { return color * amount; }";
const FILES = { "assets/a.glsl": SHADER, "assets/big.png": png(300, 2, RED) };
const AMBIENT = properties({ ambient: color("#ff333333") });
const firstLines = (problems) => problems.map((it) => it.split("\n")[0]);

test("scripts are told what is wrong with a call", async () => {
  const calls = {
    'Camera.shader = "b.glsl"': 'Camera.shader: the shader "b.glsl" is missing',
    'Camera.shader = "moontile/blom.glsl"': "did you mean moontile/bloom.glsl?",
    'Camera.shader = "big.png"': "assets/big.png is no shader",
    "Camera.shader = 3": "shader must be the path of a .glsl file, or a list of them, not 3",
    'Map.layer("tiles").blend = "ad"': 'Layer.blend: blend cannot be "ad"; known: normal, add,',
    'Map.layer("tiles").palette = "big.png"': "a palette is an image up to 256 pixels wide",
    'Map.layer("tiles").flash = 1': "Layer.flash must be a Color",
    "r:with_look({ flsh = RED }, print)": 'there is no option flsh; did you mean "flash"?',
    "r:with_look({ outline_color = RED, outline_width = 5 }, print)":
      "outline_width must be a number from 0 to 4, not 5",
    'r:with_look({ shader = { "a.glsl", "a.glsl" } }, print)': "only a layer or the camera can have a list",
    'r:with_look({ shader = "a.glsl", uniforms = { amount = RED } }, print)':
      "amount must be a number or true or false",
    'Particles.emit({ blend = "glow" })': 'blend cannot be "glow"',
    "r:new_canvas(4096, 1)": "must be a whole number from 1 to 2048",
    "for i = 1, 5 do big[i] = r:new_canvas(2048, 2048) end": "can have 16777216 pixels in all",
    "for _, it in ipairs(big) do r:delete_canvas(it) end r:clear_canvas(big[1])": "this canvas has been deleted",
    'r:draw_to(r:load_texture("big.png"), print)': "this texture is an image",
    "local c = r:new_canvas(1, 1) r:draw_to(c, function() r:clear_canvas(c) end)": "this canvas is being drawn into",
    "r:draw_to(r:new_canvas(1, 1), function() r:draw_texture(big[1], 0, 0) end)":
      "it draws a canvas that has been deleted",
    "for i = 1, 33 do r:new_canvas(1, 1) end": "a game can have 32 canvases at once",
    'r:draw_world(Rect.new(0, 0, 9, 9), { layers = { "tile" } })': 'did you mean "tiles"?',
    "for i = 1, 9 do r:draw_world(Rect.new(0, 0, 9, 9)) end": "can have 8 views of the world",
    "local function deep() r:mask(function() end, deep) end deep()": "only 16 masks",
    "for i = 1, 99 do r:mask(function() end, function() end) end": "a frame can have 128 masks",
  };
  const tries = Object.keys(calls).map((call) => `print(select(2, pcall(function() ${call} end)))`);
  const main = `local big = {}
    function draw(r) print(select(2, pcall(r.draw_world, r, Rect.new(0, 0, 9, 9)))) draw = nil end
    function draw_ui(r) ${tries.join("\n")} end`;
  const wanted = ["call this in draw_ui, not in draw", ...Object.values(calls)];
  expect(await outputOf(gameWith({ main, files: FILES, tiles: ["#"] }))).toEqual(
    wanted.map((it) => expect.stringContaining(it)),
  );
});

test("a variable that cannot be used is reported once, and is an error only if it is meant for the engine", async () => {
  const scripts = {
    timer:
      "function init() Object.state.flash = 9 Object.state.light = true end function tick() Object.state.flash = Object.state.flash - 1 end",
    slip: 'function init() Object.state.shader = "b.glsl" Camera.set_uniform("amonut", 1) end function tick() print("on") end',
  };
  const objects = [{ name: "timer" }, { name: "slip" }, { properties: { blend: "mutliply" } }];
  const layers = [tileLayer(["#"], { properties: { shader: "bad.glsl" } })];
  const files = { ...FILES, "assets/bad.glsl": "\nuniform flaot a;" };
  const { errors, warnings, output } = await play(gameWith({ scripts, objects, layers, files }), 3);
  expect(firstLines(errors)).toEqual([
    'assets/bad.glsl:2: a uniform cannot be of the type "flaot"; did you mean "float"?',
    expect.stringContaining('level/objects/slip/main.lua: the shader "b.glsl" is missing'),
    'level/main.tmx: blend cannot be "mutliply"; did you mean "multiply"?',
  ]);
  expect(firstLines(warnings)).toEqual([
    'level/objects/slip/main.lua:1: warning: no shader of the game has a uniform amonut; did you mean "amount"?',
    'level/objects/timer/main.lua: warning: flash must be a Color or "#rrggbb", not 8',
    "level/objects/timer/main.lua: warning: light must be a finite number, not true",
  ]);
  expect(output).toHaveLength(3);
});

test("in edition 1 the names are the game's own, and one that seems meant for the engine gets a warning", async () => {
  const a = `function init()
      Object.state.flash, Object.state.light, Object.state.blend = Color.new(1, 2, 3), 50, "mine"
      Camera.shader = "mine"
    end
    function draw(r) r:draw_rect(Rect.new(0, 0, 1, 1), Color.new(1, 1, 1)) end`;
  const game = { scripts: { a }, layers: [AMBIENT] };
  const session = await play(game);
  expect([session.errors, session.game.draw().hasEffects]).toEqual([[], false]);
  const needs = (name) => expect.stringContaining(`${name} means nothing in this game's edition`);
  expect(session.warnings).toEqual([needs('"ambient"'), needs("Camera.shader"), needs("state.flash")]);
  expect(await findingsOf(game)).toContainEqual(needs('"ambient"'));
});

test("a bad variable is blamed on the config or the map only while it has the value that they gave it", async () => {
  const spoil = "function tick() Object.state.light = true end";
  const { warnings } = await play({
    scripts: { a: spoil, b: "", c: spoil.replace("true", "'wide'") },
    objects: [{ name: "a" }, { name: "b" }, { name: "c", properties: { light: 20 } }],
    files: {
      "game.json": { edition: 2 },
      "level/objects/a/config.json": { variables: { light: 20 } },
      "level/objects/b/config.json": { variables: { light: "far" } },
    },
  });
  const files = warnings.map((it) => it.split(":")[0]).sort();
  expect(files).toEqual(["level/objects/a/main.lua", "level/objects/b/config.json", "level/objects/c/main.lua"]);
});

test("more lights than the limit are refused, and those nearest the middle stay", async () => {
  const objects = Array.from({ length: 300 }, (_, i) => ({ x: i < 256 ? 72 : 0, y: 52, properties: { light: 10 } }));
  const { errors, game } = await play(gameWith({ objects, layers: [AMBIENT] }), 2);
  expect(firstLines(errors)).toEqual([expect.stringContaining("level/main.tmx: more than 256 lights reach the view")]);
  const { count, floats } = game.draw();
  expect([count, new Set(Array.from({ length: count }, (_, i) => floats[i * 12]))]).toEqual([256, new Set([70])]);
});

test("a light far beyond any map takes no time", async () => {
  const a = `Object.state.light = 1024
    function tick() Object.position, Camera.position = Vec2.new(2 ^ 60, 2 ^ 60), Vec2.new(2 ^ 60, 2 ^ 60) end`;
  const { game, errors } = await play(gameWith({ scripts: { a }, tiles: ["#"], layers: [AMBIENT] }), 2);
  expect([errors, game.draw().count]).toEqual([[], 1]);
});

test("the pointer and to_view follow the camera's rotation", async () => {
  const main = `function tick(win)
    Camera.position, Camera.zoom, Camera.rotation = Vec2.new(100, 0), 2, 90
    print(win.map_pointer, Camera.to_view(win.map_pointer))
  end`;
  expect(await (await start(gameWith({ main }))).step(1, [], { x: 80, y: 80 })).toEqual([
    "Vec2(150, 30)\tVec2(80, 80)",
  ]);
});

test("the camera's shader lasts through a change of map, while the ambient colour and an object's canvas do not", async () => {
  const a = `function init()
      Camera.shader, Camera.rotation, Map.ambient = "a.glsl", 10, Color.new(1, 2, 3)
      World.state.canvas = renderer:new_canvas(8, 8)
      Object.set_map("level/other.tmx")
    end`;
  const main = `function tick() print(Camera.shader, Camera.rotation, Map.ambient, World.state.canvas.width) end
    function draw_ui(r) r:draw_texture(World.state.canvas, 0, 0) end`;
  const files = { ...FILES, "level/other.tmx": tmx({ layers: [AMBIENT] }) };
  const { output, errors } = await play(gameWith({ scripts: { a }, main, files }), 3);
  expect(output.at(-1)).toBe("a.glsl\t0\tColor(51, 51, 51, 255)\t0");
  expect(firstLines(errors)).toEqual([expect.stringContaining("a canvas is drawn that has been deleted")]);
});

test("every setting is in the checksum", async () => {
  const changes = [
    "",
    "Camera.rotation = 1",
    "Camera.visible = false",
    'Camera.shader = "a.glsl"',
    'Camera.set_uniform("amount", 1)',
    'Camera.set_uniform("amount", 2)',
    "Map.ambient = RED",
    'Map.layer("tiles").flash = RED',
    'Map.layer("tiles").flash = GREEN',
    "renderer:new_canvas(1, 1)",
    "renderer:draw_to(renderer:new_canvas(1, 1), function() end)",
  ];
  const main = `local changes = { ${changes.map((it) => `function() ${it} end`)} }
    function tick(win) changes[win.pointer.x + 1]() end`;
  const session = await start(gameWith({ main, files: FILES, tiles: ["#"] }));
  const snapshot = takeSnapshot(session.game);
  const sums = new Set();
  for (const x of [...changes.keys(), 0]) {
    restoreSnapshot(session.game, snapshot);
    await session.step(1, [], { x, y: 0 });
    sums.add(new Checksummer(session.game).take({ printed: 0, saved: 0 }, true));
  }
  expect([session.errors, sums.size]).toEqual([[], changes.length]);
});

test("a canvas remembers a bounded amount, however long it is drawn into", async () => {
  const main = `local r = renderer
    local paper, stamp = r:new_canvas(8, 8), r:new_canvas(8, 8)
    local rect = Rect.new(0, 0, 1, 1)
    function tick()
      r:clear_canvas(stamp)
      r:draw_to(stamp, function() for i = 1, 4000 do r:draw_rect(rect, RED) end r:draw_texture(paper, 0, 0) end)
      r:draw_to(paper, function() r:draw_texture(stamp, 0, 0) end)
    end`;
  const { game, errors } = await play(gameWith({ main }), 60);
  const held = new Set();
  const visit = ({ strokes }) => {
    for (const stroke of strokes.filter((it) => !held.has(it))) {
      held.add(stroke);
      for (const source of stroke.sources.flatMap((it) => [...(it?.values() ?? [])])) if (source.strokes) visit(source);
    }
  };
  game.world.canvases.forEach(visit);
  const quads = [...held].reduce((sum, { list }) => sum + list.count, 0);
  expect([errors, quads > 4000, quads <= 200_000]).toEqual([[], true, true]);
});

test("a save keeps a canvas and a layer's look, and draws an edited painting again", async () => {
  const script = (width, word) => `local canvas
    function init()
      canvas = renderer:new_canvas(8, 8)
      renderer:draw_to(canvas, function() renderer:draw_rect(Rect.new(0, 0, ${width}, 1), Color.new(1, 2, 3)) end)
    end
    function tick(win)
      if win:is_down("Space") then Map.layer("tiles").flash, Map.layer("tiles").blend = Color.new(1, 2, 3), "add" end
      if win:is_down("KeyD") then renderer:clear_canvas(canvas) end
      print("${word}", Map.layer("tiles").flash, Map.layer("tiles").blend)
    end`;
  const map = (blend) => ({ objects: [{ name: "a" }], layers: [tileLayer(["#"], { properties: { blend } })] });
  const session = await startLive(gameWith({ scripts: { a: script(1, "old") }, ...map("normal") }));
  const widths = () =>
    [...session.game.world.canvases.values()].map(({ strokes }) => strokes.map(({ list }) => list.floats[2]));
  await session.step(1, ["Space"]);
  await session.save({ "level/objects/a/main.lua": script(1, "new"), "level/main.tmx": tmx(map("screen")) });
  expect([await session.step(), widths()]).toEqual([["new\tColor(1, 2, 3, 255)\tscreen"], [[1]]]);
  await session.save({ "level/objects/a/main.lua": script(5, "new") });
  expect([widths(), session.errors, session.warnings]).toEqual([[[5]], [], []]);
  await session.step(1, ["KeyD"]);
  await session.save({ "level/objects/a/main.lua": script(7, "new") });
  expect([widths(), session.warnings]).toEqual([
    [[]],
    [expect.stringContaining("the game has drawn into this canvas since")],
  ]);
});

test("check finds mistakes in shaders, looks and lights with no browser", async () => {
  const body = (code) => `// Line one.\nvec4 effect(vec4 color, vec2 uv) {\n${code}\n}`;
  const shaders = {
    a: [body("  float a = 1.0\n  return color;"), '4: syntax error at "return"; is a ; missing before it?'],
    b: [body("  if (true) {\n  return color;"), "5: the file ends too soon"],
    c: [body("  return colr;"), "3: colr is not declared; did you mean color?"],
    d: ["void main() {}", "1: a shader must define vec4 effect(vec4 color, vec2 uv)"],
    e: ["\nvec4 effect(vec4 c, Image t, vec2 a, vec2 b) { return c; }", "2: the function must be vec4 effect"],
    f: [`uniform float a\n${body("return color;")}`, "1: write a uniform as"],
    g: [body("return texture2D(a, uv);"), "3: texture2D is not in this GLSL"],
    h: [`/* open\n${body("")}`, "1: this comment has no end"],
    i: [`uniform vec2 time;\n${body("return color;")}`, "1: time is the engine's"],
  };
  const good = `#version 300 es\r\nprecision mediump float;\r\n#define COUNT 3\r\n#define EACH for (int i = 0; i < COUNT; i++)\r
    uniform highp vec2 a = vec2(1.0, -.5), b[COUNT]; // é\r\n${body("EACH { color.rg += a + b[i] * time; } return color + picture(uv);")}`;
  const files = Object.fromEntries(Object.entries(shaders).map(([name, [text]]) => [`shaders/${name}.glsl`, text]));
  const main =
    'Camera.shader = { "moontile/crt.glsl", "moontile/bloom.glsl", "moontile/water.glsl", "moontile/dissolve.glsl", "gone.glsl" }';
  const objects = [
    { properties: { shader: "good.glsl", a: "left" } },
    { properties: { light: 9, light_flicker: 3, blend: "glow" } },
  ];
  const findings = await findingsOf(gameWith({ main, objects, files: { ...files, "assets/good.glsl": good } }));
  const wanted = [
    'level/main.lua:3: the shader "gone.glsl" is missing',
    "level/main.tmx:1: warning: this map is fully lit, so its lights show nothing",
    "level/main.tmx:5: warning: a must be a Vec2, for the shader's vec2",
    'level/main.tmx:6: blend cannot be "glow"',
    "level/main.tmx:6: warning: light_flicker must be a number from 0 to 1, not 3",
    ...Object.entries(shaders).map(([name, [, message]]) => `shaders/${name}.glsl:${message}`),
  ];
  expect(findings).toEqual(wanted.map((it) => expect.stringContaining(it)));
});

test("every loop of a shader is given an end, on its own line", () => {
  expect(limitLoops("for (int i = f(0, 1);\n i < 2; i++) for (;;) do {} while (bool b = g());")).toBe(
    "for (int i = f(0, 1);mt_more() && (\n i < 2); i++) for (;mt_more() && (true);) do {} while (bool b =mt_more() && ( g()));",
  );
});

test("check names the property that was meant for ambient", async () => {
  const layers = [properties({ Ambient: { type: "color", value: "#ff101020" } })];
  const game = { objects: [{ properties: { light: 9 } }], layers, files: { "game.json": { edition: 2 } } };
  expect(await findingsOf(game)).toEqual([expect.stringContaining('rename its property "Ambient" to "ambient"')]);
});
