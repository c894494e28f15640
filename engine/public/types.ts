/** A Lua value as JavaScript sees it. nil is `undefined`, and a table with the keys 1 to n is an array. */
export type LuaValue =
  undefined | boolean | number | bigint | string | Uint8Array | LuaValue[] | { [key: string]: LuaValue };

/**
 * Global tables of functions for a game's scripts: `{ Platform: { unlock(name) {} } }` gives them
 * `Platform.unlock(name)`. Arguments are `LuaValue`s, whatever a function declares, and what it throws becomes a
 * Lua error. A promise that it returns is not waited for, and gives nil.
 */
export type LuaFunctions = Record<string, Record<string, (...args: never[]) => unknown>>;

export interface StartOptions {
  /** It takes the width of its parent, and hears keys while it has the focus. */
  canvas: HTMLCanvasElement;
  /** The `game/` folder that `moontile build` or the Vite plugin makes. By default, the one beside the page. */
  url?: string | URL;
  functions?: LuaFunctions;
  /** Called while the game loads, with a number from 0 to 1. */
  onProgress?(fraction: number): void;
  /** Called once for each fault after which the game plays on. By default they go to `console.error`. */
  onError?(message: string): void;
}

export interface RunningGame {
  /** Ends the game, and frees its memory, sounds and listeners. The canvas can then take another. */
  stop(): void;
}
