// What a Lua state keeps of each file that it has run, for hot reload: a function whose upvalues are the file's
// top-level locals, and the file's globals. This file finds them, and brings their names up to date after a save.

import type { Game } from "../../game/game.ts";
import { pushClosure, pushJoined, type UpvalueSource, upvalueSource } from "../../lua/closures.ts";
import { CHUNKS, TOP_LEVEL_LOCALS } from "../../lua/modules.ts";
import type { Thread } from "../../lua/wasm.ts";
import type { Variable } from "./renames.ts";
import type { Version } from "./version.ts";

export type LuaParts = Pick<Game, "vm" | "compiler" | "globals" | "modules">;

/** One time that a state has run a file. There are several only of a file that a kit includes. */
export class FileRun {
  constructor(
    private readonly parts: LuaParts,
    private readonly L: Thread,
    /** The run's key in the registry's tables of files. */
    readonly key: string,
  ) {}

  /** A file whose top level has not run to its end in the state has no run. */
  static allOf(parts: LuaParts, L: Thread, path: string): FileRun[] {
    return parts.modules.runsOf(L, path).map((key) => new FileRun(parts, L, key));
  }

  get locals(): UpvalueSource | undefined {
    return this.closureIn(TOP_LEVEL_LOCALS);
  }

  /** The address of the function of `locals`, or 0. It is quicker to get, having no names. */
  get localsFunction(): number {
    return this.addressIn(TOP_LEVEL_LOCALS);
  }

  /** Only a file with globals of its own has its chunk kept. They are the chunk's one upvalue. */
  get chunk(): UpvalueSource | undefined {
    return this.closureIn(CHUNKS);
  }

  pushGlobals(): void {
    const { L, chunk } = this;
    if (chunk) this.pushUpvalue(chunk, 0);
    else this.parts.globals.push(L);
  }

  /** Gives the run a new version's variables. Those that it had, under any name, keep their values; new locals are nil. */
  adopt({ localsFunction, renames }: Version): void {
    const { L, locals: old } = this;
    const { c, stack } = this.parts.vm;
    if (!old || (renames.length === 0 && old.names.join() === localsFunction.upvalues.join())) return;
    // A local that stays one is the same variable under its new name. Other values are carried over on the stack.
    const moves = renames.filter(({ from, to }) => !from.isLocal || !to.isLocal);
    stack.reserve(L, moves.length + 8);
    for (const { from } of moves) this.take(from, old);
    const newName = (name: string): string =>
      renames.find(({ from, to }) => from.isLocal && to.isLocal && from.name === name)?.to.name ?? name;
    const renamed = { ...old, names: old.names.map(newName) };
    stack.pushRegistryTable(L, TOP_LEVEL_LOCALS);
    pushJoined(this.parts, L, localsFunction, () => renamed);
    stack.setField(L, this.key);
    stack.pop(L);
    for (const { to } of moves.toReversed()) {
      if (to.isLocal) pushClosure(stack, L, this.locals?.closure ?? 0);
      else this.pushGlobals();
      stack.swap(L);
      if (to.isLocal) c.lua_setupvalue(L, -2, localsFunction.upvalues.indexOf(to.name) + 1);
      else stack.setField(L, to.name);
      stack.pop(L);
    }
  }

  /** Pushes a variable's value. A global is left nil. */
  private take({ name, isLocal }: Variable, locals: UpvalueSource): void {
    const { L } = this;
    const { stack } = this.parts.vm;
    if (isLocal) {
      this.pushUpvalue(locals, locals.names.indexOf(name));
      return;
    }
    this.pushGlobals();
    stack.getField(L, -1, name);
    stack.pushCopy(L, -2);
    stack.pushNil(L);
    stack.setField(L, name);
    stack.pop(L);
    stack.dropUnderTop(L);
  }

  private pushUpvalue({ closure }: UpvalueSource, index: number): void {
    const { c, stack } = this.parts.vm;
    pushClosure(stack, this.L, closure);
    if (c.lua_getupvalue(this.L, -1, index + 1) === 0) stack.pushNil(this.L);
    stack.dropUnderTop(this.L);
  }

  private closureIn(table: number): UpvalueSource | undefined {
    const closure = this.addressIn(table);
    return closure === 0 ? undefined : upvalueSource(this.parts.vm.heap, closure);
  }

  private addressIn(table: number): number {
    const { L } = this;
    const { heap, stack } = this.parts.vm;
    if (!stack.recall(L, table)) return 0;
    const closure = stack.getField(L, -1, this.key) ? heap.word(stack.slot(L, -1)) : 0;
    stack.pop(L, 2);
    return closure;
  }
}
