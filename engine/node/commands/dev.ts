import type { Command } from "../command.ts";
import { GameFolder } from "../game-folder.ts";
import { LiveRoutes } from "../live-routes.ts";
import { type Listening, PortError, pageRoute, type Route, serve } from "../server.ts";

const DEFAULT_PORT = 5173;
const PORTS_TO_TRY = 20;

async function serveOnFreePort(routes: Route[], port = DEFAULT_PORT): Promise<Listening> {
  try {
    return await serve(routes, port);
  } catch (error) {
    if (!(error instanceof PortError) || port >= DEFAULT_PORT + PORTS_TO_TRY) throw error;
    return serveOnFreePort(routes, port + 1);
  }
}

export const dev: Command = {
  target: "[GAME]",
  summary: "Serves a game on localhost, with hot reload.",
  options: { port: { value: "N", doc: `the port (the first free one from ${DEFAULT_PORT})` } },
  example: "moontile dev my-game --port 8080",
  async run(args) {
    const port = args.integer("port", 0, 65_535);
    const folder = GameFolder.open(args.target ?? ".");
    const routes = [pageRoute("dev"), ...new LiveRoutes(folder, console.error).routes];
    const { url } = await (port === undefined ? serveOnFreePort(routes) : serve(routes, port));
    console.log(`Playing at ${url} (Ctrl+C stops)`);
    return 0;
  },
};
