import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Arena } from "./arena.ts";
import { gridGame } from "./games.ts";
import { median, percentile, printTable } from "./report.ts";

const ROUNDS = 24;
const COUNTS = [50, 1000];

/** What being ready to undo costs: in time for each frame, and in memory for each move. */
export async function grid(arena: Arena): Promise<void> {
  const rows = [];
  for (const count of COUNTS) {
    const runner = await arena.enter({ contender: "moontile", count }, gridGame(count));
    await arena.race([runner], ROUNDS);
    rows.push([count, median(runner.times.cpu), percentile(runner.times.cpu, 0.95)]);
    await runner.close();
  }
  printTable("The grid kit, with a turn every 6 ticks", ["Entities", "Frame ms", "95th percentile"], rows);

  const script = fileURLToPath(new URL("undo-bytes.js", import.meta.url));
  const { turns, undone, played, withRedo } = JSON.parse(`${execFileSync(process.execPath, ["--expose-gc", script])}`);
  printTable(
    "Undo in the example",
    ["Moves", "Undone", "MB", "Bytes a move", "MB once all are undone"],
    [[turns, undone, played / 1e6, played / turns, withRedo / 1e6]],
  );
}
