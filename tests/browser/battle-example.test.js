import { join } from "node:path";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { moontile } from "../support/cli.js";
import { handSteppedDisplay, stepperOf } from "../support/display.js";
import { makeFolder, ROOT } from "../support/files.js";
import { serveFolder } from "../support/site.js";

const chromium = useBrowser();
const FUR = "244,243,255";
const BLUE_COAT = "98,196,232";
const SHELL = "226,71,92";

test("in the built battle example, keys pick a card and a form, knock an enemy back, and move", async () => {
  const site = join(makeFolder(), "site");
  expect(await moontile(["build", join(ROOT, "examples/battle"), "--out", site])).toMatchObject({ status: 0 });
  const viewport = { width: 480, height: 320 };
  const tab = await chromium.open(await serveFolder(site), { viewport, initScript: handSteppedDisplay });
  const show = await stepperOf(tab);
  const press = async (key, ticks) => {
    await tab.page.keyboard.press(key);
    await show(ticks / 2, 1000 / 30);
  };
  /** The colours of whoever stands on a tile. */
  const colorsOn = async (x, y) => {
    const { at } = await tab.screenshot();
    const color = (_, i) => at(x * 80 - 60 + (i % 40), y * 50 + 101 + Math.floor(i / 40)).slice(0, 3);
    return Array.from({ length: 40 * 20 }, color).map(String);
  };

  await show(2);
  expect(await colorsOn(2, 2)).toContain(BLUE_COAT);
  expect(await colorsOn(4, 2)).toContain(SHELL);
  expect(await colorsOn(2, 1.2)).toContain(FUR); // Card select leaves the ears in view.
  await press("KeyZ", 2); // The first card on offer is a Comet.
  await press("KeyC", 2);
  await press("Enter", 64);
  expect(await colorsOn(2, 2)).not.toContain(BLUE_COAT);

  await press("KeyZ", 40);
  expect(await colorsOn(4, 2)).not.toContain(SHELL);
  expect(await colorsOn(5, 2)).toContain(SHELL);

  await press("ArrowLeft", 16);
  expect(await colorsOn(2, 2)).not.toContain(FUR);
  expect(await colorsOn(1, 2)).toContain(FUR);
  expect(tab.crashes).toEqual([]);
});
