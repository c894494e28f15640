// Runs the benchmark's TypeScript under Node.

import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";

await runnerImport(fileURLToPath(new URL("main.ts", import.meta.url)), { logLevel: "warn" });
