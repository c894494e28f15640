// Plays a game in the browser one frame at a time.

import { expect } from "vitest";

export const VIEW = { width: 160, height: 120 };

/** Gives the page `step`, which plays ticks and returns the canvas's pixels, top row first, in base64. */
function steppedDisplay() {
  let [waiting, now] = [[], 0];
  window.requestAnimationFrame = (callback) => waiting.push(callback);
  window.isPlaying = () => waiting.length > 0;
  window.step = (ticks) => {
    for (let tick = 0; tick < ticks; tick++) {
      now += 1000 / 60;
      for (const callback of waiting.splice(0)) callback(now);
    }
    const canvas = document.querySelector("canvas");
    const { width, height } = canvas;
    const copy = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height);
    let bytes = "";
    for (let at = 0; at < data.length; at += 8192)
      bytes += String.fromCharCode.apply(null, data.subarray(at, at + 8192));
    return { width, height, pixels: btoa(bytes) };
  };
}

export async function playStepped(chromium, game, options = {}) {
  const full = typeof game === "string" ? game : { ...game, files: { "game.json": { view: VIEW }, ...game.files } };
  const { page, crashes, folder } = await chromium.play(full, {
    viewport: VIEW,
    initScript: steppedDisplay,
    ...options,
  });
  await expect.poll(() => page.evaluate(() => window.isPlaying())).toBe(true);
  const step = async (ticks = 1) => {
    const { width, height, pixels } = await page.evaluate((count) => window.step(count), ticks);
    expect(crashes).toEqual([]);
    const data = Buffer.from(pixels, "base64");
    return { width, height, data, at: (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)] };
  };
  return { page, step, folder };
}
