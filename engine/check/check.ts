// Finds mistakes without playing. Each kind of check is a function that adds to the findings.

import type { Problem } from "../files/problem.ts";
import type { FileSource } from "../files/source.ts";
import { DEFAULT_LIMITS, isMapFile } from "../game/config.ts";
import type { GameFiles } from "../game/manifest.ts";
import { Compiler } from "../lua/compiler.ts";
import { Vm } from "../lua/vm.ts";
import { Wasm } from "../lua/wasm.ts";
import { checkConfigs } from "./configs.ts";
import { Findings } from "./findings.ts";
import { checkMaps } from "./maps.ts";
import { checkObjectFolders, checkScripts } from "./scripts.ts";

/** `lua` is wasmoon's `glue.wasm`. */
export async function checkGame(files: GameFiles, lua: WebAssembly.Module): Promise<Problem[]> {
  const findings = new Findings();
  const maps = files.paths().filter((path) => isMapFile(files, path));
  await checkConfigs(files, findings);
  await checkMaps(files, maps, findings);
  checkObjectFolders(files, findings);
  await checkScripts(files, new Compiler(new Vm(await Wasm.start(lua), DEFAULT_LIMITS)), findings);
  return findings.sorted();
}

/** One map, or a world and its maps. */
export async function checkMap(source: FileSource, path: string): Promise<Problem[]> {
  const findings = new Findings();
  await checkMaps(source, [path], findings);
  return findings.sorted();
}
