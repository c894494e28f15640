// The files that let VS Code debug a game. It knows a debugger only through an extension, so one is written into the
// game's own folder. That has no code of its own: it names `moontile debug`, and allows breakpoints in Lua.

import { fileURLToPath } from "node:url";
import { ATTACH_KEYS, LAUNCH_KEYS } from "../debug/launch-keys.ts";
import { DEFAULT_PORT } from "../server.ts";
import { jsonText } from "./editor-files.ts";

const FOLDER = ".vscode/extensions/moontile-debugger";
const COMMAND = fileURLToPath(new URL("../../../../dist/public/cli.js", import.meta.url));

/** One of the names that VS Code fills in. */
const variable = (name: string): string => `\${${name}}`;
const game = variable("workspaceFolder");

const CONFIGURATIONS = [
  { type: "moontile", request: "attach", name: "Attach to the page", url: `http://localhost:${DEFAULT_PORT}/` },
  { type: "moontile", request: "launch", name: "Play with no browser", game },
  { type: "moontile", request: "launch", name: "Run this test or replay", game, test: variable("file") },
];

/** They are the user's once they are written. */
export const LAUNCH_FILES = { ".vscode/launch.json": jsonText({ version: "0.2.0", configurations: CONFIGURATIONS }) };

/** By path. They follow the engine's version, so each run replaces them. */
export function debuggerExtension(): Record<string, string> {
  const debuggers = [
    {
      type: "moontile",
      label: "Moontile",
      languages: ["lua"],
      runtime: "node",
      program: "./adapter.cjs",
      configurationAttributes: { launch: { properties: LAUNCH_KEYS }, attach: { properties: ATTACH_KEYS } },
      initialConfigurations: CONFIGURATIONS,
    },
  ];
  return {
    [`${FOLDER}/package.json`]: jsonText({
      name: "moontile-debugger",
      displayName: "Moontile Debugger",
      description: "Debugs this game's Lua, forwards and backwards.",
      publisher: "moontile",
      version: "1.0.0",
      engines: { vscode: "^1.89.0" },
      categories: ["Debuggers"],
      contributes: { breakpoints: [{ language: "lua" }], debuggers },
    }),
    [`${FOLDER}/adapter.cjs`]: `// Starts \`moontile debug\`: the game's own copy if it has one, or else the one that wrote this file.
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");

const game = join(__dirname, "../../..");
const command = [join(game, "node_modules/moontile/dist/public/cli.js"), ${JSON.stringify(COMMAND)}].find(existsSync);
if (!command) throw new Error("Moontile was not found. Run: npx moontile editors");
process.argv.splice(2, Infinity, "debug", game);
import(pathToFileURL(command).href);
`,
  };
}
