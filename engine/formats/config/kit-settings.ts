// What a kit adds to a game's config files. The config readers are handed these, and know no kit themselves.

export interface KitSettings {
  /** As `game.json` lists it under "kits". */
  name: string;
  /** The actions that games with this kit have beside the default ones, each with its buttons. */
  actions: Readonly<Record<string, readonly string[]>>;
  /** The top-level keys of `game.json` that the kit reads. */
  gameKeys: readonly string[];
  /** The keys of an object's config, beside "variables", whose entries become variables too. */
  variableKeys: readonly string[];
  /** Whether it gives each class of tiles a Lua state, in which a renderer can run. */
  hasTileScripts?: boolean;
}
