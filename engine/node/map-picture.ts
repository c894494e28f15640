// Draws maps with the real renderer, in a headless browser.

import type { Browser, Page } from "playwright-core";
import { PNG } from "pngjs";
import type { StillPage } from "../browser/still-page.ts";
import type { Problem } from "../files/problem.ts";
import type { GameFiles } from "../game/manifest.ts";
import type { Box } from "../tiled/model.ts";
import { GameFolder } from "./game-folder.ts";
import { gameRoute, type Listening, pageRoute, serve } from "./server.ts";
import { UsageError } from "./usage-error.ts";

declare const stillPage: StillPage;

/** A picture is drawn in squares of this size, so it can be larger than any canvas. */
const SQUARE = 2048;
export const MAX_PICTURE_PIXELS = 250_000_000;

export interface PictureRequest {
  file: string;
  region?: Box;
  hiddenLayers?: string[];
}

export class MapPainter {
  private files!: GameFiles;
  private site!: Listening;
  private page!: Page;

  static async open(browser: Browser): Promise<MapPainter> {
    const painter = new MapPainter();
    painter.site = await serve([pageRoute("still"), gameRoute(() => painter.files)], 0);
    painter.page = await browser.newPage();
    await painter.page.goto(painter.site.url);
    return painter;
  }

  /** There is no picture if the map has an error. */
  async draw({ file, region, hiddenLayers = [] }: PictureRequest): Promise<{ picture?: PNG; problems: Problem[] }> {
    const { folder, path } = GameFolder.around(file);
    this.files = folder.scan();
    const { bounds, problems } = await this.page.evaluate((it) => stillPage.open(it.path, it.hiddenLayers), {
      path,
      hiddenLayers,
    });
    if (!bounds || problems.some((problem) => problem.severity === "error")) return { problems };
    const { x, y, width, height } = region ?? bounds;
    if (width * height > MAX_PICTURE_PIXELS) {
      throw new UsageError(
        `the picture would be ${width} by ${height}, over ${MAX_PICTURE_PIXELS} pixels; choose a part with --region`,
      );
    }
    const picture = new PNG({ width, height });
    for (let top = 0; top < height; top += SQUARE) {
      for (let left = 0; left < width; left += SQUARE) {
        const square = {
          x: x + left,
          y: y + top,
          width: Math.min(SQUARE, width - left),
          height: Math.min(SQUARE, height - top),
        };
        const pixels = Buffer.from(await this.page.evaluate((box) => stillPage.draw(box), square), "base64");
        paste(pixels, { ...square, x: left, y: top }, picture);
      }
    }
    return { picture, problems };
  }

  async close(): Promise<void> {
    await this.page.close();
    await this.site.close();
  }
}

/** From WebGL's premultiplied, bottom-up pixels to PNG's. */
function paste(pixels: Uint8Array, { x, y, width, height }: Box, { data, width: stride }: PNG): void {
  for (let row = 0; row < height; row++) {
    let to = ((y + height - 1 - row) * stride + x) * 4;
    for (let from = row * width * 4; from < (row + 1) * width * 4; from += 4, to += 4) {
      const alpha = pixels[from + 3];
      for (let channel = 0; channel < 3 && alpha > 0; channel++) {
        data[to + channel] = Math.min(255, Math.round((pixels[from + channel] * 255) / alpha));
      }
      data[to + 3] = alpha;
    }
  }
}
