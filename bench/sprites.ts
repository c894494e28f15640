import type { Arena } from "./arena.ts";
import { spriteGame } from "./games.ts";
import { median, percentile, printTable } from "./report.ts";

const COUNTS = [1000, 10_000];

export async function sprites(arena: Arena): Promise<void> {
  const rows: number[][] = [];
  const bytes: number[] = [];
  for (const count of COUNTS) {
    const engine = await arena.enter({ contender: "moontile", count }, spriteGame(count));
    const bare = await arena.enter({ contender: "bareLoop", count });
    await arena.race([engine, bare]);
    const { drawCalls, quads } = await arena.factsOf(engine);
    const [ours, theirs] = [median(engine.times), median(bare.times)];
    rows.push([count, quads, drawCalls, ours, percentile(engine.times, 0.99), theirs, ours / theirs]);
    bytes.push(await arena.bytesOf(engine));
    await Promise.all([engine.close(), bare.close()]);
  }
  const head = ["Sprites", "Drawn", "Draw calls", "Whole frame", "99th percentile", "Bare loop", "Ratio"];
  printTable("Moving scripted sprites: median CPU ms", head, rows);
  console.log(`\nMemory for each object: ${((bytes[1] - bytes[0]) / (COUNTS[1] - COUNTS[0]) / 1024).toFixed(1)} KB`);
}
