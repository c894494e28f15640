// The globals `require` and `package`. `require` takes a name to one of the game's files, or to a loader that a script
// has put in `package.preload` or `package.searchers`. A state has no `package` table until a script asks for it.

import { ScriptError } from "../errors/script-error.ts";
import type { Globals } from "./globals.ts";
import type { LibraryFunctions } from "./library-functions.ts";
import { LIBRARIES, LOADED, type Module, type Modules } from "./modules.ts";
import { registryKey } from "./stack.ts";
import type { Vm } from "./vm.ts";
import type { Thread } from "./wasm.ts";

/** Finds files for the running state. */
export interface ModuleFinder {
  /** The module that a name means, if any. `paths` are more files to try, after the usual places. */
  find(name: string, paths: string[]): Module | undefined;
  /** The error for a name that `find` did not find, which says where it looked. */
  missing(name: string, paths: string[]): ScriptError;
  /** The usual places, in the form of `package.path`. */
  searchPath(): string;
  /** Whether the game has a file at a path that is made from `package.path`. */
  exists(path: string): boolean;
}

const PACKAGE = registryKey();
const PRELOAD = registryKey();
/** For each name that is a second spelling of a module, the value that `require` last put in `package.loaded` for it. */
const SPELLINGS = registryKey();

const SEARCH_COST = 200;
const COST_PER_PATH_BYTE = 100;

export class Require {
  private readonly vm: Vm;
  /** The pointers of the two searchers that `package.searchers` starts with, and of the loader of a file. */
  private readonly searchPreload: number;
  private readonly searchFiles: number;
  private readonly loadFile: number;

  constructor(
    private readonly functions: LibraryFunctions,
    private readonly globals: Globals,
    private readonly modules: Modules,
    private readonly finder: ModuleFinder,
  ) {
    this.vm = functions.vm;
    const { vm } = this;
    this.searchPreload = vm.register((L) => this.findPreloaded(L));
    this.searchFiles = vm.register((L) => this.findLoaderOfFile(L));
    this.loadFile = vm.register((L) => {
      const name = functions.text(L, 1);
      const module = this.findFile(L, name);
      if (!module) throw this.missing(L, name);
      modules.run(L, module);
      return 1;
    });
  }

  defineGlobals(): void {
    const { vm, functions, globals } = this;
    const require = vm.register((L) => this.require(L));
    const library = functions.define("package", { searchpath: (L) => this.searchpath(L) });
    globals.define("require", (L) => vm.stack.pushFunction(L, require));
    globals.define("package", (L) => {
      this.pushPackage(L);
      functions.setFields(L, library);
    });
  }

  private pushPackage(L: Thread): void {
    const { heap, stack } = this.vm;
    stack.reserve(L, 16);
    stack.pushRegistryTable(L, PACKAGE);
    const texts = { config: "/\n;\n?\n!\n-\n", path: this.finder.searchPath(), cpath: "" };
    for (const [name, text] of Object.entries(texts)) {
      stack.pushString(L, text);
      stack.setField(L, name);
    }
    stack.pushRegistryTable(L, PRELOAD);
    stack.setField(L, "preload");
    stack.pushTable(L, 2);
    [this.searchPreload, this.searchFiles].forEach((searcher, index) => {
      stack.pushFunction(L, searcher);
      stack.setField(L, index + 1);
    });
    stack.setField(L, "searchers");

    stack.pushRegistryTable(L, LOADED);
    for (const name of LIBRARIES) {
      if (!this.isLibrary(name)) continue;
      if (name === "package") stack.pushCopy(L, -2);
      else this.pushGlobal(L, name);
      if (heap.isTable(stack.slot(L, -1))) stack.setField(L, name);
      else stack.pop(L);
    }
    stack.setField(L, "loaded");
  }

  /** A game may have a module of its own called `io`, which then comes first. */
  private isLibrary(name: string): boolean {
    return LIBRARIES.includes(name) && !(name === "io" && this.finder.find(name, []));
  }

  private pushGlobal(L: Thread, name: string): void {
    const { c, stack } = this.vm;
    this.globals.push(L);
    stack.pushString(L, name);
    c.lua_gettable(L, -2);
    stack.dropUnderTop(L);
  }

  private require(L: Thread): number {
    const { heap, stack } = this.vm;
    const slot = stack.slot(L, 1);
    if (!heap.isString(slot))
      throw new ScriptError(`require: argument 1 (name) must be a string, not ${heap.typeName(slot)}`);
    const name = this.functions.text(L, 1);
    stack.pushRegistryTable(L, LOADED);
    const isLoaded = stack.getField(L, -1, name);
    // A second spelling is looked up afresh, since a hot reload changes only the entry under the module's own name.
    if (isLoaded && !this.isLastResultOfSpelling(L, name)) return 1;
    if (this.isLibrary(name)) this.pushGlobal(L, name);
    else this.search(L, name, isLoaded);
    return 1;
  }

  /** Whether the value on top is what `require` last gave for a second spelling, and so not a script's own choice. */
  private isLastResultOfSpelling(L: Thread, name: string): boolean {
    const { c, stack } = this.vm;
    if (!stack.recall(L, SPELLINGS)) return false;
    stack.getField(L, -1, name);
    const isSame = c.lua_rawequal(L, -1, -3) !== 0;
    stack.pop(L, 2);
    return isSame;
  }

