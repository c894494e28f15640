import type { Arena } from "./arena.ts";
import { spriteGame } from "./games.ts";
import { median, medianRatio, percentile, printTable } from "./report.ts";

const COUNTS = [1000, 10_000];
const ROUNDS = 24;

export async function sprites(arena: Arena): Promise<void> {
  const rows: number[][] = [];
  const bytes: number[] = [];
  for (const count of COUNTS) {
    const engine = await arena.enter({ contender: "moontile", count }, spriteGame(count));
    const bare = await arena.enter({ contender: "bareLoop", count });
    await arena.race([engine, bare], ROUNDS);
    const { drawCalls, quads } = await arena.factsOf(engine);
    const [{ cpu: ours, wall }, theirs] = [engine.times, bare.times.cpu];
    const ratio = medianRatio(ours, theirs);
    rows.push([count, quads, drawCalls, median(ours), percentile(ours, 0.99), median(theirs), ratio, median(wall)]);
    bytes.push(await arena.bytesOf(engine));
    await Promise.all([engine.close(), bare.close()]);
  }
  const head = [
    "Sprites",
    "Drawn",
    "Draw calls",
    "Whole frame",
    "99th percentile",
    "Bare loop",
    "Ratio",
    "With the GPU",
  ];
  printTable("Moving scripted sprites: median CPU ms", head, rows);
  console.log(`\nMemory for each object: ${((bytes[1] - bytes[0]) / (COUNTS[1] - COUNTS[0]) / 1024).toFixed(1)} KB`);
}
