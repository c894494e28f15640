// Text, shapes, particles, depth and the camera, in pixels.

import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { BLACK, BLUE, GREEN, objectLayer, RED, tileLayer, WHITE, writeFiles, YELLOW } from "../support/files.js";
import { otf, woff2 } from "../support/fonts.js";
import { playStepped, VIEW } from "../support/stepped.js";

const chromium = useBrowser();
const COLORS = `local RED, GREEN, BLUE = Color.new(255, 0, 0), Color.new(0, 255, 0), Color.new(0, 0, 255)
  local WHITE, HALF = Color.new(255, 255, 255), Color.new(255, 255, 255, 128)\n`;

const drawing = (body, files = {}, top = "") =>
  playStepped(chromium, { files: { "level/main.lua": `${COLORS}${top}\nfunction draw_ui(r) ${body} end`, ...files } });

function sketch(picture, left, top, width, height) {
  const marks = { [BLACK]: ".", [WHITE]: "#", [RED]: "r" };
  const row = (y) => Array.from({ length: width }, (_, x) => marks[picture.at(left + x, top + y)] ?? "?").join("");
  return Array.from({ length: height }, (_, y) => row(y));
}

function pixelsOf(picture, test) {
  const all = Array.from({ length: picture.width * picture.height }, (_, i) => [
    i % picture.width,
    Math.floor(i / picture.width),
  ]);
  return all.filter(([x, y]) => test(picture.at(x, y)));
}

const isLit = ([r, g, b]) => r + g + b > 0;

test("the built-in font is crisp, with its outline, shadow and alignment", async () => {
  const { step } = await drawing(`r:draw_text("Hé", 0.3, 0.3)
    r:draw_text("!", 21, 0, { outline = RED }) r:draw_text("!", 24, 0, { shadow = RED })
    r:draw_text("Hé", 80, 20, { align = "right" }) r:draw_text("Hé", 0, 40, { align = "center", width = 31 })
    r:draw_text("мир", 0, 100)`);
  const picture = await step();
  expect(sketch(picture, 0, 0, 27, 9)).toEqual([
    "........#...........rrr....",
    "#...#..#............r#r.#..",
    "#...#...............r#r.#r.",
    "#...#..##...........r#r.#r.",
    "#####.#..#..........r#r.#r.",
    "#...#.####..........r#r.#r.",
    "#...#.#.............rrr..r.",
    "#...#..###..........r#r.#..",
    "....................rrr..r.",
  ]);
  expect(sketch(picture, 69, 20, 11, 9)).toEqual(sketch(picture, 0, 0, 11, 9));
  expect(sketch(picture, 10, 40, 11, 9)).toEqual(sketch(picture, 0, 0, 11, 9));
  const fallback = pixelsOf(picture, isLit).filter(([, y]) => y > 90);
  expect(fallback.length).toBeGreaterThan(20);
  expect(fallback.filter(([x, y]) => x > 15 || y < 100 || y > 110)).toEqual([]);
});

test("a font file draws where it was measured, and follows saves", async () => {
  const top = `local font = renderer:load_font("a.woff2")`;
  const files = (A) => ({ "assets/a.woff2": woff2(otf({ A })) });
  const { step, folder } = await drawing(`r:draw_text("AA", 10, 10, { font = font, size = 20 })`, files(500), top);
  const extent = async () => {
    const block = pixelsOf(await step(), ([r]) => r > 200);
    return [block[0], block.at(-1)].flat();
  };
  expect(await extent()).toEqual([10, 10, 29, 25]);
  writeFiles(folder, files(1000));
  await expect.poll(extent).toEqual([10, 10, 49, 25]);
});

test("text stays right when its glyphs' ids are used again", async () => {
  const { step } = await drawing(
    `n = n + 1
    for i = 1, n == 3 and 12 or 0 do r:draw_text(utf8.char(0x430 + i), 0, 50, { size = 200 }) end
    r:draw_text(n < 3 and "ab" or "ba", 0, 0)`,
    {},
    "n = 0",
  );
  const before = await step();
  const after = await step(5);
  expect(sketch(after, 0, 0, 5, 9)).toEqual(sketch(before, 5, 0, 5, 9));
  expect(sketch(after, 0, 0, 5, 9)).not.toEqual(sketch(before, 0, 0, 5, 9));
});

