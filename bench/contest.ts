// One scene, played by several contenders in turn.

import type { Arena, Runner } from "./arena.ts";
import type { Files } from "./games.ts";
import type { Entry } from "./page/main.ts";
import { median, medianRatio, percentile, printTable } from "./report.ts";

export interface Entrant extends Entry {
  label: string;
  files?: Files;
  /** It shares the first entrant's page: see `Arena.enter`. */
  isBeside?: boolean;
}

/** Prints each entrant beside the first. `finish` may look at the runners before they close. */
export async function contest(
  arena: Arena,
  title: string,
  rounds: number,
  entrants: Entrant[],
  finish?: (runners: Runner[]) => Promise<void>,
): Promise<void> {
  const runners: Runner[] = [];
  for (const { contender, name, count, files, isBeside } of entrants) {
    runners.push(await arena.enter({ contender, name, count }, files, isBeside ? runners[0] : undefined));
  }
  await arena.race(runners, rounds);
  const rows = runners.map(({ times: { cpu, wall } }, index) => {
    const ratio = medianRatio(cpu, runners[0].times.cpu);
    return [entrants[index].label, median(cpu), percentile(cpu, 0.99), ratio, 1 / ratio, median(wall)];
  });
  printTable(
    `${title}: CPU ms a frame`,
    ["", "Median", "99th percentile", "To the first", "The first to it", "With the GPU"],
    rows,
  );
  await finish?.(runners);
  for (const [index, runner] of runners.entries()) if (!entrants[index].isBeside) await runner.close();
}
