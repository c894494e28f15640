import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { ROOT } from "../support/files.js";

const chromium = useBrowser();
const SCARF = "226,71,92";
const GOLD = "255,200,98";
const SOON = { timeout: 30_000 };

test("the keyboard starts the root's game and takes a coin, and after a reload the game continues", async () => {
  const { page, screenshot, crashes } = await chromium.play(ROOT, { viewport: { width: 320, height: 180 } });
  /** The colours in a part of the view, row by row. */
  const colors = async (left, top, width, height) => {
    const { at } = await screenshot();
    const color = (_, i) =>
      at(left + (i % width), top + Math.floor(i / width))
        .slice(0, 3)
        .join();
    return Array.from({ length: width * height }, color);
  };
  /** Which pixels of the HUD's coin counter are lit. */
  const counter = async () => (await colors(292, 8, 8, 8)).map((color) => color === "255,241,184");
  const leaveTitle = async () => {
    await expect.poll(() => colors(130, 96, 60, 8), SOON).toContain(GOLD);
    await page.keyboard.press("Space");
    await expect.poll(() => colors(6, 7, 9, 9), SOON).toContain(SCARF);
  };

  await leaveTitle();
  const noCoins = await counter();
  await page.keyboard.down("ArrowRight");
  await expect.poll(counter, SOON).not.toEqual(noCoins);
  await page.keyboard.up("ArrowRight");

  await page.reload();
  await leaveTitle();
  expect(await counter()).not.toEqual(noCoins);
  expect(crashes).toEqual([]);
});

test("the browser decodes each of its sounds, and none is silent or clips", async () => {
  const { page } = await chromium.open("about:blank");
  const paths = readdirSync(join(ROOT, "assets"), { recursive: true }).filter((path) => path.endsWith(".mp3"));
  expect(paths.length).toBeGreaterThan(0);
  for (const path of paths) {
    const peak = await page.evaluate(
      async (base64) => {
        const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
        const sound = await new OfflineAudioContext(1, 1, 32_000).decodeAudioData(bytes.buffer);
        return sound.getChannelData(0).reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
      },
      readFileSync(join(ROOT, "assets", path), "base64"),
    );
    expect(peak, path).toBeGreaterThan(0.1);
    expect(peak, path).toBeLessThan(1);
  }
});
