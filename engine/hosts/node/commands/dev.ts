// `moontile dev`: serves a game on localhost, or to the local network too, and sends each saved file to the open pages.

import { networkInterfaces } from "node:os";
import { formatProblem, messageOf } from "../../../errors/problem.ts";
import type { GameFiles } from "../../../formats/files/manifest.ts";
import type { Command } from "../command.ts";
import { GameFolder } from "../game-folder.ts";
import { LiveRoutes } from "../live-routes.ts";
import { writeTiledClasses } from "../project/tiled-classes.ts";
import { DEFAULT_PORT, type Listening, PortError, pageRoute, type Route, type ServeOptions, serve } from "../server.ts";

const PORTS_TO_TRY = 20;

async function serveOnFreePort(routes: Route[], options: ServeOptions): Promise<Listening> {
  for (let port = DEFAULT_PORT; port <= DEFAULT_PORT + PORTS_TO_TRY; port++) {
    try {
      return await serve(routes, port, { ...options, needsLocalhost: true });
    } catch (error) {
      if (!(error instanceof PortError)) throw error;
    }
  }
  // Windows reserves ports by the hundred.
  return serve(routes, 0, options);
}

/** This machine's IPv4 addresses on its networks, each with its adapter's name. */
function networkAddresses(): Map<string, string> {
  return new Map(
    Object.entries(networkInterfaces()).flatMap(([adapter, all = []]) =>
      all.filter((it) => it.family === "IPv4" && !it.internal).map((it) => [it.address, adapter] as const),
    ),
  );
}

function printNetwork(urls: string[], adapters: Map<string, string>): void {
  for (const url of urls) console.log(`On a phone, open ${url} (${adapters.get(new URL(url).hostname)})`);
  if (urls.length > 0) console.log("Anyone who can reach this machine can now read the game's files.");
  else console.error("This machine is on no network, so no phone can open the game. Connect it, and start again.");
}

/** `told` has the warnings that were printed before, and are not repeated on each save. */
async function updateClasses({ root }: GameFolder, files: GameFiles, told: Set<string>): Promise<void> {
  try {
    const { path, isChanged, warnings } = await writeTiledClasses(root, files);
    for (const text of warnings.map(formatProblem)) {
      if (!told.has(text)) console.error(text);
      told.add(text);
    }
    if (isChanged) console.log(`Wrote the classes in ${path}`);
  } catch (error) {
    console.error(`The classes were not updated: ${messageOf(error)}`);
  }
}

export const dev: Command = {
  target: "[GAME]",
  summary: "Serves a game on localhost, with hot reload.",
  options: {
    port: { value: "N", doc: `the port (the first free one from ${DEFAULT_PORT})` },
    host: { doc: "also serves it to your network, to play on a phone" },
    classes: { doc: "keeps the .tiled-project's classes up to date, as moontile classes does" },
  },
  example: "moontile dev my-game --port 8080",
  async run(args) {
    const port = args.integer("port", 0, 65_535);
    const folder = GameFolder.open(args.target ?? ".");
    const told = new Set<string>();
    const onChange = args.has("classes") ? (files: GameFiles) => updateClasses(folder, files, told) : undefined;
    await onChange?.(folder.scan());
    const routes = [pageRoute("dev"), ...new LiveRoutes(folder, console.error, onChange).routes];
    const adapters = args.has("host") ? networkAddresses() : new Map<string, string>();
    const options = { addresses: [...adapters.keys()], hasSignalling: true };
    const { url, networkUrls } = await (port === undefined
      ? serveOnFreePort(routes, options)
      : serve(routes, port, options));
    console.log(`Playing at ${url} (Ctrl+C stops)`);
    if (args.has("host")) printNetwork(networkUrls, adapters);
    return 0;
  },
};
