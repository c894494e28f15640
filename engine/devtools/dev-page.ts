// The page of `moontile dev`.

import { downloadLua, downloadManifest, servedFiles } from "../browser/download.ts";
import { Player } from "../browser/player.ts";
import { FileError, formatProblem, messageOf, type Problem, problemKey } from "../files/problem.ts";
import { element } from "./dom.ts";
import { Overlay } from "./overlay.ts";

const base = new URL("game/", location.href);
const [lua, manifest] = await Promise.all([downloadLua(), downloadManifest(base)]);
const files = servedFiles(manifest, base);
const canvas = document.body.appendChild(element("canvas"));
const overlay = new Overlay(async (file) => files.get(file)?.text);

function report(problem: Problem, key: string): void {
  if (overlay.add(problem, key)) console.error(formatProblem(problem));
}

try {
  const player = await Player.load({ canvas, files, lua, report, ownsPage: true });
  document.title = player.game.config.title;
  player.play();
} catch (error) {
  const { problem } = error instanceof FileError ? error : new FileError({ file: "moontile" }, messageOf(error));
  report(problem, problemKey(problem));
}
