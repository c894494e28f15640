import type { Arena } from "./arena.ts";
import { mapGame } from "./games.ts";
import { mean, median, medianRatio, printTable } from "./report.ts";

const LAYERS = 3;
const ROUNDS = 30;
/** The first just fills the view, so its camera can only sway. */
const MAPS = [
  { columns: 41, rows: 23, camera: "sways" },
  { columns: 2000, rows: 2000, camera: "sways" },
  { columns: 2000, rows: 2000, camera: "scrolls" },
] as const;
const SWAY = { sways: 4, scrolls: 4000 };

export async function maps(arena: Arena): Promise<void> {
  const runners = [];
  for (const { columns, rows, camera } of MAPS) {
    runners.push(await arena.enter({ contender: "moontile", count: 0 }, mapGame(columns, rows, LAYERS, SWAY[camera])));
  }
  await arena.race(runners, ROUNDS);
  const [small] = runners;
  const table = [];
  for (const [index, runner] of runners.entries()) {
    const { columns, rows, camera } = MAPS[index];
    const { drawCalls } = await arena.factsOf(runner);
    const { cpu, wall } = runner.times;
    const facts = [
      `${columns} by ${rows}`,
      camera,
      runner.loadTime,
      (await arena.bytesOf(runner)) / 2 ** 20,
      drawCalls,
    ];
    const times = [median(cpu), mean(cpu), medianRatio(cpu, small.times.cpu)];
    table.push([...facts, ...times, median(wall), medianRatio(wall, small.times.wall)]);
    await runner.close();
  }
  const head = ["Cells", "Camera", "Load ms", "MB", "Draw calls", "Frame ms", "Mean", "Ratio", "With the GPU", "Ratio"];
  printTable(`Maps of ${LAYERS} full layers`, head, table);
}
