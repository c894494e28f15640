import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { ROOT } from "../support/files.js";

const chromium = useBrowser();
const FUR = "244,243,255";
const SCARF = "226,71,92";
const GRASS = "155,232,176";

test("the keyboard moves the rabbit in the root's game, and a coin changes the counter", async () => {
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
  const startingPlace = () => colors(56, 108, 16, 24);
  const counter = () => colors(21, 9, 5, 7);
  await expect.poll(startingPlace).toEqual(expect.arrayContaining([FUR, SCARF]));
  expect(await colors(64, 132, 1, 1)).toEqual([GRASS]);
  const noCoins = await counter();

  await page.keyboard.down("ArrowLeft");
  await expect.poll(startingPlace).not.toContain(SCARF);
  await page.keyboard.up("ArrowLeft");
  await page.keyboard.down("ArrowRight");
  await expect.poll(counter).not.toEqual(noCoins);
  expect(crashes).toEqual([]);
});