test("shapes cover what they should, and translucent ones cover it once", async () => {
  const { step } = await drawing(`
    local function points(...) local all, list = { ... }, {}
      for i = 1, #all, 2 do list[#list + 1] = Vec2.new(all[i], all[i + 1]) end return list end
    r:draw_rect(Rect.new(0, 0, 20, 10), HALF, 2)
    r:draw_line(0, 20, 30, 20, HALF, 4)
    r:draw_circle(60, 20, 15, HALF, 5)
    r:draw_polygon(points(90, 0, 120, 0, 120, 30, 110, 30, 110, 10, 100, 10, 100, 30, 90, 30), HALF)
    r:draw_polygon(points(130, 10, 150, 10, 150, 30, 130, 30), HALF, 4)
    r:draw_polygon(points(0, 40, 20, 60, 20, 40, 0, 60), HALF)
    r:draw_polygon(points(50, 50, 120, 55, 50, 60), HALF, 6)
    r:draw_polygon(points(10, 90, 30, 90, 30, 110, 10, 110), RED, 4)`);
  const picture = await step();
  const lit = pixelsOf(picture, isLit);
  const area = (left, top, right, bottom) =>
    lit.filter(([x, y]) => x >= left && x < right && y >= top && y < bottom).length;
  expect(new Set(lit.map(([x, y]) => String(picture.at(x, y))))).toEqual(new Set(["128,128,128,255", String(RED)]));
  expect([area(0, 0, 40, 15), area(0, 15, 40, 30), area(85, 0, 125, 40)]).toEqual([104, 120, 700]);
  expect([area(125, 0, 160, 40), area(0, 80, 40, 120)]).toEqual([24 * 24 - 16 * 16, 24 * 24 - 16 * 16]);
  expect(Math.abs(area(40, 0, 80, 40) - Math.PI * (15 ** 2 - 10 ** 2))).toBeLessThan(10);
  expect(Math.abs(area(0, 35, 30, 70) - 200)).toBeLessThan(10);
  expect(area(100, 53, 118, 57)).toBe(72);
});

test("depth orders objects and particles within a layer; a fade covers all but draw_ui", async () => {
  const box = (color) => `${COLORS} function draw(r, at)
    r:draw_rect(Rect.new(Object.position.x - at.x, -at.y, 16, 16), ${color}) end `;
  const { step } = await playStepped(chromium, {
    layers: [
      objectLayer([
        { name: "red", properties: { depth: 1 } },
        { name: "green", x: 8 },
        { name: "spark", x: 8 },
      ]),
      tileLayer(["./"]),
    ],
    objects: [],
    scripts: {
      red: `${box("RED")} local n = 0
        function tick()
          n = n + 1
          if n == 2 then Object.state.depth = -1 elseif n == 3 then Camera.zoom = 2 end
          if n == 4 then Camera.fade_out(2, WHITE) elseif n == 6 then Camera.fade_in(1) end
        end
        function draw_ui(r) r:draw_rect(Rect.new(100, 100, 4, 4), RED) end`,
      green: box("GREEN"),
      spark: `${COLORS} function init()
        Particles.emit({ position = Vec2.new(16, 12), size = 8, speed = 0, color = BLUE }) Object.delete() end`,
    },
  });
  const probe = async (...points) => {
    const picture = await step();
    expect([picture.at(103, 103), picture.at(104, 103)].map((it) => String(it) === String(RED))).toEqual([true, false]);
    return points.map(([x, y]) => picture.at(x, y));
  };
  expect(await probe([10, 2], [14, 12], [18, 12])).toEqual([RED, RED, YELLOW]);
  expect(await probe([10, 2], [14, 12], [18, 12])).toEqual([GREEN, BLUE, YELLOW]);
  expect(await probe([15, 2], [16, 2], [28, 24])).toEqual([RED, GREEN, BLUE]);
  expect(await probe([80, 80])).toEqual([[128, 128, 128, 255]]);
  expect(await probe([2, 2])).toEqual([WHITE]);
  expect(await probe([2, 2])).toEqual([RED]);
});

test.each([1, 3])("a followed object between pixels is steady, at a scale of %d", async (scale) => {
  const a = `${COLORS} local n = 0
    function tick()
      n = n + 1
      if n == 1 then Camera.follow(Object, { smoothing = 0.9, keep_in_map = false }) end
      if n == 16 then Camera.follow(Object, { keep_in_map = false }) end
      if n > 16 then Object.position.x = Object.position.x + 0.37 end
    end
    function draw(r, at) r:draw_rect(Rect.new(Object.position.x - at.x, Object.position.y - at.y, 16, 16), GREEN) end`;
  const game = {
    scripts: { a },
    objects: [{ name: "a", x: 100.45, y: 52 }],
    tiles: [".", ".", ".", "#"].map((it) => `....${it}`),
  };
  const { step } = await playStepped(chromium, game, {
    viewport: { width: VIEW.width * scale, height: VIEW.height * scale },
  });
  const frames = [];
  for (let tick = 0; tick < 28; tick++) {
    const picture = await step();
    const row = Array.from({ length: picture.width }, (_, x) => String(picture.at(x, 56 * scale)));
    frames.push({ tile: row.indexOf(String(RED)), target: row.indexOf(String(GREEN)) });
  }
  const [gliding, walking] = [frames.slice(0, 15), frames.slice(16)];
  expect(new Set(gliding.map(({ tile }) => tile)).size).toBeGreaterThan(10);
  expect(new Set(gliding.map(({ tile, target }) => target - tile)).size).toBe(1);
  expect(new Set(walking.map(({ target }) => target)).size).toBe(1);
  const tiles = walking.map(({ tile }) => tile);
  expect(tiles).toEqual(tiles.toSorted((a, b) => b - a));
  expect(tiles.at(-1)).toBeLessThan(tiles[0]);
});
