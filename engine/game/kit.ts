// How a kit, a set of rules for one kind of game, joins in. The core never imports one: its host hands it a list of
// them, and it loads those that `game.json` names.

import type { FeatureName } from "../formats/config/feature.ts";
import type { KitSettings } from "../formats/config/kit-settings.ts";
import type { GameFiles } from "../formats/files/manifest.ts";
import type { TableValue } from "../formats/values/value.ts";
import type { Api } from "../scripting/bindings/declarations.ts";
import type { Callbacks } from "../scripting/callbacks.ts";
import type { KitContext } from "./kit-context.ts";
import type { Kit } from "./kit-hooks.ts";

/** The little that every game has of a kit: its settings, and the way to the rest. */
export interface KitListing extends KitSettings {
  /** The folder of the kit's packages, in lower case. The game's files list each zip in it as a folder. */
  packageFolder?: string;
  /** The engine's optional features that it uses itself, which a build must keep. */
  features?: readonly FeatureName[];
  /** In a page, this is a download that only the games that name the kit make. */
  load(): Promise<KitDefinition>;
}

export type JsonSchema = Record<string, unknown>;

/** All of a kit, once it has been loaded. */
export interface KitDefinition {
  /** The globals and types that it gives to scripts. */
  apis: Api[];
  /** Functions and fields that it adds to the core's, or puts in their place. */
  additions?: [to: Api, added: Pick<Api, "functions" | "fields">][];
  /** The functions that it calls in scripts, for the reference and for `check`. */
  callbacks?: Callbacks;
  /** Makes the running kit, before any Lua state exists. */
  start(game: KitContext): Kit;
  /** For `moontile check`: throws a `FileError`, or reports through the game, which has no map. */
  check?(game: KitContext): void | Promise<void>;
  /** For `moontile check`: whether the kit runs this Lua file, which may load the others in its folder by name. */
  startsScript?(path: string): boolean;
  /** For `moontile check`: its functions that take a folder's name first and variables last, as `World.spawn` does. */
  spawners?: readonly string[];
  /** For editors: the JSON schema of each of the listing's `gameKeys` and `variableKeys`, by key. */
  schemas?: Partial<Record<"game" | "config", Record<string, JsonSchema>>>;
  /**
   * The variables that take one of a list of names, with those names. Each becomes an enum in the Tiled project.
   * Throws a `FileError` if the game's files are wrong.
   */
  variableEnums?(files: GameFiles): ReadonlyMap<string, readonly string[]>;
  /**
   * For `moontile run --package`, and for a zip dropped on the dev page, where the trial `hasPlayer`: sets up a trial of
   * one package in a game that has no map. Returns a function that gives the closing report's lines, or undefined if
   * the package has failed to load and that has been reported. Throws an `ArgumentError` if there is no such package.
   */
  tryPackage?(
    game: KitContext,
    name: string,
    options?: { hasPlayer?: boolean; data?: TableValue },
  ): (() => string[]) | undefined;
}

/** Loads the kits with these names. A name that none of `listings` has is passed over. */
export function loadKits(listings: readonly KitListing[], names: readonly string[]): Promise<KitDefinition[]> {
  return Promise.all(names.flatMap((name) => listings.find((kit) => kit.name === name)?.load() ?? []));
}
