import type { Arena, Runner } from "./arena.ts";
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
  const runners: Runner[] = [];
  const megabytes: number[] = [];
  for (const { columns, rows, camera } of MAPS) {
    const game = mapGame(columns, rows, LAYERS, SWAY[camera]);
    const runner = await arena.enter({ contender: "moontile", count: 0 }, game, runners[0]);
    runners.push(runner);
    megabytes.push((await arena.bytesOf(runner)) / 2 ** 20);
  }
  await arena.race(runners, ROUNDS);
  const [small] = runners;
  const table = [];
  for (const [index, runner] of runners.entries()) {
    const { columns, rows, camera } = MAPS[index];
    const { drawCalls } = await arena.factsOf(runner);
    const { cpu, wall } = runner.times;
    const facts = [`${columns} by ${rows}`, camera, runner.loadTime, megabytes[index], drawCalls];
    const times = [median(cpu), mean(cpu), medianRatio(cpu, small.times.cpu)];
    table.push([...facts, ...times, median(wall), medianRatio(wall, small.times.wall)]);
  }
  await small.close();
  const head = ["Cells", "Camera", "Load ms", "MB", "Draw calls", "Frame ms", "Mean", "Ratio", "With the GPU", "Ratio"];
  printTable(`Maps of ${LAYERS} full layers`, head, table);
}
