// `moontile check`: finds mistakes in a game without playing it. Each kind of check is a function in this folder that
// adds to the findings, and this file runs them all.

import { CORE_APIS, PUBLIC_APIS } from "../../api/all.ts";
import { ONLINE_CALLBACKS, online } from "../../api/online.ts";
import type { Problem } from "../../errors/problem.ts";
import { openConfig } from "../../formats/config/config-file.ts";
import { editionOf, LATEST_EDITION } from "../../formats/config/edition.ts";
import { isMapFile, isWorldFile } from "../../formats/config/first-map.ts";
import { type GameConfig, readGameConfig } from "../../formats/config/game-config.ts";
import { readOnlineConfig } from "../../formats/config/online-config.ts";
import { GameFiles } from "../../formats/files/manifest.ts";
import { objectsOf } from "../../formats/tiled/model.ts";
import { loadKits } from "../../game/kit.ts";
import { prepareGame } from "../../game/open-game.ts";
import { KITS } from "../../kits/all.ts";
import { CALLBACKS } from "../../scripting/callbacks.ts";
import { apisOfKit } from "../reference/catalogue.ts";
import { checkActions } from "./actions.ts";
import { checkCallbacks } from "./callbacks.ts";
import { checkClasses } from "./classes.ts";
import { checkColors } from "./colors.ts";
import { checkConfigs } from "./configs.ts";
import { Findings } from "./findings.ts";
import { checkGlobals } from "./globals.ts";
import { checkLiteralNames, checkRequires } from "./literal-names.ts";
import { LoadedScripts } from "./loading.ts";
import { checkShaders } from "./looks.ts";
import { checkMaps } from "./maps.ts";
import { checkNullNumbers } from "./nulls.ts";
import { checkObjectNames } from "./object-names.ts";
import { checkMapContents } from "./objects.ts";
import { Places } from "./places.ts";
import { valuesOf } from "./properties.ts";
import { checkObjectFolders, checkStrayScripts, checkSyntax, readScripts } from "./scripts.ts";
import { checkTranslations } from "./translations.ts";
import { VariableNames } from "./variables.ts";

/** `lua` is wasmoon's `glue.wasm`. `ignoredScripts` are Lua files that look meant for the game, and are none of its files. */
export async function checkGame(
  files: GameFiles,
  lua: WebAssembly.Module,
  ignoredScripts: string[] = [],
): Promise<Problem[]> {
  const findings = new Findings();
  const ownConfig = await findings.attempt(() => readGameConfig(files, KITS));
  const config = ownConfig ?? (await standInConfig(files, findings));
  const options = {
    files,
    lua,
    coreApis: CORE_APIS,
    kits: KITS,
    print() {},
    report: (problem: Problem) => findings.add(problem),
    randomSeed: () => 0,
  };
  const game =
    (await findings.attempt(() => prepareGame(options, config))) ??
    (await prepareGame(options, { ...config, kits: [] }));
  const kits = await loadKits(KITS, game.project.config.kits);
  for (const kit of kits) await findings.attempt(() => kit.check?.(game));
  if (config.isOnline) findings.add(...((await findings.attempt(() => readOnlineConfig(files)))?.warnings ?? []));
  const callbacks = [
    CALLBACKS,
    config.isOnline ? ONLINE_CALLBACKS : {},
    ...kits.map((kit) => kit.callbacks ?? {}),
  ].flatMap(Object.keys);
  const apis = [...PUBLIC_APIS, ...(config.isOnline ? [online] : []), ...kits.flatMap(apisOfKit)];
  const kitScripts = files.paths().filter((path) => kits.some((kit) => kit.startsScript?.(path)));
  const scripts = new LoadedScripts(game, readScripts(game), kitScripts);
  const spawners = ["World.spawn", ...kits.flatMap((kit) => kit.spawners ?? [])];
  const names = new VariableNames(scripts, spawners);

  const configValues = await checkConfigs(game, names, findings);
  const mapPaths = files.paths().filter((path) => isMapFile(files, path));
  const maps = await checkMaps(files, mapPaths, findings);
  const areMapsWhole = mapPaths.every((path) => isWorldFile(path) || maps.some((map) => map.path === path));
  const propertyValues = maps.flatMap(objectsOf).flatMap(({ properties }) => [...valuesOf(properties).values()]);
  const values = new Set([...configValues, ...propertyValues]);
  const mentioned = new Set([...values, ...scripts.all.flatMap(({ strings }) => [...strings])]);
  const setsAmbient = scripts.used.some((it) =>
    it.assignments.some(({ target }) => it.field(target)?.name === "ambient"),
  );
  const places = await Places.of(files, maps, findings);
  for (const map of maps)
    await findings.attempt(() => checkMapContents(game, map, { names, places, mentioned, setsAmbient }, findings));
  await findings.attempt(() => checkClasses(game, maps, findings));
  await findings.attempt(() => checkNullNumbers(files, findings));

  await checkShaders(game, findings);

  checkObjectFolders(files, findings);
  checkSyntax(scripts, findings);
  await checkStrayScripts(scripts, callbacks, ignoredScripts, findings);
  checkRequires(game, scripts, findings);
  checkLiteralNames(game, scripts, spawners, findings);
  if (ownConfig) checkActions(ownConfig.actions, scripts, findings);
  checkObjectNames(files, maps, areMapsWhole, scripts, findings);
  await checkTranslations(game, scripts, findings);
  checkCallbacks(scripts, callbacks, values, findings);
  checkGlobals(scripts, apis, callbacks, findings);
  checkColors(scripts, findings);
  names.checkAssigned(values, findings);
  for (const script of scripts.used) places.checkCalls(script);
  return findings.sorted();
}

/** The defaults, in place of a `game.json` that has an error. The edition is kept, or else taken to be the latest. */
async function standInConfig(files: GameFiles, findings: Findings): Promise<GameConfig> {
  const defaults = readGameConfig(new GameFiles({ ...files.manifest, files: {} }, files.read), KITS);
  const root = await findings.attempt(() => openConfig(files, "game.json"));
  const isFirst = root !== undefined && (root.raw("edition") ?? 1) === 1;
  return { ...defaults, edition: editionOf(isFirst ? 1 : LATEST_EDITION) };
}

/** One map, or a world and its maps. Of `inGame`, the findings of the game around them, it keeps theirs. */
export async function checkMap(files: GameFiles, path: string, inGame: Problem[] = []): Promise<Problem[]> {
  const findings = new Findings();
  const maps = await checkMaps(files, [path], findings);
  await findings.attempt(() => checkNullNumbers(files, findings));
  findings.add(...inGame.filter(({ file }) => maps.some((map) => map.path === file)));
  return findings.sorted();
}
