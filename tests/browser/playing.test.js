import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { handSteppedDisplay, stepperOf } from "../support/display.js";
import { BLACK, BLUE, GREEN, objectLayer, png, RED, tileLayer, WHITE, YELLOW } from "../support/files.js";

const chromium = useBrowser();
const hero = { "assets/hero.png": png(16, 16, WHITE) };
const SHOW_HERO = `function init(win, renderer)
  Object.texture_options = TextureOptions.new(renderer:load_texture("hero.png"))
end\n`;

test("keys move an object, and the canvas shows it", async () => {
  const script = `${SHOW_HERO} function tick(win)
    if win:is_pressed("right") then Object.position.x = Object.position.x + 100 end
    if win:is_released("KeyQ") then print("let go") end
  end`;
  const { page, pixel, output, crashes } = await chromium.play({ scripts: { hero: script }, files: hero });
  await expect.poll(() => pixel(8, 8)).toEqual(WHITE);
  await page.keyboard.press("ArrowRight");
  await expect.poll(() => pixel(108, 8)).toEqual(WHITE);
  expect(await pixel(8, 8)).toEqual(BLACK);
  await page.keyboard.press("d");
  await expect.poll(() => pixel(208, 8)).toEqual(WHITE);
  await page.keyboard.press("q");
  await expect.poll(() => output).toEqual(["let go"]);
  expect(crashes).toEqual([]);
});

test("tile layers and objects interleave in Tiled's order, under the camera", async () => {
  const { screenshot, pixel } = await chromium.play({
    scripts: { hero: `${SHOW_HERO} Camera.position.x = -32` },
    files: hero,
    objects: [{ name: "hero", x: 8 }],
    tiles: ["###"],
    layers: [tileLayer([".=."], { name: "front" }), objectLayer([{ gid: 3, x: 24, y: 16 }], { firstId: 2 })],
  });
  await expect.poll(() => pixel(34, 8)).toEqual(RED);
  const { at } = await screenshot();
  expect([20, 44, 52, 60, 76].map((x) => at(x, 8))).toEqual([BLACK, WHITE, GREEN, BLUE, RED]);
});

test("draw calls land where they say, flipped, turned and tinted", async () => {
  const script = `local tiles = renderer:load_texture("tiles.png")
  function draw(renderer)
    renderer:draw_texture(tiles, 0, 0)
    renderer:draw_rect(Rect.new(0, 20, 10, 10), Color.new(255, 255, 0))
    local options = TextureOptions.new(tiles)
    options.src, options.dest, options.flip_x = Rect.new(0, 0, 32, 16), Rect.new(0, 40, 64, 16), true
    renderer:draw_texture_opt(options)
    options.dest, options.flip_x, options.rotation = Rect.new(100, 100, 32, 16), false, 90
    renderer:draw_texture_opt(options)
    options.src, options.dest, options.rotation = Rect.new(64, 0, 16, 16), Rect.new(200, 0, 16, 16), 0
    options.color = Color.new(0, 0, 255)
    renderer:draw_texture_opt(options)
  end`;
  const { screenshot, pixel } = await chromium.play({ scripts: { a: script } });
  await expect.poll(() => pixel(40, 8)).toEqual(BLUE);
  const { at } = await screenshot();
  expect([at(9, 29), at(10, 29)]).toEqual([YELLOW, BLACK]);
  expect([at(31, 48), at(32, 48)]).toEqual([GREEN, RED]);
  expect([at(92, 108), at(92, 124), at(108, 108)]).toEqual([RED, GREEN, BLACK]);
  expect(at(208, 8)).toEqual(BLUE);
});

test("the canvas fits its window, with crisp pixels", async () => {
  const { page, pixel, screenshot } = await chromium.play({ tiles: ["#="] });
  await page.setViewportSize({ width: 1000, height: 720 });
  await expect.poll(() => page.locator("canvas").boundingBox()).toEqual({ x: 20, y: 0, width: 960, height: 720 });
  await expect.poll(() => pixel(20, 47)).toEqual(RED);
  const { at } = await screenshot();
  expect([at(67, 0), at(68, 0), at(115, 47), at(116, 47), at(115, 48)]).toEqual([RED, GREEN, GREEN, BLACK, BLACK]);
});

test("ticks come 60 a second on any display, and a stall causes no burst", async () => {
  const game = { scripts: { a: "function tick() print('tick') end" } };
  const show = await stepperOf(await chromium.play(game, { initScript: handSteppedDisplay }));
  const ticksIn = async (frames, milliseconds) => (await show(frames, milliseconds)).length;
  await ticksIn(1, 0);
  for (const rate of [30, 60, 75, 144, 240]) {
    expect(Math.abs((await ticksIn(rate * 2, 1000 / rate)) - 120), `${rate} Hz`).toBeLessThanOrEqual(1);
  }
  expect(await ticksIn(1, 60_000)).toBe(1);
  expect(await ticksIn(10, 1000 / 60)).toBe(10);
});
