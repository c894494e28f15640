import type { FileSource } from "../files/source.ts";
import { loadMap } from "../tiled/map.ts";
import { isWorldFile, loadWorldFile } from "../tiled/world-file.ts";
import type { Findings } from "./findings.ts";

/** Loads these maps and worlds, and each map of the worlds, once. */
export async function checkMaps(source: FileSource, paths: string[], findings: Findings): Promise<void> {
  const maps = new Set(paths.filter((path) => !isWorldFile(path)));
  for (const path of paths.filter(isWorldFile)) {
    const world = await findings.attempt(() => loadWorldFile(source, path));
    for (const problem of world?.warnings ?? []) findings.add(problem);
    for (const entry of world?.entries ?? []) maps.add(entry.path);
  }
  for (const path of maps) {
    const map = await findings.attempt(() => loadMap(source, path));
    for (const problem of map?.warnings ?? []) findings.add(problem);
  }
}
