import { fileURLToPath } from "node:url";
import type { Arena } from "./arena.ts";
import { median, printTable } from "./report.ts";

const ROUNDS = 12;

/** The repository's own game, with no key pressed. */
export async function platformer(arena: Arena): Promise<void> {
  const runner = await arena.enter({ contender: "moontile", count: 0 }, fileURLToPath(new URL("..", import.meta.url)));
  await arena.race([runner], ROUNDS);
  const { drawCalls } = await arena.factsOf(runner);
  const row = [runner.loadTime, drawCalls, median(runner.times.cpu), median(runner.times.wall)];
  printTable("The platformer", ["Load ms", "Draw calls", "Frame ms", "With the GPU"], [row]);
  await runner.close();
}