  /** Asks each searcher in turn, and pushes the module that the first to know the name gives. */
  private search(L: Thread, name: string, isLoaded: boolean): void {
    const { c, heap, stack } = this.vm;
    let reasons = "";
    if (!this.pushPackageField(L, "searchers")) {
      if (this.requireFile(L, name, isLoaded)) return;
      throw this.missing(L, name);
    }
    if (!heap.isTable(stack.slot(L, -1))) throw new ScriptError("'package.searchers' must be a table");
    const searchers = stack.top(L);
    for (let index = 1; stack.getField(L, searchers, index); index++, stack.setTop(L, searchers)) {
      this.vm.charge(SEARCH_COST);
      if (c.lua_tocfunction(L, -1) === this.searchFiles) {
        if (this.requireFile(L, name, isLoaded)) return;
        continue;
      }
      stack.pushCopy(L, 1);
      c.lua_callk(L, 1, 2, 0, 0);
      if (heap.isFunction(stack.slot(L, -2))) {
        this.callLoader(L, name);
        return;
      }
      if (heap.isString(stack.slot(L, -2))) reasons += `\n\t${this.functions.text(L, -2)}`;
    }
    throw new ScriptError(this.missing(L, name).message + reasons);
  }

  /** Calls the loader under the top value, which is the loader's second argument. Pushes the module. */
  private callLoader(L: Thread, name: string): void {
    const { c, stack } = this.vm;
    stack.pushCopy(L, 1);
    stack.swap(L);
    c.lua_callk(L, 2, 1, 0, 0);
    this.modules.keepLoaded(L, name);
  }

  /** Pushes the module in the file that a name means, and returns true, if there is such a file. */
  private requireFile(L: Thread, name: string, isLoaded: boolean): boolean {
    const { stack } = this.vm;
    const module = this.findFile(L, name);
    if (!module) return false;
    const isSecondSpelling = module.spelling !== undefined && module.spelling !== module.name;
    if (isSecondSpelling && !isLoaded && stack.recall(L, SPELLINGS) && stack.getField(L, -1, name)) {
      // A script has cleared this spelling in `package.loaded`, to have the file run again.
      stack.pushNil(L);
      this.modules.store(L, LOADED, module.name);
    }
    this.modules.runOnce(L, module);
    if (isSecondSpelling) for (const table of [LOADED, SPELLINGS]) this.modules.store(L, table, name);
    return true;
  }

  private findFile(L: Thread, name: string): Module | undefined {
    return this.finder.find(name, this.pathsFor(L, name));
  }

  private missing(L: Thread, name: string): ScriptError {
    return this.finder.missing(name, this.pathsFor(L, name));
  }

  /** The files that `package.path` gives for a name, apart from the usual places. */
  private pathsFor(L: Thread, name: string): string[] {
    if (!this.pushPackageField(L, "path")) return [];
    const { heap, stack } = this.vm;
    if (!heap.isString(stack.slot(L, -1))) throw new ScriptError("'package.path' must be a string");
    const path = this.functions.text(L, -1).replace(this.finder.searchPath(), "");
    stack.pop(L);
    return this.fillIn(path, name.replaceAll(".", "/"));
  }

  /** Puts a name in the place of each `?` in a list of templates. */
  private fillIn(templates: string, name: string): string[] {
    this.vm.charge(templates.length * (name.length + COST_PER_PATH_BYTE));
    return templates.split(";").flatMap((template) => (template ? template.split("?").join(name) : []));
  }

  /** Pushes a field of `package` and returns true, or does neither if the state has no `package` yet. */
  private pushPackageField(L: Thread, name: string): boolean {
    const { stack } = this.vm;
    if (!stack.recall(L, PACKAGE)) return false;
    stack.getField(L, -1, name);
    stack.dropUnderTop(L);
    return true;
  }

  private findPreloaded(L: Thread): number {
    const { stack } = this.vm;
    stack.pushRegistryTable(L, PRELOAD);
    stack.pushCopy(L, 1);
    this.vm.c.lua_gettable(L, -2);
    if (this.vm.heap.isNil(stack.slot(L, -1))) return 0;
    stack.pushString(L, ":preload:");
    return 2;
  }

  /** What a script gets when it calls the searcher of files itself. */
  private findLoaderOfFile(L: Thread): number {
    const module = this.findFile(L, this.functions.text(L, 1));
    if (!module) return 0;
    this.vm.stack.pushFunction(L, this.loadFile);
    this.vm.stack.pushString(L, module.path);
    return 2;
  }

  private searchpath(L: Thread): number {
    const { stack } = this.vm;
    const [name, path, separator, replacement] = [undefined, undefined, ".", "/"].map((fallback, index) =>
      this.functions.text(L, index + 1, fallback),
    );
    this.vm.charge(name.length * replacement.length);
    const paths = this.fillIn(path, separator ? name.split(separator).join(replacement) : name);
    const found = paths.find((it) => this.finder.exists(it));
    if (found === undefined) stack.pushNil(L);
    stack.pushString(L, found ?? paths.map((it) => `no file '${it}'`).join("\n\t"));
    return found === undefined ? 2 : 1;
  }
}
