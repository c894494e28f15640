// Maps in a running game, one frame at a time.

import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { compare } from "../support/compare.js";
import { BLACK, BLUE, GREEN, makeFolder, objectLayer, png, RED, tileLayer, WHITE, YELLOW } from "../support/files.js";
import {
  ART,
  chunks,
  FLIP_DIAGONAL,
  FLIP_X,
  FLIP_Y,
  image,
  map,
  objects,
  tag,
  tiles,
  tilesets,
} from "../support/gallery.js";
import { playStepped, VIEW } from "../support/stepped.js";

const chromium = useBrowser();
const play = (game, options) => playStepped(chromium, game, options);

/** A game of one map, whose camera takes the next `[x, y, zoom]` at each tick. */
function tour(content, stops, files = {}) {
  const script = `local stops, n = { ${stops.map((stop) => `{ ${stop.join()} }`).join()} }, 0
  function tick()
    n = n % #stops + 1
    Camera.zoom, Camera.position = stops[n][3] or 1, Vec2.new(stops[n][1], stops[n][2])
  end`;
  const beside = Object.entries({ ...ART, "main.tmx": content, "main.lua": script, ...files });
  return makeFolder({
    "game.json": { view: VIEW },
    ...Object.fromEntries(beside.map(([name, it]) => [`level/${name}`, it])),
  });
}

function coloursOf({ data }) {
  const colours = new Set();
  for (let i = 0; i < data.length; i += 4) colours.add(data.readUIntBE(i, 3));
  return [...colours].map((colour) => colour.toString(16).padStart(6, "0"));
}

test.for([1, 1.25, 2.625])("no seam shows at a device pixel ratio of %d", async (deviceScaleFactor) => {
  // Over blue, translucent green shows a gap or an overlap as another colour, and red shows bleeding.
  const green = [0, 255, 0, 128];
  const isMiddle = (at) => at >= 16 && at < 32;
  const files = {
    "sheet.png": png(48, 48, (x, y) => (isMiddle(x) && isMiddle(y) ? green : RED)),
    "veil.png": png(13, 7, green),
  };
  const size = { width: 80, height: 80 };
  const cells = Array.from({ length: 6400 }, (_, index) => 5 + [0, FLIP_X, FLIP_Y, FLIP_DIAGONAL, 0, 0, 0][index % 7]);
  const content = map(
    { ...size, backgroundcolor: "#0000ff" },
    tag("tileset", { firstgid: 1, tilewidth: 16, tileheight: 16 }, image("sheet.png")),
    tiles(cells, size),
    tag("imagelayer", { repeatx: 1, repeaty: 1, parallaxx: 0.3 }, image("veil.png")),
  );
  const zooms = [1, 0.37, 0.5, 1.1, 1.5, 2, 3.3];
  const stops = [0.5, 127.25, 255.499, 300.502, 1 / 3].flatMap((at) => zooms.map((zoom) => [at, at * 1.7, zoom]));
  const { step } = await play(tour(content, stops, files), { deviceScaleFactor });
  for (const stop of stops) {
    const frame = await step();
    expect(frame.width).toBe(160 * deviceScaleFactor);
    expect(coloursOf(frame), stop.join()).toEqual([expect.stringMatching(/^00(bf|c0)(3f|40)$/)]);
  }
});

