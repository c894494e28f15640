// Makes the parts of a game, from the lowest layer up, and gives each the others that it uses. Where a lower part must
// tell a higher one of something, it gets a function here.

import { Appearances } from "../drawing/appearances.ts";
import { DrawCalls } from "../drawing/draw-calls.ts";
import type { DrawList } from "../drawing/draw-list.ts";
import { FrameBuilder } from "../drawing/frame-builder.ts";
import { LuaRenderer } from "../drawing/sprites/lua-renderer.ts";
import { ObjectSprites } from "../drawing/sprites/object-sprites.ts";
import { SheetLoader } from "../drawing/sprites/sheet-loader.ts";
import { SpriteErrors } from "../drawing/sprites/sprite-errors.ts";
import { TileSprites } from "../drawing/sprites/tile-sprites.ts";
import { TextureFiles } from "../drawing/texture-files.ts";
import { TextureRegistry } from "../drawing/texture-registry.ts";
import { WorldDrawer } from "../drawing/world-drawer.ts";
import { Log } from "../errors/log.ts";
import type { GameConfig } from "../formats/config/game-config.ts";
import { Compiler } from "../lua/compiler.ts";
import { Globals } from "../lua/globals.ts";
import { Modules } from "../lua/modules.ts";
import { Require } from "../lua/require.ts";
import { Sandbox } from "../lua/sandbox.ts";
import { Vm } from "../lua/vm.ts";
import type { Wasm } from "../lua/wasm.ts";
import { Bodies } from "../movement/bodies.ts";
import { Mover } from "../movement/mover.ts";
import { CompiledScripts } from "../project/compiled-scripts.ts";
import { FileFinder } from "../project/file-finder.ts";
import { MapStore } from "../project/map-store.ts";
import { ObjectConfigs } from "../project/object-configs.ts";
import { Project } from "../project/project.ts";
import { Bindings } from "../scripting/bindings/bindings.ts";
import { MemberAccess } from "../scripting/bindings/member-access.ts";
import { Crossing } from "../scripting/crossing.ts";
import { createKeys } from "../scripting/keys.ts";
import { LinkedVectors } from "../scripting/linked-vectors.ts";
import { Messages } from "../scripting/messages.ts";
import { Metatables } from "../scripting/metatables.ts";
import { NameHints } from "../scripting/name-hints.ts";
import type { ObjectObserver } from "../scripting/object-reader.ts";
import { ObjectReader } from "../scripting/object-reader.ts";
import { ObjectTable } from "../scripting/object-table.ts";
import { Scripts } from "../scripting/scripts.ts";
import { SharedFunctions } from "../scripting/shared-functions.ts";
import { StateCopies } from "../scripting/state-copies.ts";
import { Tasks } from "../scripting/tasks.ts";
import { LiveFields } from "../scripting/views/live-fields.ts";
import { TableViews } from "../scripting/views/table-views.ts";
import { ViewAccess } from "../scripting/views/view-access.ts";
import type { GameObject } from "../world/game-object.ts";
import { createSaves } from "../world/saves.ts";
import { ticksOf } from "../world/time.ts";
import { createWorld, TICKS_PER_SECOND } from "../world/world.ts";
import { CameraMover } from "./camera-mover.ts";
import { Contacts } from "./contacts.ts";
import { CANVASES, DATA_FILES, LIGHTS, LOOKS, SAVED_GAMES, SHADERS, VELOCITY, WALKS, WARNINGS } from "./features.ts";
import type { Game } from "./game.ts";
import type { GameOptions } from "./game-options.ts";
import type { Kit } from "./kit-hooks.ts";
import { Lifecycle } from "./lifecycle.ts";
import { MapLoader } from "./map-loader.ts";
import { MapsInPlay } from "./maps-in-play.ts";
import { ObjectMemory } from "./object-memory.ts";
import { Outbox } from "./outbox.ts";
import { PersistentObjects } from "./persistent-objects.ts";
import { Playbacks } from "./playbacks.ts";
import { ScriptStartup } from "./script-startup.ts";
import { playTick } from "./tick.ts";

