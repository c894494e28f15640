// Replays on their way to and from the user's disk.

import { FileError } from "../files/problem.ts";
import { decodeText } from "../files/text.ts";
import { formatReplay, parseReplay, type Replay } from "../history/replay.ts";
import { element } from "./dom.ts";

/** A video that is dropped by mistake must not be read. */
const MAX_MEGABYTES = 256;
/** Browsers read the file some time after the click. */
const KEEP_MS = 60_000;

export function downloadReplay(replay: Replay, title: string): void {
  const name = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["game"];
  const href = URL.createObjectURL(new Blob([formatReplay(replay)], { type: "application/octet-stream" }));
  element("a", { href, download: `${name.join("-")}-${replay.frames.length}.replay` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

export async function readReplay(file: File): Promise<Replay> {
  if (file.size > MAX_MEGABYTES * 2 ** 20)
    throw new FileError({ file: file.name }, `this is over ${MAX_MEGABYTES} MB, which is too large for a replay`);
  return parseReplay(decodeText(new Uint8Array(await file.arrayBuffer()), file.name), file.name);
}
