// Serves a page, the engine's bundles and a game's files, on localhost only unless it is given other addresses of this machine.

import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type RequestListener, type Server, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import type { GameFiles } from "../../formats/files/manifest.ts";
import { extensionOf } from "../../formats/files/path.ts";
import { pageHtml } from "./page.ts";
import type { Upgrade } from "./signalling.ts";
import { UsageError } from "./usage-error.ts";

/** Where `npm run build` puts the browser's code. */
export const WEB_FOLDER = new URL("../../../dist/web/", import.meta.url);

/** The first port that `moontile dev` tries. */
export const DEFAULT_PORT = 5173;

/** PeerJS adds the last part to the address that a page gives it. */
const SIGNALLING_PATH = "/game/peerjs";

const TYPES: Record<string, string> = {
  html: "text/html; charset=utf-8",
  js: "text/javascript",
  json: "application/json",
  wasm: "application/wasm",
};

/** Answers a request and returns true, or leaves it to the next route. */
export type Route = (path: string, request: IncomingMessage, response: ServerResponse) => boolean | Promise<boolean>;

export function send(response: ServerResponse, status: number, body: string | Uint8Array, extension = ""): true {
  response.writeHead(status, {
    "content-type":
      TYPES[extension] ?? (typeof body === "string" ? "text/plain; charset=utf-8" : "application/octet-stream"),
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
  response.end(body);
  return true;
}

/** Serves the page at `/`, which runs one of the engine's bundles, and the bundles. */
export function pageRoute(bundle: string): Route {
  return async (path, _request, response) => {
    if (path === "/" || path === "/index.html")
      return send(response, 200, pageHtml("Moontile", `engine/${bundle}.js`), "html");
    const name = path.startsWith("/engine/") && readdirSync(WEB_FOLDER).find((it) => path === `/engine/${it}`);
    return name ? send(response, 200, await readFile(new URL(name, WEB_FOLDER)), extensionOf(name)) : false;
  };
}

/** Serves the manifest, and the files in it. They are asked for by version, so no request ever names a path on disk. */
export function gameRoute(current: () => GameFiles): Route {
  return async (path, _request, response) => {
    if (!path.startsWith("/game/")) return false;
    const files = current();
    if (path === "/game/manifest.json") return send(response, 200, JSON.stringify(files.manifest), "json");
    const file = files.paths().find((it) => path === `/game/files/${files.get(it)?.version}`);
    return file === undefined ? false : send(response, 200, await files.read(file));
  };
}

/** Returns false if no route takes the request. */
export async function answer(
  routes: Route[],
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  try {
    for (const route of routes) if (await route(path, request, response)) return true;
    return false;
  } catch (error) {
    return response.headersSent || send(response, 500, String(error));
  }
}

export interface Listening {
  /** The server on 127.0.0.1. */
  server: Server;
  url: string;
  /** An address for each of `ServeOptions.addresses` that could be opened. */
  networkUrls: string[];
  close(): Promise<void>;
}

export interface ServeOptions {
  /** IPv4 addresses of this machine on which to answer too. */
  addresses?: string[];
  /** Refuses a port that another program has on `[::1]`. Otherwise `url` then names 127.0.0.1, and not localhost. */
  needsLocalhost?: boolean;
  /** Whether pages can find each other through it, for online play. */
  hasSignalling?: boolean;
}

/** Starts a server. Port 0 takes any free one. Throws a `PortError` if the port cannot be had. */
export async function serve(routes: Route[], wanted: number, options: ServeOptions = {}): Promise<Listening> {
  const { addresses = [], needsLocalhost = false } = options;
  const listener: RequestListener = async (request, response) => {
    if (!isOwnRequest(request, addresses))
      return void send(response, 403, "This server answers only at the addresses that it printed.");
    const [path] = (request.url ?? "/").split("?");
    if (!(await answer(routes, path, request, response))) send(response, 404, "Not found.");
  };
  const servers: Server[] = [];
  const upgraded = new Set<Duplex>();
  let signalling: Promise<Upgrade> | undefined;
  const onUpgrade: Upgrade = (request, socket, head) => {
    upgraded.add(socket.on("error", () => {}).on("close", () => upgraded.delete(socket)));
    const isOwn = isOwnRequest(request, addresses);
    if (!isOwn || !options.hasSignalling || !request.url?.startsWith(`${SIGNALLING_PATH}?`))
      return void socket.end(`HTTP/1.1 ${isOwn ? "404 Not Found" : "403 Forbidden"}\r\nconnection: close\r\n\r\n`);
    signalling ??= import("./signalling.ts").then(({ startSignalling }) => startSignalling());
    void signalling.then((upgrade) => upgrade(request, socket, head));
  };
  const close = async (): Promise<void> => {
    for (const socket of upgraded) socket.destroy();
    for (const server of servers) server.closeAllConnections();
    await Promise.all(servers.map((server) => new Promise((resolve) => server.close(resolve))));
  };
  /** Resolves to the error's code if it fails. */
  const listen = (address: string, port: number): Promise<string | undefined> =>
    new Promise((resolve) => {
      const server = createServer(listener).on("upgrade", onUpgrade);
      server.once("error", (error: NodeJS.ErrnoException) => resolve(error.code ?? error.message));
      server.listen(port, address, () => {
        servers.push(server);
        resolve(undefined);
      });
    });
  const refuse = async (port: number, code: string): Promise<never> => {
    await close();
    const cause = code === "EADDRINUSE" ? "is in use" : `cannot be opened (${code})`;
    throw new PortError(`port ${port} ${cause}; choose another with --port`);
  };

  const failure = await listen("127.0.0.1", wanted);
  if (failure) await refuse(wanted, failure);
  const [server] = servers;
  const bound = server.address();
  const port = typeof bound === "object" && bound ? bound.port : wanted;
  // A browser tries `[::1]` first for localhost, so that name is ours only if no other program is there.
  const ipv6Failure = await listen("::1", port);
  const isShared = ipv6Failure === "EADDRINUSE" || ipv6Failure === "EACCES";
  if (isShared && needsLocalhost) await refuse(port, ipv6Failure);
  const networkUrls: string[] = [];
  for (const address of addresses) {
    const code = await listen(address, port);
    if (code === undefined) networkUrls.push(`http://${address}:${port}/`);
    // An adapter that is listed may still be down.
    else if (code !== "EADDRNOTAVAIL") await refuse(port, code);
  }
  return { server, url: `http://${isShared ? "127.0.0.1" : "localhost"}:${port}/`, networkUrls, close };
}

/** Another site can point its own name at one of our addresses, or post here from the user's browser. */
function isOwnRequest({ headers }: IncomingMessage, addresses: string[]): boolean {
  const { host = "", origin = `http://${host}` } = headers;
  const name = host.replace(/:\d+$/, "");
  const isOwnName = /^((.+\.)?localhost|127\.0\.0\.1|\[::1\])$/.test(name) || addresses.includes(name);
  return isOwnName && origin === `http://${host}`;
}

export class PortError extends UsageError {}
