// The text of every wasm module of the engine's own. Only `scripts/assemble.js` reads it: the engine imports the result.

export { ALLOCATOR_TEXT } from "./allocator.ts";
export { NAN_PRINTER_TEXT } from "./nan.ts";
export { OBJECT_WATCH_TEXT } from "./object-watch.ts";
export { VECTOR_METHODS_TEXT } from "./vector-methods.ts";
export { VECTORS_TEXT } from "./vectors.ts";
