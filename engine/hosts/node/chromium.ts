// Finds and starts an installed Chrome or Chromium, for `moontile render` and the project's own tests.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { UsageError } from "./usage-error.ts";

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
  "microsoft-edge",
];

const FLAGS = [
  // Software WebGL gives the same pixels on every machine, with or without a GPU.
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];

export function findChromium(): string | undefined {
  const { CHROME_PATH, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH))
    throw new UsageError(`CHROME_PATH is ${CHROME_PATH}, but there is no such file`);
  const onWindows = [PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA].flatMap((folder) =>
    folder
      ? [join(folder, "Google/Chrome/Application/chrome.exe"), join(folder, "Microsoft/Edge/Application/msedge.exe")]
      : [],
  );
  const onMac = ["Google Chrome", "Chromium"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return CHROME_PATH || [...onPath, ...onMac, ...onWindows, chromium.executablePath()].find((file) => existsSync(file));
}

export async function launchChromium(flags: string[] = []): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new UsageError("this needs Chrome or Chromium: install one, or set CHROME_PATH to it");
  // It needs no screen, and has no WebGL if it is told of one that is gone, as after an SSH session.
  const { DISPLAY: _, WAYLAND_DISPLAY: __, ...env } = process.env;
  return chromium.launch({ executablePath, env, args: [...FLAGS, ...flags] });
}
