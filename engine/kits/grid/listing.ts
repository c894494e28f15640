// The grid kit's name, actions and config keys. Every game downloads this file, and only games that name the kit load
// the rest.

import type { KitListing } from "../interface/kit.ts";

export const gridKit: KitListing = {
  name: "grid",
  actions: { undo: ["KeyZ", "KeyU", "Backspace", "PadB"], redo: ["KeyY", "PadY"], restart: ["KeyR", "PadBack"] },
  gameKeys: ["traits", "default_tile", "grid"],
  // A trait's value is stored as an ordinary variable.
  variableKeys: ["traits"],
  hasTileScripts: true,
  load: async () => (await import("./kit.ts")).kit,
};
