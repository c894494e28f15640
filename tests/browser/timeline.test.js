// Drives the timeline in a real browser, on a display whose frames the test gives.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { moontile } from "../support/cli.js";
import { handSteppedDisplay, stepperOf } from "../support/display.js";
import { makeFolder, tmx, writeFiles } from "../support/files.js";
import { wav } from "../support/sound.js";

const chromium = useBrowser();
const MAIN = "level/objects/a/main.lua";

async function open(a, files = {}) {
  const initScript = handSteppedDisplay;
  const tab = await chromium.play({ scripts: { a }, files }, { viewport: { width: 1100, height: 600 }, initScript });
  const { page } = tab;
  const show = await stepperOf(tab);
  await page.keyboard.press("F2");
  return {
    ...tab,
    show,
    press: (key) => page.keyboard.press(key),
    click: (name) => page.getByRole("button", { name, exact: true }).click(),
    time: () => page.locator("#timeline .time").textContent(),
    errors: () => page.locator("#problems summary").allTextContents(),
    saves: () => page.evaluate(() => Object.values(localStorage).map((item) => JSON.parse(item).value)),
    says: (text) => expect.poll(() => page.locator("#timeline [role=status]").textContent()).toContain(text),
    load: (file) => page.locator("#timeline [type=file]").setInputFiles(file),
    async scrub(tick) {
      await page.getByRole("slider", { name: "Time" }).fill(String(tick));
      await show();
    },
    /** A frame at a time, since a new lap begins between two frames. */
    async showEach(frames) {
      const lines = [];
      for (let frame = 0; frame < frames; frame++) lines.push(...(await show()));
      return lines;
    },
    async save(source) {
      const before = tab.output.length;
      writeFiles(tab.folder, { [MAIN]: `${source}\nfunction on_reload() print("reloaded") end` });
      await expect.poll(() => tab.output.slice(before)).toContain("reloaded");
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
      const file = join(makeFolder(), download.suggestedFilename());
      await download.saveAs(file);
      return file;
    },
  };
}

const COUNTER = `local n = 0
function tick(win) n = n + 1; print(n .. (win:is_down("right") and " right" or "")) end`;

/** It runs at a pit that lies from 12 to 24. */
const jumper = (height) => `local JUMP = ${height}
local x, y, rise, is_over = 0, 0, 0, false
function tick(win)
  if is_over then return end
  if win:is_pressed("jump") then rise = JUMP end
  x, y, rise = x + 1, math.max(0, y + rise), rise - 1
  Object.position = Vec2.new(x * 8, 200 - y * 4)
  is_over = x > 24 or (x >= 12 and y == 0)
  if is_over then print(x > 24 and "made it" or "fell at " .. x) end
end`;

async function missJump() {
  const tab = await open(jumper(3));
  await tab.show(10);
  await tab.press("Space");
  expect(await tab.show(20)).toEqual(["fell at 17"]);
  return tab;
}

