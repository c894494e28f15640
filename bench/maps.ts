import type { Arena } from "./arena.ts";
import { mapGame } from "./games.ts";
import { median, printTable } from "./report.ts";

const LAYERS = 3;
/** The first just fills the view. */
const SIZES = [
  [41, 23],
  [1000, 1000],
  [2000, 2000],
];

export async function maps(arena: Arena): Promise<void> {
  const runners = [];
  for (const [columns, rows] of SIZES) {
    runners.push(await arena.enter({ contender: "moontile", count: 0 }, mapGame(columns, rows, LAYERS)));
  }
  await arena.race(runners);
  const rows = [];
  for (const [index, runner] of runners.entries()) {
    const { drawCalls } = await arena.factsOf(runner);
    const [frame, megabytes] = [median(runner.times), (await arena.bytesOf(runner)) / 2 ** 20];
    rows.push([
      SIZES[index].join(" by "),
      runner.loadTime,
      megabytes,
      drawCalls,
      frame,
      frame / median(runners[0].times),
    ]);
    await runner.close();
  }
  printTable(`Maps of ${LAYERS} full layers`, ["Cells", "Load ms", "MB", "Draw calls", "Frame ms", "Ratio"], rows);
}
