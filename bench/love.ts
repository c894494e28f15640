// The same games as built sites of Moontile and of love.js, which is LÖVE's build for the web.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { GameFolder } from "../engine/hosts/node/game-folder.ts";
import { type Site, siteOf } from "../engine/hosts/node/site.ts";
import { type Arena, FRAMES_IN_A_TURN, WARM_UP_FRAMES } from "./arena.ts";
import { type Files, spriteGame, velocityGame } from "./games.ts";
import { crowdGame, LOVE_BOUNCING, LOVE_ORBITING, loveGame, ORBITING_SCRIPT, SPRITES } from "./love-games.ts";
import { BOUNCE } from "./page/scene.ts";
import { mean, median, medianRatio, percentile, printTable } from "./report.ts";
import { SteppedSite } from "./stepped-site.ts";

const ROUNDS = 12;
const LOVE_JS = fileURLToPath(new URL("node_modules/love.js/index.js", import.meta.url));
const LOVE_MEMORY = 128 * 2 ** 20;

const DRAW_TEXTURE = `local image
function init(win, renderer) image = renderer:load_texture("sprite.png") end
function draw(renderer, camera)
  renderer:draw_texture(image, Object.position.x - camera.x, Object.position.y - camera.y)
end`;

interface LoveScene {
  moontile(): Files;
  /** LÖVE's class `Sprite`. */
  love: string;
}

export const LOVE_SCENES: Record<string, LoveScene> = {
  sprites: { moontile: () => spriteGame(SPRITES), love: LOVE_BOUNCING },
  draw: { moontile: () => spriteGame(SPRITES, `${BOUNCE}\n${DRAW_TEXTURE}`), love: LOVE_BOUNCING },
  vectors: { moontile: () => spriteGame(SPRITES, ORBITING_SCRIPT), love: LOVE_ORBITING },
  velocity: { moontile: () => velocityGame(SPRITES), love: LOVE_BOUNCING },
  crowd: { moontile: crowdGame, love: LOVE_BOUNCING },
};

/** The build for pages without threads, which is the one that runs on any host. */
export function loveSite(arena: Arena, source: Files): Site {
  const out = arena.writeGame({});
  execFileSync(process.execPath, [LOVE_JS, "-c", "-t", "bench", "-m", `${LOVE_MEMORY}`, arena.writeGame(source), out]);
  const paths = readdirSync(out, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relative(out, path).replaceAll(sep, "/"), readFileSync(path)]));
}

async function race(arena: Arena, name: string, scene: LoveScene): Promise<void> {
  const sites = [
    await SteppedSite.open(arena, await siteOf(GameFolder.open(arena.writeGame(scene.moontile())).scan())),
    await SteppedSite.open(arena, loveSite(arena, loveGame(scene.love))),
  ];
  const times = sites.map((): number[] => []);
  for (const site of sites) await site.play(WARM_UP_FRAMES);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, site] of sites.entries()) times[index].push(...(await site.play(FRAMES_IN_A_TURN)));
  }
  const rows = [];
  for (const [index, label] of ["Moontile", "love.js"].entries()) {
    const own = times[index];
    rows.push([
      label,
      median(own),
      mean(own),
      percentile(own, 0.99),
      medianRatio(own, times[1]),
      (await sites[index].coverage()) * 100,
    ]);
    await sites[index].close();
  }
  const head = ["", "Median", "Mean", "99th percentile", "To love.js", "% of the view drawn"];
  printTable(`LÖVE's \`${name}\`, ${SPRITES} sprites: CPU ms a frame`, head, rows);
}

/** `love-sprites`, `love-draw` and so on. */
export const LOVE_BENCHMARKS = Object.fromEntries(
  Object.entries(LOVE_SCENES).map(([name, scene]) => [`love-${name}`, (arena: Arena) => race(arena, name, scene)]),
);
