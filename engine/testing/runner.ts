// Runs one of a game's test files.

import { FileError, formatPlace, type Problem } from "../files/problem.ts";
import { Game } from "../game/game.ts";
import type { GameFiles } from "../game/manifest.ts";
import { test } from "./test-api.ts";
import { Tester } from "./tester.ts";

/** Half an hour of play. A test that waits for something that never comes must end. */
export const MAX_TEST_TICKS = 108_000;

export interface Result {
  /** Undefined for the file itself. */
  name: string | undefined;
  problem: Problem | undefined;
  output: string[];
}

export async function* runTestFile(files: GameFiles, lua: WebAssembly.Module, path: string): AsyncGenerator<Result> {
  for (let index = 0, count = 1; index < count; index++) {
    const result: Result = { name: undefined, problem: undefined, output: [] };
    const report = (problem: Problem): void => {
      if (problem.severity === "error") result.problem ??= problem;
    };
    try {
      const game = await Game.start({
        files,
        lua,
        report,
        print: (line) => void result.output.push(line),
        randomSeed: () => 0,
      });
      const tester = new Tester(game, test, path, result.output);
      tester.begin();
      await play(game, tester, result);
      if (!result.problem && index < tester.cases.length) {
        count = tester.cases.length;
        result.name = tester.cases[index];
        tester.begin(index);
        await play(game, tester, result);
        if (tester.cases.length > count)
          report({ severity: "error", file: path, message: "Test.case cannot be called inside a case" });
      }
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      report(error.problem);
    }
    yield result;
  }
}

async function play(game: Game, tester: Tester, result: Result): Promise<void> {
  const listen = (): void => {
    for (const event of game.outbox.take().sounds) if (event.type === "play") tester.sounds.push(event.path);
  };
  // A request for no ticks counts too, or a loop of them would never end.
  for (let requests = 0; !result.problem; requests++) {
    listen();
    const failure = tester.resume();
    result.problem ??= failure;
    const { request } = tester;
    if (!request || result.problem) return;
    if ("map" in request) await game.stage.open(request.map, request.place);
    const end = game.world.ticks + ("ticks" in request ? request.ticks : 0);
    if (Math.max(end, requests) > MAX_TEST_TICKS) {
      result.problem = { severity: "error", ...tester.place(), message: `a test may play ${MAX_TEST_TICKS} ticks` };
      return;
    }
    while (game.world.ticks < end && !failureOf(result)) {
      await game.tick(tester.nextFrame());
      game.draw();
    }
    const problem = failureOf(result);
    const during = problem && `while the test was at ${formatPlace(tester.place())}`;
    if (problem) result.problem = { ...problem, context: problem.context ? `${problem.context}, ${during}` : during };
  }
}

/** The game reports its errors into the result as it plays, which the compiler cannot see. */
function failureOf(result: Result): Problem | undefined {
  return result.problem;
}