describe("time", () => {
  test("pause, steps, slow motion, and going on from the past", async () => {
    const { page, show, press, click, time, scrub, crashes } = await open(COUNTER);
    await show(3);
    await page.keyboard.down("ArrowRight");
    await show(2);
    await page.keyboard.up("ArrowRight");
    await click("Pause");
    await press("ArrowRight");
    expect(await show(5)).toEqual([]);
    await press(".");
    await show();
    expect(await time()).toBe("tick 6");
    await press(",");
    await click("Step back");
    expect(await show()).toEqual([]);
    expect(await time()).toContain("tick 4 of 6");

    await scrub(2);
    await click("Play");
    expect(await show(8)).toEqual(["3", "4 right", "5 right", "6"]);
    await scrub(3);
    await click("Go on from here");
    expect(await show(1)).toEqual(["4"]);
    expect(await time()).toBe("tick 4");

    await page.getByRole("combobox", { name: "Speed" }).selectOption("0.25");
    expect(await show(8)).toEqual(["5", "6"]);
    expect(crashes).toEqual([]);
  });

  test("the slider spans the last 20 seconds, and more from its left end", async () => {
    const { page, show, time } = await open("");
    await show(400, 1000 / 15);
    await page.getByRole("slider", { name: "Time" }).press("Home");
    await show();
    expect(await time()).toContain("−20.00 s");
    await page.keyboard.press("Home");
    await show();
    expect(await time()).toContain("tick 0 of");
  });

  test("closing the tools gives the game back, with all its keys", async () => {
    const { show, press } = await open(`function tick(win) print(win:is_pressed("KeyK")) end`);
    await press("k");
    expect(await show()).toEqual([]);
    await press("F2");
    expect(await show()).toEqual(["false"]);
    await press("k");
    expect(await show(2)).toEqual(["true", "false"]);
  });

  test("a missed jump is made by the same keys, after going back and saving a higher one", async () => {
    const { show, scrub, save, press } = await missJump();
    await scrub(5);
    await save(jumper(8));
    await press("k");
    expect(await show(25)).toEqual(["made it"]);
  });

  test("a save while looping shows on the next lap, with both laps' paths", async () => {
    const { page, show, scrub, save, press } = await missJump();
    await page.getByRole("option", { name: /^a\b/ }).click();
    await press("Escape");
    await scrub(8);
    await press("l");
    expect(await show(22)).toEqual(["fell at 17"]);
    await show();
    expect(await show(22)).toEqual(["fell at 17"]);
    await save(jumper(8));
    await show();
    expect(await show(22)).toContain("made it");
    /** How far up the layer over the game a colour reaches. */
    const [now, before] = await page.locator("#tools-layer canvas").evaluate((sheet) => {
      const { data } = sheet.getContext("2d").getImageData(0, 0, sheet.width, sheet.height);
      const pixels = new Uint32Array(data.buffer);
      const top = (abgr) => Math.floor(pixels.indexOf(abgr) / sheet.width) / (sheet.height / 240);
      return [top(0xff66d1ff), top(0xffffdb7f)];
    });
    expect(before - now).toBeCloseTo((36 - 6) * 4, -1);
  });

  test("what is typed into the inspector while looping holds on later laps, once", async () => {
    const { page, show, showEach, press, scrub } = await open("local n = 0 function tick() print(n) end");
    await show(4);
    await scrub(1);
    await press("l");
    await showEach(2);
    await page.locator("#objects [role=option]").first().click();
    await page.getByLabel("Lua prompt").fill("n = n + 1");
    await press("Enter");
    expect(new Set(await showEach(12))).toEqual(new Set(["1"]));
  });

  test("a loop can cross a change of map", async () => {
    const { showEach, show, scrub, press, crashes } = await open(
      `local n = 0\nfunction tick() n = n + 1; if n == 3 then print("leaving"); Object.set_map("level/cave.tmx") end end`,
      {
        "level/cave.tmx": tmx({ objects: [{ name: "b" }] }),
        "level/objects/b/main.lua": `function tick() print("cave") end`,
      },
    );
    await expect.poll(() => show()).toEqual(["cave"]);
    await scrub(1);
    await press("l");
    expect((await showEach(16)).slice(0, 6).join()).toBe("leaving,cave,leaving,cave,leaving,cave");
    expect(crashes).toEqual([]);
  });

  test("history writes no saves, and steps through it make no sound", async () => {
    const script = `local n = 0
      function tick() n = n + 1; Save.set("tick", n); Audio.play("400.wav") end
      function draw() Save.set("draw", n) end`;
    const { page, show, showEach, scrub, press, saves } = await open(script, { "assets/400.wav": wav(400) });
    await page.evaluate(() => {
      const { start } = AudioBufferSourceNode.prototype;
      window.sounds = 0;
      AudioBufferSourceNode.prototype.start = function (...values) {
        window.sounds++;
        start.apply(this, values);
      };
    });
    const sounds = () => page.evaluate(() => window.sounds);
    await show(10);
    await expect.poll(() => show().then(sounds)).toBeGreaterThan(0);
    await scrub(4);
    const [written, heard] = [await saves(), await sounds()];
    expect(written[0]).toEqual(written[1]);
    for (const key of [".", ".", ",", "]"]) await press(key).then(() => show());
    await scrub(8);
    expect(await sounds()).toBe(heard);
    await press("k");
    await showEach(14);
    expect(await saves()).toEqual(written);
    await press("g");
    await show();
    expect(await saves()).not.toEqual(written);
  });

  test("errors follow the time that is shown", async () => {
    const failing = (at) => `local n = 0\nfunction tick() n = n + 1; if n == ${at} then error("boom") end end`;
    const { show, showEach, scrub, save, press, errors, server } = await open(failing(5));
    const boom = [`${MAIN}:2: boom`];
    await show(40);
    expect(await errors()).toEqual(boom);
    await scrub(4);
    expect(await errors()).toEqual([]);
    await scrub(35);
    expect(await errors()).toEqual(boom);
    await scrub(2);
    await press("k");
    await showEach(4);
    expect(await errors()).toEqual(boom);
    await expect.poll(() => server.stderr.match(/boom/g)).toHaveLength(1);
    await scrub(2);
    await save(failing(20));
    await press("k");
    await show(8);
    expect(await errors()).toEqual([]);
    await scrub(25);
    expect(await errors()).toEqual(boom);
  });
});

