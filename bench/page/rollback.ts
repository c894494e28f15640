// Moontile as it plays online, with another player's input always arriving seven ticks late.

import { formatProblem, type Problem } from "../../engine/errors/problem.ts";
import type { Game } from "../../engine/game/game.ts";
import type { GameOptions } from "../../engine/game/game-options.ts";
import { openGame } from "../../engine/game/open-game.ts";
import { downloadLua, downloadManifest, servedFiles } from "../../engine/hosts/browser/download.ts";
import { Player } from "../../engine/hosts/browser/player.ts";
import { createContext } from "../../engine/hosts/render/renderer.ts";
import { OwnView } from "../../engine/online/own-view.ts";
import { RollbackGame } from "../../engine/online/rollback-game.ts";
import { NO_INPUT } from "../../engine/world/input.ts";
import { type Contender, LATE_TICKS, PLAIN_TICKS, type Scene, showOnly, waitForPixels } from "./scene.ts";

function report(problem: Problem): void {
  throw new Error(formatProblem(problem));
}

export async function start({ name, base }: Scene): Promise<Contender> {
  const [lua, manifest] = await Promise.all([downloadLua(), downloadManifest(base)]);
  const canvas = document.body.appendChild(document.createElement("canvas"));
  let rollback!: RollbackGame;
  const open = async (options: GameOptions): Promise<Game> => {
    rollback = await RollbackGame.open(openGame, options);
    return rollback.game;
  };
  const files = servedFiles(manifest, base);
  const player = await Player.load({ canvas, files, lua, report, ownsPage: true, start: open });
  const { game } = player;
  const view = new OwnView(rollback);
  const guess = (): undefined => {
    void rollback.play(NO_INPUT, false);
    rollback.confirm(rollback.now - LATE_TICKS);
  };

  if (name === "ready") {
    const gl = createContext(canvas);
    player.driver = { ...player.driver, tick: guess, draw: () => view.draw(undefined) };
    return { show: () => showOnly(canvas), frame: () => player.frame(1), settle: () => waitForPixels(gl) };
  }
  if (name === "back" || name === "late") {
    let turns = 0;
    const playOn = (): void => {
      if (name === "back") {
        // After some certain ticks, the first guess has a checkpoint of its own.
        for (let left = LATE_TICKS; left > 0; left--) void rollback.play(NO_INPUT, true);
        for (let left = LATE_TICKS; left > 0; left--) guess();
      }
      // A wrong guess comes after 1 to 12 right ones, and so at every distance from a checkpoint.
      else for (let left = 1 + ((turns++ * 7) % 12); left > 0 || rollback.now < LATE_TICKS; left--) guess();
    };
    const goBack = (): void => {
      const { now } = rollback;
      rollback.goBack(now - LATE_TICKS);
      while (rollback.now < now)
        void rollback.play(NO_INPUT, name === "late" && rollback.now <= now - LATE_TICKS, rollback.now + 1 < now);
    };
    playOn();
    return { frame: goBack, settle: playOn };
  }
  return {
    frame() {
      for (let tick = 0; tick < PLAIN_TICKS; tick++) {
        void game.tick(NO_INPUT);
        if (name === "ticks") game.draw();
      }
    },
  };
}
