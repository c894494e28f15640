// Works out which of a game's Lua files get loaded, by following each `require` from the files that the engine starts.
// A library that is copied in whole brings tests, examples and code for other platforms, none of which the game runs.

import { folderOf, nameOf } from "../../formats/files/path.ts";
import type { Game } from "../../game/game.ts";
import { BEHAVIORS_FOLDER, LIBRARY_FOLDER, OBJECTS_FOLDER, RENDERERS_FOLDER } from "../../project/folders.ts";
import { type Guard, guardOf } from "./guards.ts";
import type { Call, Script } from "./lua-code.ts";
import { localName } from "./lua-code.ts";
import { findModule } from "./references.ts";

/** `sure`: the engine starts it, or a sure file always requires it. `maybe`: some `require` could lead to it. */
export type Loading = "sure" | "maybe" | "never";

export interface Require {
  call: Call;
  /** Undefined if the name is computed. */
  name: string | undefined;
  guard: Guard;
}

const STARTED = new RegExp(
  `^(level/main|${OBJECTS_FOLDER}/[^/]+/main|(${BEHAVIORS_FOLDER}|${RENDERERS_FOLDER})/.+|tests/[^/]+)\\.lua$`,
  "i",
);

export function isInside(folder: string, path: string): boolean {
  return path.toLowerCase().startsWith(`${folder.toLowerCase()}/`);
}

/** Each `require(name)` and `pcall(require, name)` of a file. */
export function requiresOf(script: Script): Require[] {
  return script.calls.flatMap((call): Require[] => {
    const [first, second] = call.arguments;
    if (call.callee === "pcall" && first && script.global(first) === "require")
      return [{ call, name: script.literal(second), guard: "caught" }];
    if (call.callee !== "require") return [];
    // A local `require`, or one with a second argument, may find its modules in a way of its own.
    const guard = call.isLocal || second ? "caught" : guardOf(script, call.node);
    return [{ call, name: script.literal(first), guard }];
  });
}

export class LoadedScripts {
  private readonly loading = new Map<Script, Loading>();
  private readonly byPath: Map<string, Script>;

  /** `kitScripts` are the files that kits start. Each has the rest of its folder to itself. */
  constructor(
    private readonly game: Game,
    readonly all: Script[],
    private readonly kitScripts: string[],
  ) {
    this.byPath = new Map(all.map((script) => [script.path, script]));
    const { files } = game.project;
    const started = new Set(files.pathsAndStandIns().flatMap((path) => (STARTED.test(path) && files.find(path)) || []));
    const queue: [Script, Loading][] = all
      .filter(({ path }) => started.has(path) || kitScripts.includes(path))
      .map((script) => [script, "sure"]);
    for (const [script, loading] of queue) {
      if (this.of(script) === "sure" || this.of(script) === loading) continue;
      this.loading.set(script, loading);
      for (const [next, isSure] of this.loadedBy(script)) queue.push([next, isSure ? loading : "maybe"]);
    }
  }

  of(script: Script): Loading {
    return this.loading.get(script) ?? "never";
  }

  /** The files that may run. */
  get used(): Script[] {
    return this.all.filter((script) => this.loading.has(script));
  }

  /** Whether a file is in the folder of one that a kit starts, where the kit's rules hold. */
  isKits({ path }: Script): boolean {
    return this.kitScripts.some((it) => isInside(folderOf(it), path));
  }

  /** Whether a file is sure to be run, and under the engine's own rules, not a kit's. */
  isPlainlyRun(script: Script): boolean {
    return this.of(script) === "sure" && !this.isKits(script);
  }

  /** Whether a file means something of the game's own by the name of one of the engine's globals. */
  hasOwn(name: string, script: Script): boolean {
    const sets = (it: Script): boolean =>
      it.assignments.some(({ target }) => (it.global(target) ?? (it === script && localName(target))) === name);
    return sets(script) || this.used.some(sets);
  }

  /** The folders of the objects that could run a file, in which its names are looked up first. */
  foldersOf({ path }: Script): string[] {
    const [, own] = /^(level\/objects\/[^/]+|tests)\//i.exec(path) ?? [];
    if (own) return [own];
    if (folderOf(path).toLowerCase() === "level") return ["level"];
    const objects = this.game.project.files.manifest.objects.map((name) => `${OBJECTS_FOLDER}/${name}`);
    return ["level", ...objects, BEHAVIORS_FOLDER];
  }

  /** The files that a file leads to, each with whether it always does. */
  private loadedBy(script: Script): [Script, boolean][] {
    const found: [Script, boolean][] = [];
    const requires = requiresOf(script);
    for (const { name, guard } of requires) {
      for (const path of name === undefined ? [] : findModule(this.game, name, this.foldersOf(script))) {
        const next = this.byPath.get(path);
        if (next) found.push([next, guard === "none"]);
      }
    }
    if (this.isKits(script)) {
      const named = new Set([...script.strings].map((it) => nameOf(it.toLowerCase())));
      const home = folderOf(this.kitScripts.find((it) => isInside(folderOf(it), script.path)) ?? "");
      const others = this.all.filter(({ path }) => isInside(home, path));
      for (const other of others) found.push([other, named.has(nameOf(other.path.toLowerCase()))]);
    } else if (!script.isParsed || requires.some(({ name }) => name === undefined)) {
      for (const other of this.all) if (this.couldCompute(script, other)) found.push([other, false]);
    }
    return found;
  }

  /**
   * Whether a computed `require` in `script` could name `other`: one of its strings is the start or the end of that
   * module's name, or `other` is in the folder of the object whose script it is.
   */
  private couldCompute(script: Script, other: Script): boolean {
    const folders = this.foldersOf(script);
    const folder = [LIBRARY_FOLDER, ...folders].findLast((it) => it !== "level" && isInside(it, other.path));
    const home = folder ?? (folders.includes("level") && !isInside(OBJECTS_FOLDER, other.path) ? "level" : undefined);
    if (home === undefined || !isInside(home, other.path)) return false;
    if (folders.length === 1 && home === folders[0]) return true;
    const parts = other.path
      .slice(home.length + 1)
      .replace(/(\/init)?\.lua$/i, "")
      .split("/");
    return [...script.strings].some((text) => {
      const written = text.replaceAll("/", ".");
      return (
        written.split(".").at(-1) === parts.at(-1) || (written.includes(".") && parts.join(".").startsWith(written))
      );
    });
  }
}
