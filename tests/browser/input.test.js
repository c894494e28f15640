import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { handSteppedDisplay, stepperOf } from "../support/display.js";
import { writeFiles } from "../support/files.js";
import { start } from "../support/play.js";

const chromium = useBrowser();
const view = { width: 320, height: 240 };
const a = `Camera.position, Camera.zoom = Vec2.new(100, 50), 2
local axis = 0
function tick(win)
  for _, name in ipairs({ "left", "right", "up", "jump", "fire", "MouseLeft" }) do
    if win:is_pressed(name) then print("+" .. name) end
    if win:is_released(name) then print("-" .. name) end
  end
  if win:is_pressed("MouseLeft") then print(win.pointer.x, win.pointer.y, win.map_pointer.x, win.map_pointer.y) end
  if win:axis("left", "right") ~= axis then
    axis = win:axis("left", "right")
    print("axis", axis)
  end
end`;
const config = { view, input: { fire: ["KeyF", "PadRT"] } };

async function open(options) {
  const game = { scripts: { a }, files: { "game.json": config } };
  const tab = await chromium.play(game, { initScript: handSteppedDisplay, ...options });
  const show = await stepperOf(tab);
  await show();
  return { ...tab, show };
}

test("short taps survive frames with no tick or several, and losing the focus releases keys", async () => {
  const { page, show } = await open();
  await page.keyboard.press("f");
  await page.keyboard.press("f");
  expect(await show(1, 1)).toEqual([]);
  expect(await show(2, 34)).toEqual(["+fire", "-fire", "+fire", "-fire"]);
  await page.keyboard.down("a");
  expect(await show(3)).toEqual(["+left", "axis -1"]);
  await page.evaluate(() => window.dispatchEvent(new Event("blur")));
  expect(await show(3)).toEqual(["-left", "axis 0"]);
  expect(await page.getByLabel("direction pad").count()).toBe(0);
});

test("a click is where it landed, in the view and on the zoomed map", async () => {
  const { page, show } = await open({ viewport: { width: 840, height: 480 } });
  await page.mouse.click(180, 40);
  await page.mouse.move(600, 400);
  expect(await show(2)).toEqual(["+MouseLeft", "40 20 120 60", "-MouseLeft"]);
});

test("a gamepad's buttons and sticks hold actions, until it is unplugged", async () => {
  const { page, show } = await open();
  const plug = (pad) =>
    page.evaluate((it) => Object.assign(navigator, { getGamepads: () => [null, it] }) && undefined, pad);
  await plug({ axes: [0.2, 0], buttons: [{ pressed: true, value: 1 }] });
  expect(await show(1, 1)).toEqual([]);
  await plug({ axes: [0.2, 0], buttons: [] });
  expect(await show(2)).toEqual(["+jump", "-jump"]);
  await plug({ axes: [0.645, -1], buttons: [] });
  expect(await show()).toEqual(["+right", "+up", "axis 0.5"]);
  await plug(null);
  expect(await show()).toEqual(["-right", "-up", "axis 0"]);
});

test("several fingers work the touch controls and the pointer at once", async () => {
  const { page, show, folder } = await open({ viewport: { width: 840, height: 480 }, hasTouch: true, isMobile: true });
  const session = await page.context().newCDPSession(page);
  const touch = async (type, ...touchPoints) => {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    // Chromium holds a move back until its next frame.
    await page.screenshot();
    return show(2);
  };
  const on = async (id, control, across = 0.5, down = 0.5) => {
    const { x, y, width, height } = await control.boundingBox();
    return { id, x: x + width * across, y: y + height * down };
  };
  const buttons = page.getByRole("button");
  const pad = page.getByLabel("direction pad");
  expect(await buttons.allTextContents()).toEqual(["jump", "action", "fire"]);
  const [right, upLeft] = [await on(0, pad, 0.9), await on(0, pad, 0.2, 0.2)];
  const [jump, fire] = [await on(1, buttons.nth(0)), await on(1, buttons.nth(2))];
  expect(await touch("touchStart", right)).toEqual(["+right", "axis 1"]);
  expect(await touch("touchStart", right, jump)).toEqual(["+jump"]);
  expect(await touch("touchMove", upLeft, jump)).toEqual(["+left", "-right", "+up", "axis -1"]);
  expect(await touch("touchMove", upLeft, fire)).toEqual(["-jump", "+fire"]);
  expect(await touch("touchStart", upLeft, fire, { id: 2, x: 180, y: 40 })).toEqual(["+MouseLeft", "40 20 120 60"]);
  expect(await touch("touchEnd")).toEqual(["-left", "-up", "-fire", "-MouseLeft", "axis 0"]);

  const shown = async () => {
    await show();
    return [await pad.count(), ...(await buttons.allTextContents())];
  };
  await page.keyboard.press("f");
  expect(await shown()).toEqual([0]);
  await page.touchscreen.tap(400, 100);
  writeFiles(folder, { "game.json": { ...config, touch: { pad: false, buttons: ["fire"] } } });
  await expect.poll(shown).toEqual([0, "fire"]);
  writeFiles(folder, { "game.json": { ...config, touch: false } });
  await expect.poll(shown).toEqual([0]);
});

test("a touch button must name an action", async () => {
  const files = { "game.json": { touch: { buttons: ["jmup"] } } };
  await expect(start({ files })).rejects.toThrow(/game.json:3: "jmup" is no action or key;.*jump/);
});