test.for([
  { orientation: "orthogonal", renderorder: "left-up" },
  { orientation: "isometric", tilewidth: 24, tileheight: 12 },
  { orientation: "staggered", staggeraxis: "y", staggerindex: "even" },
  { orientation: "hexagonal", staggeraxis: "x", staggerindex: "odd", hexsidelength: 8 },
  { orientation: "oblique", skewx: -7, skewy: 3 },
])("nothing is lost at the view's edges on an $orientation map", async (grid) => {
  // On hexagons this bit turns a tile by 60 degrees, and its edges then round differently in each view.
  const swap = grid.orientation === "hexagonal" ? 0 : FLIP_DIAGONAL;
  const cellAt = (x, y) => [1, 5 + swap, 0, 9, 20, 0, 30][(x * 3 + y * 5 + 700) % 7];
  const scattered = Array.from({ length: 60 }, (_, i) => ({
    gid: 5,
    x: ((i * 97) % 400) - 200,
    y: ((i * 61) % 400) - 200,
    width: 20,
    height: 56,
    rotation: (i % 4) * 90,
  }));
  // Tiles that are drawn further from their cells than the renderer's spare margin reaches.
  const thrown = (firstgid, x, y) =>
    tag("tileset", { firstgid, tilewidth: 16, tileheight: 16 }, tag("tileoffset", { x, y }), image("square.png"));
  const content = map(
    { infinite: 1, ...grid },
    tilesets({}, tag("tileoffset", { x: -21, y: 19 })),
    [thrown(20, 150, 140), thrown(30, -150, -140)],
    chunks(
      [
        [-16, -16],
        [0, -16],
        [-16, 0],
        [0, 0],
      ],
      cellAt,
      { offsetx: 9, offsety: -14 },
    ),
    objects(scattered),
  );
  // What one view has along its edges, a view half a screen away has in its middle.
  const stops = Array.from({ length: 8 }, (_, i) => [-190 + i * 37, -130 + ((i * 53) % 170)]).flatMap(([x, y], i) => [
    [x, y],
    [x + 80, y + (i % 2 ? 60 : -60)],
  ]);
  const { step } = await play(tour(content, stops));
  const quarter = ({ at }, left, top) => {
    const data = Array.from({ length: 80 * 60 }, (_, i) => at(left + (i % 80), top + Math.floor(i / 80))).flat();
    return { width: 80, height: 60, data: Buffer.from(data) };
  };
  const seen = new Set();
  for (let i = 0; i < stops.length / 2; i++) {
    const [first, second] = [quarter(await step(), 80, i % 2 ? 60 : 0), quarter(await step(), 0, i % 2 ? 0 : 60)];
    expect(compare(first, second).different, `from ${stops[i * 2]}`).toBe(0);
    for (const colour of coloursOf(first)) seen.add(colour);
  }
  expect(seen.size).toBeGreaterThan(50);
});

test("a tileset wider than the GPU's largest texture draws", async () => {
  const { page: blank } = await chromium.open("about:blank");
  const limit = await blank.evaluate(() => {
    const gl = document.createElement("canvas").getContext("webgl2");
    return gl.getParameter(gl.MAX_TEXTURE_SIZE);
  });
  const columns = Math.ceil(limit / 24) + 2;
  const colour = (x) => [x % 251, Math.floor(x / 251), 7, 255];
  // The second and third lie across the places where the image is cut.
  const ids = [0, Math.floor(2048 / 24), Math.floor(limit / 24), columns - 1];
  const size = { tilewidth: 24, tileheight: 8 };
  const content = map(
    size,
    tag("tileset", { firstgid: 1, ...size }, image("huge.png")),
    tiles(ids.map((id) => id + 1)),
  );
  const { step } = await play(tour(content, [[0, 0]], { "huge.png": png(columns * 24, 8, colour) }));
  const { at } = await step();
  const xs = [...Array(96).keys()];
  expect(xs.map((x) => at(x, 4))).toEqual(xs.map((x) => colour(ids[Math.floor(x / 24)] * 24 + (x % 24))));
});

test("a growing frame draws every quad, from any number of textures", async () => {
  // An image this tall has a texture to itself.
  const files = Object.fromEntries([...Array(10).keys()].map((n) => [`assets/${n}.png`, png(1, 1025, [n, 9, 9, 255])]));
  const script = `local frames = 0
  function draw_ui(renderer)
    frames = frames + 1
    for n = 0, frames - 1 do renderer:draw_texture(renderer:load_texture(n % 10 .. ".png"), n, 0) end
    for i = ${VIEW.width}, math.min(frames * 12, ${VIEW.height}) * ${VIEW.width} - 1 do
      local x, y = i % ${VIEW.width}, i // ${VIEW.width}
      renderer:draw_rect(Rect.new(x, y, 1, 1), Color.new(x, y, 7))
    end
  end`;
  const { step } = await play({ scripts: { a: script }, files });
  const row = (at) => [...Array(10).keys()].map((x) => at(x, 0));
  await expect.poll(async () => row((await step(4)).at)).toEqual(row((x) => [x, 9, 9, 255]));
  const { data } = await step();
  const expected = data.map((_, i) => [(i >> 2) % VIEW.width, Math.floor((i >> 2) / VIEW.width), 7, 255][i % 4]);
  expect(data.findIndex((value, i) => i >= VIEW.width * 4 && value !== expected[i])).toBe(-1);
});

