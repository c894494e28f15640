import { expect } from "vitest";

/** Replaces the display with one whose frames the test gives. Pass it as `initScript`. */
export function handSteppedDisplay() {
  let waiting = new Map();
  let requests = 0;
  let now = 0;
  window.requestAnimationFrame = (callback) => {
    waiting.set(++requests, callback);
    return requests;
  };
  window.cancelAnimationFrame = (request) => waiting.delete(request);
  window.isWaitingForFrame = () => waiting.size > 0;
  window.showFrames = (count, milliseconds) => {
    for (let frame = 0; frame < count; frame++) {
      now += milliseconds;
      const callbacks = waiting;
      waiting = new Map();
      for (const callback of callbacks.values()) callback(now);
    }
    console.log("shown");
  };
}

/** For a tab with that display: waits for its game, and gives a function that shows frames and returns their output. */
export async function stepperOf({ page, output }) {
  await expect.poll(() => page.evaluate(() => window.isWaitingForFrame())).toBe(true);
  return async (frames = 1, milliseconds = 1000 / 60) => {
    const before = output.length;
    await page.evaluate(([count, each]) => window.showFrames(count, each), [frames, milliseconds]);
    await expect.poll(() => output.slice(before), { interval: 5 }).toContain("shown");
    return output.slice(before, output.indexOf("shown", before)).map((line) => line.replaceAll("\t", " "));
  };
}
