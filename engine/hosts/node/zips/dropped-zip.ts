// Unpacks a zip that was dropped on the dev page, and sends its files straight back. The server keeps nothing and
// writes nothing, so only that page sees them.

import type { IncomingMessage, ServerResponse } from "node:http";
import { send } from "../server.ts";
import { PACKAGE_FOLDERS } from "./package-folders.ts";
import { unpackZip } from "./zip-contents.ts";
import { MAX_ZIP_BYTES, ZIP_TOO_LARGE } from "./zip-file.ts";

/** The request's body is the zip, and its `path` parameter is where the zip would lie in the game. */
export async function unpackDroppedZip(request: IncomingMessage, response: ServerResponse): Promise<true> {
  const path = new URLSearchParams(request.url?.split("?")[1]).get("path") ?? "";
  const [, folder] = /^(.*)\/[^/\\\p{Cc}]{1,250}\.zip$/iu.exec(path) ?? [];
  const parts: Buffer[] = [];
  let length = 0;
  for await (const part of request) {
    length += part.length;
    if (length <= MAX_ZIP_BYTES) parts.push(part);
  }
  if (!PACKAGE_FOLDERS.includes(folder)) return send(response, 400, "this is not the name of a zip");
  if (length > MAX_ZIP_BYTES) return send(response, 413, ZIP_TOO_LARGE);
  return send(response, 200, JSON.stringify(await unpackZip(path, Buffer.concat(parts))), "json");
}