test("the picture comes back after a lost context", async () => {
  const text = { x: 0, y: 90, width: 99, height: 30, xml: tag("text", { color: "#ffffff" }, "Back") };
  const content = map(
    {},
    tilesets(),
    tiles([1, 5, 9, 12]),
    tiles([2, 2], { mode: "difference" }),
    objects([{ gid: 6, x: 50, y: 70 }, text]),
  );
  const { page, step } = await play(tour(content, [[0, 0]]));
  const before = await step();
  expect(coloursOf(before).length).toBeGreaterThan(50);
  const change = (action, event) =>
    page.evaluate(
      ([method, name]) => {
        const canvas = document.querySelector("canvas");
        window.loser ??= canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
        const done = new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve)));
        window.loser[method]();
        return done;
      },
      [action, event],
    );
  for (let round = 0; round < 2; round++) {
    await change("loseContext", "webglcontextlost");
    expect(coloursOf(await step(2))).toHaveLength(1);
    await change("restoreContext", "webglcontextrestored");
    expect(compare(await step(), before).different).toBe(0);
  }
});

test("parallax shifts layers about the origin, through groups, over the background colour", async () => {
  const { step } = await play({
    backgroundcolor: "#ffff00",
    parallaxoriginx: 40,
    files: { "level/main.lua": "Camera.position.x = 40" },
    layers: [
      tileLayer(["....#"]),
      tag(
        "group",
        { parallaxx: 0.5 },
        tileLayer([".", "="], { parallaxx: 0.5 }),
        objectLayer([{ gid: 3, x: 16, y: 48 }]),
      ),
      objectLayer([{ gid: 5, x: -100, y: 64 }], { parallaxx: -1, firstId: 2 }),
    ],
  });
  const { at } = await step();
  // The view's centre is 80 from the origin, so a layer moves by 80 * (1 - factor), less the camera's 40.
  const edges = [
    [24, 8],
    [20, 24],
    [16, 40],
    [20, 56],
  ];
  expect(edges.map(([x, y]) => at(x, y))).toEqual([RED, GREEN, BLUE, WHITE]);
  expect(edges.map(([x, y]) => at(x - 1, y))).toEqual([YELLOW, YELLOW, YELLOW, YELLOW]);
});

test("tiles and tile objects animate, loop, and halt on a frame with no duration", async () => {
  const animated = (id, ...frames) =>
    tag(
      "tile",
      { id },
      tag(
        "animation",
        {},
        frames.map(([tileid, duration]) => tag("frame", { tileid, duration })),
      ),
    );
  const set = tag(
    "tileset",
    { tilewidth: 16, tileheight: 16 },
    image("tiles.png"),
    animated(0, [1, 100], [2, 200]),
    animated(1, [3, 100], [4, 0]),
  );
  const { step } = await play({
    tiles: ["#="],
    objects: [{ gid: 1 + FLIP_X, x: 32, y: 16 }],
    files: { "assets/tiles.tsx": set },
  });
  const shown = async (ticks) => {
    const { at } = await step(ticks);
    return [8, 24, 40].map((x) => at(x, 8));
  };
  expect(await shown(5)).toEqual([GREEN, YELLOW, GREEN]);
  expect(await shown(1)).toEqual([BLUE, WHITE, BLUE]);
  expect(await shown(11)).toEqual([BLUE, WHITE, BLUE]);
  expect(await shown(1)).toEqual([GREEN, WHITE, GREEN]);
});

test("top-down order follows an object as it moves, and index order does not", async () => {
  const pair = (x) => [
    { name: "walker", gid: 1, x, y: 24 },
    { gid: 3, x, y: 32 },
  ];
  const { step } = await play({
    scripts: { walker: "function tick() Object.position.y = Object.position.y + 5 end" },
    objects: pair(0),
    layers: [objectLayer(pair(32), { draworder: "index", firstId: 3 })],
  });
  const [behind, ahead] = [await step(), await step()];
  expect([behind.at(8, 14), behind.at(8, 24), behind.at(40, 24)]).toEqual([RED, BLUE, BLUE]);
  expect([ahead.at(8, 14), ahead.at(8, 24), ahead.at(40, 24)]).toEqual([BLACK, RED, BLUE]);
});