/** A game with no Lua API, kits, states or map yet. */
export function assembleGame(wasm: Wasm, config: GameConfig, options: GameOptions): Game {
  const log = new Log(options);
  const seed = options.seed ?? config.seed ?? options.randomSeed();
  const { edition } = config;
  const kits: Kit[] = [];
  const undoExempt: Game["undoExempt"] = [];
  const world = createWorld();
  const stored = options.readSaves?.(config.id);
  world.saves = createSaves(stored?.entries);
  world.input = { ...world.input, saveProblem: stored?.problem };

  const vm = new Vm(wasm, config.limits);
  const globals = new Globals(vm);
  const clock = (): number => ticksOf(world, scripts.self) / TICKS_PER_SECOND;
  const sandbox = new Sandbox(vm, globals, { print: (line) => log.print(line), clock, seed });
  const compiler = new Compiler(vm);
  const modules = new Modules(vm, {
    pushChunk: (L, path, isRequired) => project.scripts.push(L, project.files, path, scripts.self, isRequired),
  });

  const maps = new MapStore(options.files, (problem) => log.report(problem));
  const compiled = new CompiledScripts(compiler, options.compile);
  const project: Project = new Project(options.files, config, maps, compiled, options.kits);
  const finder = new FileFinder(project, vm, log);
  new Require(
    sandbox.functions,
    globals,
    modules,
    finder.forRequire(() => scripts.self),
  ).defineGlobals();
  const configs = new ObjectConfigs(project, log);
  const bodies = new Bodies(world, vm, new Mover(() => project.config), (object, isResized) =>
    objectTable.writeBox(object, isResized),
  );
  const walks = WALKS.part(({ Walks }) => new Walks({ world, vm, bodies }));

  const keys = createKeys();
  const metatables = new Metatables(vm, keys);
  const hints = new NameHints(globals);
  const objectTable = new ObjectTable({
    vm,
    keys,
    metatables,
    writeKinematics: (object, bits) => kinematics?.variables.write(object, bits),
  });
  const observer: ObjectObserver = {
    onChange: (object) => appearances.markTouched(object),
    onCalled: (object) => appearances.readEarly(object),
    onVariablesChange(object, hasRenderer) {
      sprites.markChanged(object, hasRenderer);
      if (sprites.has(object)) appearances.markChanged(object);
      looks?.objects.markChanged(object);
      return kinematics?.variables.read(object);
    },
    onWatchedChange(object) {
      for (const kit of kits) kit.onChange?.(object);
    },
  };
  const views = new TableViews({ vm, keys, world, metatables, objectTable, undoExempt });
  const objectReader = new ObjectReader({ edition, vm, keys, world, metatables, objectTable, bodies, observer });
  const openState = (object: GameObject): void => startup.openState(object);
  const scripts = new Scripts({
    vm,
    keys,
    globals,
    sandbox,
    world,
    objectTable,
    objectReader,
    observer,
    hints,
    log,
    openState,
  });
  const functions: SharedFunctions = new SharedFunctions({
    vm,
    world,
    callHome: (L, id) => messages.callShared(L, id),
  });
  const links = new LinkedVectors({ vm, world, metatables, scripts, bodies });
  const crossing = new Crossing({ vm, world, metatables, objectTable, scripts, functions, links, views });
  const messages = new Messages({ vm, world, scripts, crossing, functions, views });
  const lostWrites = WARNINGS.code && new WARNINGS.code.LostWrites({ vm, project, scripts, log });
  const liveFields = new LiveFields({ vm, world, scripts, crossing, views });
  const viewAccess = new ViewAccess({
    vm,
    sandbox,
    world,
    metatables,
    objectTable,
    scripts,
    crossing,
    views,
    liveFields,
    lostWrites,
  });
  const strayNames =
    WARNINGS.code &&
    new WARNINGS.code.StrayNames({ keys, edition, vm, globals, project, objectTable, metatables, log });
  const members = new MemberAccess({ vm, metatables, hints, liveFields, lostWrites, strayNames });
  const bindings = new Bindings({ vm, globals, sandbox, world, metatables, members });
  const tasks: Tasks = new Tasks({
    vm,
    world,
    scripts,
    advanceMotion: (kind, id) => (kind === "walk" ? walks.advance(scripts.self) : cameraMover.pan(id)),
  });

  const textures = new TextureRegistry();
  const textureFiles = new TextureFiles(project, finder, textures);
  const sheets = new SheetLoader({ project, textures, log });
  const drawCalls = new DrawCalls({ vm, keys, metatables, scripts, bindings, textures });
  const luaRenderer = new LuaRenderer({
    vm,
    world,
    functions,
    keys,
    globals,
    modules,
    finder,
    objectTable,
    scripts,
    drawCalls,
  });
  const spriteErrors = new SpriteErrors(log);
  const sprites = new ObjectSprites({
    vm,
    views,
    keys,
    world,
    objectTable,
    messages,
    configs,
    sheets,
    luaRenderer,
    spriteErrors,
    kits,
  });
  const tileSprites = new TileSprites({
    world,
    project,
    configs,
    textures,
    sheets,
    spriteErrors,
    drawCalls,
    luaRenderer,
    kits,
  });
  const appearances = new Appearances({
    edition,
    vm,
    keys,
    world,
    metatables,
    objectTable,
    scripts,
    views,
    textures,
    sprites,
    onStatelessChange: (object) => looks?.objects.markChanged(object),
  });
  const shaders = SHADERS.code && new SHADERS.code.Shaders(project, log);
  const looks =
    LOOKS.code &&
    new LOOKS.code.Looks({
      edition,
      log,
      vm,
      keys,
      world,
      configs,
      finder,
      objectTable,
      views,
      textures,
      textureFiles,
      shaders,
    });
  const lights = looks && edition.hasLooks ? LIGHTS.code && new LIGHTS.code.Lights(world, looks) : undefined;
  const worldDrawer = new WorldDrawer({
    edition,
    vm,
    world,
    scripts,
    appearances,
    sprites,
    drawCalls,
    looks,
    lights,
    kits,
  });
  const onBuilt = (list: DrawList): void => canvases?.check(list);
  const frame = new FrameBuilder({
    world,
    project,
    textures,
    tileSprites,
    drawCalls,
    worldDrawer,
    looks,
    kits,
    onBuilt,
  });
  const canvases: Game["canvases"] =
    looks &&
    CANVASES.code &&
    new CANVASES.code.Canvases({ world, textures, drawCalls, frame, mistakes: looks.mistakes });

  const kinematics: Game["kinematics"] =
    VELOCITY.code && edition.hasVelocity
      ? new VELOCITY.code.KinematicObjects({
          vm,
          keys,
          globals,
          world,
          bodies,
          metatables,
          objectTable,
          objectReader,
          views,
          messages,
          looks,
          deleteObject: (object) => lifecycle.delete(object),
        })
      : undefined;
  const outbox = new Outbox();
  const playbacks = new Playbacks({ vm, world, scripts, finder, outbox });
  const startup = new ScriptStartup({
    vm,
    kinematics,
    strayNames,
    views,
    keys,
    world,
    project,
    modules,
    finder,
    configs,
    objectTable,
    objectReader,
    scripts,
    crossing,
    bindings,
    tasks,
    playbacks,
    kits,
  });
  const stateCopies = new StateCopies({ vm, scripts, crossing, views, log });
  const memory = new ObjectMemory({
    edition,
    vm,
    keys,
    world,
    objectTable,
    objectReader,
    scripts,
    stateCopies,
    startup,
  });
  const lifecycle = new Lifecycle({
    kinematics,
    memory,
    vm,
    views,
    keys,
    world,
    project,
    log,
    scripts,
    messages,
    functions,
    tasks,
    playbacks,
    startup,
    appearances,
    sprites,
    tileSprites,
  });
  const contacts = new Contacts({ vm, keys, world, scripts, log });
  const persistent = new PersistentObjects({ world, project, log, textures, memory, lifecycle });
  const savedGames = SAVED_GAMES.part(
    ({ SavedGames }) => new SavedGames({ vm, world, log, scripts, stateCopies, memory, persistent }),
  );
  const cameraMover = new CameraMover({ world, project, log });
  const mapsInPlay = new MapsInPlay({ world, project, log, textures, memory, persistent, lifecycle, cameraMover });
  const mapLoader = new MapLoader({
    world,
    project,
    log,
    bodies,
    messages,
    stateCopies,
    memory,
    persistent,
    lifecycle,
    cameraMover,
    mapsInPlay,
    playbacks,
    kits,
  });

  const game: Game = {
    tick: (input) => playTick(game, input),
    draw() {
      for (const kit of kits) kit.beginFrame?.();
      const list = frame.build();
      for (const kit of kits) kit.endFrame?.();
      return list;
    },
    seed,
    log,
    world,
    bodies,
    walks,
    vm,
    globals,
    sandbox,
    compiler,
    modules,
    project,
    finder,
    configs,
    dataFiles: DATA_FILES.part(({ DataFiles }) => new DataFiles(project, finder, log)),
    keys,
    metatables,
    objectTable,
    objectReader,
    scripts,
    functions,
    links,
    crossing,
    messages,
    bindings,
    tasks,
    textures,
    textureFiles,
    sheets,
    drawCalls,
    luaRenderer,
    spriteErrors,
    sprites,
    tileSprites,
    appearances,
    looks,
    worldDrawer,
    frame,
    canvases,
    outbox,
    playbacks,
    memory,
    startup,
    lifecycle,
    kinematics,
    contacts,
    cameraMover,
    mapsInPlay,
    mapLoader,
    savedGames,
    kits,
    undoExempt,
    edition,
    views,
    viewAccess,
    lostWrites,
  };
  return game;
}
