// The dev tools in someone's own page, under Vite's dev server.

import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { moontile } from "../../dist/public/vite.js";
import { useBrowser } from "../support/browser.js";
import { gameFiles, makeFolder } from "../support/files.js";

const chromium = useBrowser();

function faultyGame(name) {
  const files = gameFiles({ scripts: { [name]: "function tick() oops() end" } });
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [`${name}/${path}`, content]));
}

test("two games share one set of tools, which follows the focus, and one list of errors", async () => {
  const root = makeFolder({
    ...faultyGame("one"),
    ...faultyGame("two"),
    "index.html": `<div style="width: 160px"><canvas id="one"></canvas><canvas id="two"></canvas></div>
      <script type="module" src="main.js"></script>`,
    "main.js": `import { startGame } from "moontile";
      const start = (canvas) => startGame({ canvas, url: "/" + canvas.id + "/" });
      window.games = [await start(one), await start(two)];`,
  });
  const plugins = ["one", "two"].map((name) => moontile({ game: name, path: name }));
  const vite = await createServer({ root, plugins, configFile: false, logLevel: "silent", server: { port: 0 } });
  onTestFinished(() => vite.close());
  await vite.listen();
  const { page, crashes } = await chromium.open(vite.resolvedUrls.local[0], { viewport: { width: 1000, height: 800 } });
  await page.waitForFunction("window.games");
  const listed = () => page.locator("[role=option].stopped:visible span:first-child").allTextContents();

  await page.keyboard.press("F2");
  await expect.poll(listed).toEqual(["one (stopped)"]);
  await page.locator("#two").click();
  await expect.poll(listed).toEqual(["two (stopped)"]);
  const errors = page.locator("#problems details");
  await expect.poll(() => errors.count()).toBe(2);
  const [first, second] = await Promise.all([0, 1].map((index) => errors.nth(index).boundingBox()));
  expect(first.y + first.height).toBeLessThanOrEqual(second.y);
  expect(first.x + first.width).toBeLessThanOrEqual((await page.locator("#tools-side").boundingBox()).x);

  await page.evaluate("games[1].stop()");
  await page.keyboard.press("F2");
  await expect.poll(listed).toEqual(["one (stopped)"]);
  expect([await errors.count(), crashes]).toEqual([1, []]);
});
