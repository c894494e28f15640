import { NO_INPUT } from "../../world/input.ts";
import type { Command } from "../command.ts";
import { GameFolder } from "../game-folder.ts";
import { startHeadless, step } from "../headless.ts";
import { ProblemLog } from "../problem-log.ts";

const DEFAULT_TICKS = 600;

export const run: Command = {
  target: "[GAME]",
  summary: "Plays a game with no browser, at full speed. Lua's print goes to stdout, errors to stderr.",
  options: {
    ticks: { value: "N", doc: `how many ticks to play (${DEFAULT_TICKS}: ten seconds)` },
    map: { value: "FILE", doc: "the map to start on, from the game's root" },
    seed: { value: "N", doc: "the seed of math.random" },
  },
  example: "moontile run my-game --ticks 120",
  async run(args) {
    const ticks = args.integer("ticks") ?? DEFAULT_TICKS;
    const seed = args.integer("seed", Number.MIN_SAFE_INTEGER);
    const folder = GameFolder.open(args.target ?? ".");
    const asked = args.text("map");
    const map = asked && folder.include(asked);
    const log = new ProblemLog();
    const print = (line: string): void => void process.stdout.write(`${line}\n`);
    const game = await startHeadless({ files: folder.scan(), print, report: log.report, seed, map });
    for (let tick = 0; tick < ticks; tick++) await step(game, NO_INPUT);
    return log.finish();
  },
};
