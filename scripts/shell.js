import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a command in the repository's root, with its output on stderr. Returns whether it succeeded.
 * @param {string} command
 * @param {string[]} args
 * @returns {boolean}
 */
export function attempt(command, args) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === "win32" && command === "npm";
  return spawnSync(command, args, { cwd: ROOT, stdio: ["ignore", 2, 2], shell }).status === 0;
}

/**
 * Like `attempt`, but a failure ends the process.
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
export function run(command, args) {
  if (attempt(command, args)) return;
  console.error(`Failed: ${command} ${args.join(" ")}`);
  process.exit(1);
}