describe("replays", () => {
  const CHANCY = `local names, things, draws = { a = 1, bb = 2, ccc = 3, dddd = 4 }, {}, 0
    function tick(win)
      things[{}] = math.random(1000)
      names["k" .. math.random(50)] = 0
      local order = {}
      for name in pairs(names) do order[#order + 1] = name end
      for _, value in pairs(things) do order[#order + 1] = value end
      Save.set("draws", draws)
      print(draws, win:is_down("right"), table.concat(order, " "))
    end
    function draw() draws = draws + math.random(3) end`;

  async function record() {
    const tab = await open(CHANCY, { "game.json": { seed: "random" } });
    const lines = [];
    for (const [index, milliseconds] of [16, 50, 7, 33, 64, 4, 21].entries()) {
      await tab.page.keyboard[index % 2 ? "down" : "up"]("ArrowRight");
      lines.push(...(await tab.show(4, milliseconds)));
    }
    return { ...tab, lines, file: await tab.download("Download replay") };
  }

  test("one that is recorded at an uneven frame rate plays the same under Node, and in the page", async () => {
    const { folder, file, lines, load, says, show, saves, press, page } = await record();
    expect(lines.length).toBeGreaterThan(40);
    expect(JSON.parse(readFileSync(file, "utf8")).drawn.length).toBeGreaterThan(10);
    const { status, stdout, stderr } = await moontile(["run", folder, "--replay", file]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout.trimEnd().replaceAll("\t", " ").split("\n")).toEqual(lines);

    await page.evaluate(() => localStorage.clear());
    await load(file);
    await says("your saves are not written");
    expect(await show(lines.length + 5)).toEqual(lines);
    await says("your saves are not written");
    await press("g");
    expect(await show(3)).toHaveLength(3);
    expect(await saves()).toEqual([]);
  });

  test("one that no longer matches stops at the first tick that differs", async () => {
    const { show, download, save, load, says, time } = await open(COUNTER);
    await show(20);
    const file = await download("Download replay");
    await save(COUNTER.replace("n = n + 1", "n = n + (n == 6 and 2 or 1)"));
    await load(file);
    await says("your saves are not written");
    await show(20);
    await says("the first difference is at tick 7");
    expect(await time()).toContain("tick 7 of 20");
  });

  test("a bad file is refused with its name and the cause, and the game goes on", async () => {
    const { page, show, download, load, says, crashes } = await open(COUNTER);
    await show(2);
    const text = readFileSync(await download("Download replay"), "utf8");
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["{}"], "<b>notes.json"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    });
    await says("<b>notes.json: this is not a Moontile replay");
    // In UTF-16, as a Windows shell would write it.
    const buffer = Buffer.from(`\ufeff${text.replace("main.tmx", "gone.tmx")}`, "utf16le");
    await load({ name: "old.replay", mimeType: "text/plain", buffer });
    await says("old.replay cannot be played");
    await says("gone.tmx");
    expect(await show()).toEqual(["3"]);
    expect(crashes).toEqual([]);
  });

  test("the error overlay gives one that brings the error back", async () => {
    const { show, press, download, folder } = await open(
      `function tick(win) assert(not win:is_down("jump"), "ow") end`,
    );
    await press("F2");
    await show(3);
    await press("Space");
    await show(3);
    const { status, stderr } = await moontile(["run", folder, "--replay", await download("Download a replay of this")]);
    expect(status).toBe(1);
    expect(stderr).toContain(`${MAIN}:1: ow`);
    expect(stderr).not.toContain("no longer matches");
  });
});
