import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { moontile } from "../support/cli.js";
import { makeGame, RED } from "../support/files.js";
import { base64, COMPRESSIONS } from "../support/maps.js";
import { serveFolder } from "../support/site.js";

const chromium = useBrowser();

test.each(COMPRESSIONS)(
  "a built game has decoders only if it needs one, and draws a map in %j",
  async (compression) => {
    const data = `<data encoding="base64" compression="${compression}">${base64([1], compression)}</data>`;
    const folder = makeGame({
      width: 1,
      height: 1,
      layers: [`<layer width="1" height="1">${data}</layer>`],
      files: { "game.json": { view: { width: 320, height: 240 } } },
    });
    expect(await moontile(["build", folder])).toMatchObject({ status: 0 });
    const hasDecoder = readdirSync(join(folder, "build/engine")).some((name) => /^(inflate|zstd)-/.test(name));
    expect(hasDecoder).toBe(compression !== "");
    const { pixel } = await chromium.open(await serveFolder(join(folder, "build")));
    await expect.poll(() => pixel(8, 8)).toEqual(RED);
  },
);
