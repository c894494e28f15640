// Reads each object's and tile class's config file once, and again after it has been saved.

import type { Log } from "../errors/log.ts";
import { FileError } from "../errors/problem.ts";
import type { ObjectConfig } from "../formats/config/object-config.ts";
import { readObjectConfig } from "../formats/config/object-config.ts";
import type { GameObject } from "../world/game-object.ts";
import type { Project } from "./project.ts";

interface Known {
  /** The version of the file that was last read. */
  version: string | undefined;
  /** Whether that version has been compared with the manifest since the manifest last changed. */
  isFresh: boolean;
  config: ObjectConfig | undefined;
}

export class ObjectConfigs {
  private readonly known = new Map<string, Known>();

  constructor(
    private readonly project: Project,
    private readonly log: Log,
  ) {}

  /** Call it when the manifest has changed. */
  forget(): void {
    for (const known of this.known.values()) known.isFresh = false;
  }

  /** The file that a config is read from, for errors to name. */
  fileOf(path: string): string {
    return this.project.files.find(path) ?? path;
  }

  /** Reports a bad config once, and gives its last good version, if it has had one. */
  get(path: string): ObjectConfig | undefined {
    const known = this.known.get(path);
    if (known?.isFresh) return known.config;
    const { files, knownKits } = this.project;
    const entry = { version: files.get(files.find(path) ?? path)?.version, isFresh: true, config: known?.config };
    this.known.set(path, entry);
    if (known && known.version === entry.version) return entry.config;
    try {
      entry.config = readObjectConfig(files, path, knownKits);
      for (const problem of entry.config.warnings) this.log.report(problem);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.log.report(error.problem);
    }
    return entry.config;
  }
}

/**
 * The file in which one of an object's variables was most likely set: its map, its config or its script. If its value
 * `now` is a number, a text or a flag that is not the one in those files, it is the script's.
 */
export function fileOfVariable(
  configs: ObjectConfigs,
  { origin, folder }: GameObject,
  name: string,
  now?: unknown,
): string {
  const property = origin?.source.properties.get(name);
  const config = `${folder}/config.json`;
  const written = property
    ? property.value
    : folder && configs.get(config)?.variables.find(([key]) => key === name)?.[1];
  const isChanged = now !== undefined && typeof now !== "object" && String(written) !== String(now);
  if (origin && (folder === "" || (property && !isChanged))) return origin.terrain.map.path;
  return written === undefined || isChanged ? `${folder}/main.lua` : configs.fileOf(config);
}
