// Starts a game: reads `game.json`, loads the kits that it names, binds the Lua API, and enters the first map.

import { loadFeatures } from "../formats/config/feature.ts";
import { firstMap } from "../formats/config/first-map.ts";
import type { GameConfig } from "../formats/config/game-config.ts";
import { readGameConfig } from "../formats/config/game-config.ts";
import type { Thread } from "../lua/wasm.ts";
import { Wasm } from "../lua/wasm.ts";
import { addTableCopy, teachLibraryViews } from "../scripting/views/view-library.ts";
import { assembleGame } from "./assemble.ts";
import type { Game } from "./game.ts";
import type { GameOptions } from "./game-options.ts";
import type { KitDefinition } from "./kit.ts";
import { loadKits } from "./kit.ts";
import { startingLanguage } from "./language.ts";

/** Loads the first map and runs its objects' `init`s. Throws a `FileError` if the game cannot start. */
export async function openGame(options: GameOptions): Promise<Game> {
  await loadFeatures(options.files.manifest.features);
  const config = readGameConfig(options.files, options.kits);
  const game = await prepareGame(options, config);
  for (const problem of config.warnings) game.log.report(problem);
  const translations = config.translations === undefined ? undefined : game.dataFiles.translations();
  if (translations) game.world.language = startingLanguage(game.world, translations, options.languages);
  const gameScript = game.lifecycle.createGameScript();
  await game.mapLoader.open({ path: firstMap(options.files, config, options.map) }, [gameScript]);
  return game;
}

/** A game with no map and no objects, which can look files up. */
export async function prepareGame(options: GameOptions, config: GameConfig): Promise<Game> {
  await loadFeatures(options.files.manifest.features);
  const [wasm, kits] = await Promise.all([Wasm.start(options.lua), loadKits(options.kits, config.kits)]);
  const game = assembleGame(wasm, config, options);
  bindApis(game, options, kits);
  for (const { start } of kits) game.kits.push(start(game));
  game.vm.prepareStates((L) => prepareState(game, L));
  game.objectTable.startWatch();
  game.metatables.speedUpVectors(game.objectTable.fieldsOffset, game.bindings.metamethod("Object", "__newindex"));
  options.beforeScripts?.(game);
  return game;
}

function bindApis(game: Game, { coreApis, apis: hostApis = [] }: GameOptions, kits: KitDefinition[]): void {
  const { bindings, globals } = game;
  for (const api of coreApis(game.project.config)) bindings.add(game, api);
  for (const { apis, additions = [] } of kits) {
    for (const api of apis) bindings.add(game, api);
    for (const [api, added] of additions) bindings.extend(api, added);
  }
  for (const api of hostApis) {
    // A program may put functions of its own in the place of `io`, which few scripts need.
    if (api.name !== "io" && globals.names().includes(api.name))
      throw new TypeError(`functions.${api.name}: Lua or the engine has that global`);
    bindings.add(game, api);
  }
  addTableCopy(game);
  if (game.edition.hasLiveTables) teachLibraryViews(game);
  // `Object` is plain data in each state, with only its functions from the binding.
  globals.define("Object", (L) => game.objectTable.push(L));
}

/** Fills the one Lua state that every other starts as a copy of. */
function prepareState(game: Game, L: Thread): void {
  const { bindings, metatables } = game;
  game.sandbox.prepare(L);
  game.globals.prepare(L, Object.values(game.keys));
  bindings.prepare(L);
  // Most objects would otherwise make these three as they start.
  bindings.pushTable(L, "TextureOptions");
  for (const type of ["TextureOptions", "Rect"]) metatables.push(L, type);
  game.vm.stack.pop(L, 3);
  game.objectTable.prepare(L, (name) => bindings.metamethod("Object", name));
  game.drawCalls.prepare(L);
  metatables.prepare(L);
}
