import { firstMap, readGameConfig, readObjectConfig } from "../game/config.ts";
import type { GameFiles } from "../game/manifest.ts";
import type { Findings } from "./findings.ts";

const CONFIG = /^level\/((objects\/[^/]+\/)?config|tiles\/[^/]+)\.json$/i;

/** `game.json`, with the first map that follows from it, and the configs of objects and tiles. */
export async function checkConfigs(files: GameFiles, findings: Findings): Promise<void> {
  await findings.attempt(() => {
    const config = readGameConfig(files);
    findings.add(...config.warnings);
    firstMap(files, config, undefined);
  });
  for (const path of files.paths()) {
    const { problem } = files.get(path) ?? {};
    if (CONFIG.test(path)) await findings.attempt(() => findings.add(...readObjectConfig(files, path).warnings));
    // A map with one of these extensions is not known for a map once it no longer parses.
    else if (problem && /^level\/.*\.(json|xml)$/i.test(path)) findings.add(problem);
  }
}
