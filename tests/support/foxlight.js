// The grid kit's example game.

import { join } from "node:path";
import { ROOT } from "./files.js";

export const FOXLIGHT = join(ROOT, "examples/sokoban");
