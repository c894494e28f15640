import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Arena } from "./arena.ts";
import { median, printTable } from "./report.ts";

const ROUNDS = 12;
const ROOT = new URL("..", import.meta.url);

/** The repository's own game in its first map, past the title, with no key pressed. */
export async function platformer(arena: Arena): Promise<void> {
  const config: object = JSON.parse(readFileSync(new URL("game.json", ROOT), "utf8"));
  const folder = arena.writeGame({ "game.json": JSON.stringify({ ...config, map: "level/main.tmx" }) });
  for (const part of ["level", "assets"]) cpSync(new URL(part, ROOT), join(folder, part), { recursive: true });
  const runner = await arena.enter({ contender: "moontile", count: 0 }, folder);
  await arena.race([runner], ROUNDS);
  const { drawCalls } = await arena.factsOf(runner);
  const row = [runner.loadTime, drawCalls, median(runner.times.cpu), median(runner.times.wall)];
  printTable("The platformer", ["Load ms", "Draw calls", "Frame ms", "With the GPU"], [row]);
  await runner.close();
}
