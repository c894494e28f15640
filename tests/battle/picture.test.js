import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { BLUE, GREEN, png, RED } from "../support/files.js";
import { battleGame } from "./arena.js";

const chromium = useBrowser();

test("a sprite is drawn twice its size at its tile, mirrored when it faces left, in its palette's colours", async () => {
  const main = `for x = 3, 4 do
      local it = put(Battle.Artifact.new(), x, 2)
      it:set_texture(Engine.load_texture("halves.png")) it:set_animation("a.animation") it:get_animation():set_state("A")
      if x == 4 then it:set_palette(Engine.load_texture("palette.png")) end
    end`;
  const files = {
    "game.json": { kits: ["battle"], view: { width: 480, height: 320 } },
    "level/halves.png": png(8, 8, (x) => (x < 4 ? RED : BLUE)),
    "level/palette.png": png(256, 1, (x) => (x === 255 ? GREEN : RED)),
    "level/a.animation": 'animation state="A"\nframe duration="1" x="0" y="0" w="8" h="8" originx="4" originy="8"',
  };
  const tab = await chromium.play(battleGame(main, { files }), { viewport: { width: 480, height: 320 } });
  const corners = async () => {
    const { at } = await tab.screenshot();
    return [at(192, 208), at(207, 223), at(272, 208), at(287, 223)];
  };
  await expect.poll(corners, { timeout: 20_000 }).toEqual([RED, BLUE, RED, GREEN]);
  expect(tab.crashes).toEqual([]);
});
