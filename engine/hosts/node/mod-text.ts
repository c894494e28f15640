// Decodes the scripts and animations of kits' packages. Their authors' editors often save in a Windows code page, and
// Lua takes any bytes, so a published mod may have some that are not UTF-8.

import { decodeText } from "../../formats/files/text.ts";
import { packageFolderOf } from "./zips/package-folders.ts";

/** In text read as Latin-1: the bytes of one UTF-8 character that is not ASCII, or else one stray byte. */
const NOT_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Reads a script or animation. In a package, each byte that is not part of a UTF-8 character is Windows-1252. */
export function decodeScript(bytes: Uint8Array, path: string): string {
  try {
    return decodeText(bytes, path);
  } catch (error) {
    // A zero means UTF-16, or no text at all.
    if (!packageFolderOf(path) || bytes.includes(0)) throw error;
    // Streaming keeps Node off a shortcut that reads Windows-1252 as Latin-1.
    const western = new TextDecoder("windows-1252");
    const decode = (run: string): string => {
      const own = Buffer.from(run, "latin1");
      return own.length > 1 ? own.toString("utf8") : western.decode(own, { stream: true });
    };
    return decodeText(Buffer.from(Buffer.from(bytes).toString("latin1").replace(NOT_ASCII, decode)), path);
  }
}
