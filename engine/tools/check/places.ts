// Checks the places to arrive at in another map that a game spells out.

import { type Place, warning } from "../../errors/problem.ts";
import { suggest } from "../../errors/suggestion.ts";
import { isWorldFile } from "../../formats/config/first-map.ts";
import type { GameFiles } from "../../formats/files/manifest.ts";
import { joinPath } from "../../formats/files/path.ts";
import { objectsOf, type TiledMap } from "../../formats/tiled/model.ts";
import { loadWorldFile } from "../../formats/tiled/world-file.ts";
import type { Findings } from "./findings.ts";
import type { Script } from "./lua-code.ts";

export class Places {
  private constructor(
    private readonly files: GameFiles,
    /** By the path of each map and world that loads: the names of its objects. */
    private readonly names: ReadonlyMap<string, Set<string>>,
    private readonly findings: Findings,
  ) {}

  static async of(files: GameFiles, maps: TiledMap[], findings: Findings): Promise<Places> {
    const namesIn = (map: TiledMap): string[] =>
      objectsOf(map).flatMap(({ name, className }) => [name, files.objectFolder(className) ?? ""].filter(Boolean));
    const names = new Map(maps.map((map) => [map.path, new Set(namesIn(map))]));
    for (const path of files.paths().filter(isWorldFile)) {
      const world = await findings.attempt(() => loadWorldFile(files, path));
      if (world?.entries.every((it) => names.has(it.path)))
        names.set(path, new Set(world.entries.flatMap((it) => [...(names.get(it.path) ?? [])])));
    }
    return new Places(files, names, findings);
  }

  /** Checks each `Object.set_map` that spells out its arguments. */
  checkCalls(script: Script): void {
    for (const { callee, arguments: given } of script.calls) {
      const [map, place] = given.map((it) => script.literal(it));
      if (callee === "Object.set_map" && map && place !== undefined)
        this.check(map, place, () => script.placeOf(given[1]));
    }
  }

  /** Checks a door: an object with the variable `place`, and one other that names a map. */
  checkDoor(variables: ReadonlyMap<string, unknown>, at: () => Place): void {
    const place = variables.get("place");
    if (typeof place !== "string" || place === "") return;
    const maps = [...variables.values()].filter((it) => typeof it === "string" && this.namesOf(it));
    if (maps.length === 1) this.check(String(maps[0]), place, at);
  }

  private namesOf(map: string): Set<string> | undefined {
    return this.names.get(this.files.find(joinPath("", map)) ?? "");
  }

  private check(map: string, place: string, at: () => Place): void {
    const names = this.namesOf(map);
    if (!names || names.has(place)) return;
    this.findings.add(warning(at(), `the place "${place}" is no object's name in ${map}; ${suggest(place, names)}`));
  }
}
