import { downloadLua, downloadManifest, servedFiles } from "../../engine/browser/download.ts";
import { Player } from "../../engine/browser/player.ts";
import { formatProblem, type Problem } from "../../engine/files/problem.ts";
import { createContext } from "../../engine/render/renderer.ts";
import type { Contender } from "./scene.ts";

function report(problem: Problem): void {
  throw new Error(formatProblem(problem));
}

/** The whole engine, as a game's page runs it: input, tick, collisions, draw list and WebGL calls. */
export async function start(_count: number, base: URL): Promise<Contender> {
  const [lua, manifest] = await Promise.all([downloadLua(), downloadManifest(base)]);
  const canvas = document.body.appendChild(document.createElement("canvas"));
  const player = await Player.load({ canvas, files: servedFiles(manifest, base), lua, report, ownsPage: true });
  const gl = createContext(canvas);
  const { game, renderer } = player;
  return {
    show() {
      for (const other of document.querySelectorAll("canvas")) other.style.display = other === canvas ? "" : "none";
    },
    frame: () => player.frame(1),
    settle: () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4)),
    facts: () => ({ drawCalls: renderer.drawCalls, quads: game.painter.list.count, luaBytes: game.vm.heap.u8.length }),
  };
}
