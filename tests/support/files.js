// Small games and their files, made on disk for one test.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { PNG } from "pngjs";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const YELLOW = [255, 255, 0, 255];
export const WHITE = [255, 255, 255, 255];
export const BLACK = [0, 0, 0, 255];

/** Writes strings and bytes as they are, and anything else as JSON. `null` deletes. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(folder, path);
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(file), { recursive: true });
    if (content === null) rmSync(file, { recursive: true });
    else writeFileSync(file, isRaw ? content : JSON.stringify(content, null, 2));
  }
}

/** A temporary folder that is removed when the test ends. */
export function makeFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "moontile-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** `color` is RGBA, or a function from x and y to RGBA. */
export function png(width, height, color) {
  const image = new PNG({ width, height });
  for (let i = 0; i < width * height; i++) {
    image.data.set(typeof color === "function" ? color(i % width, Math.floor(i / width)) : color, i * 4);
  }
  return PNG.sync.write(image);
}

const escapeXml = (value) => String(value).replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

export function attributes(values) {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeXml(value)}"`)
    .join("");
}

/** A value's type follows from it, unless it is given as `{ type, value }`. */
export function properties(values = {}) {
  const typeOf = (value) =>
    ({ boolean: "bool", string: "string" })[typeof value] ?? (Number.isInteger(value) ? "int" : "float");
  const rows = Object.entries(values).map(([name, value]) => {
    const typed = typeof value === "object" ? value : { type: typeOf(value), value };
    return `<property${attributes({ name, ...typed })}/>`;
  });
  return rows.length === 0 ? "" : `<properties>${rows.join("")}</properties>`;
}

/** An object is 16 by 16 at (0, 0) unless it says otherwise; `xml` goes inside it. Ids count from `firstId`. */
export function objectLayer(objects, { properties: own, firstId = 1, ...layer } = {}) {
  const rows = objects.map(({ properties: values, xml = "", ...object }, index) => {
    const all = { id: firstId + index, x: 0, y: 0, width: 16, height: 16, ...object };
    return `<object${attributes(all)}>${properties(values)}${xml}</object>`;
  });
  return `<objectgroup${attributes({ name: "objects", ...layer })}>${properties(own)}\n${rows.join("\n")}\n</objectgroup>`;
}

/** The tiles of `TILESET`, as `tileLayer` spells them: empty, solid, one-way, plain, and two slopes. */
const LEGEND = ".#=o/\\";

export function tileLayer(rows, { properties: own, ...layer } = {}) {
  const cells = rows.map((row) => [...row].map((char) => LEGEND.indexOf(char)).join(",")).join(",\n");
  const all = attributes({ name: "tiles", width: rows[0].length, height: rows.length, ...layer });
  return `<layer${all}>${properties(own)}<data encoding="csv">\n${cells}\n</data></layer>`;
}

const slope = (id, points) =>
  `<tile id="${id}"><objectgroup><object id="1" x="0" y="0"><polygon points="${points}"/></object></objectgroup></tile>`;

/** Five tiles of 16 pixels: red, green, blue, yellow and white. */
export const TILESET = {
  "assets/tiles.png": png(80, 16, (x) => [RED, GREEN, BLUE, YELLOW, WHITE][x >> 4]),
  "assets/tiles.tsx": `<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="tiles" tilewidth="16" tileheight="16" tilecount="5" columns="5">
<image source="tiles.png" width="80" height="16"/>
<tile id="0">${properties({ collides: true })}</tile>
<tile id="1">${properties({ semisolid: true })}</tile>
${slope(3, "0,16 16,0 16,16")}
${slope(4, "0,0 16,16 0,16")}
</tileset>`,
};

/** A map in `level/` that uses `TILESET`: `tiles`, then `objects`, then any more `layers`. */
export function tmx({ tiles, objects, layers = [], ...map } = {}) {
  const size = { width: tiles?.[0].length ?? 40, height: tiles?.length ?? 24, tilewidth: 16, tileheight: 16 };
  const all = [tiles && tileLayer(tiles), objects && objectLayer(objects), ...layers].filter(Boolean);
  return `<?xml version="1.0" encoding="UTF-8"?>
<map${attributes({ version: "1.10", orientation: "orthogonal", ...size, ...map })}>
<tileset firstgid="1" source="../assets/tiles.tsx"/>
${all.join("\n")}
</map>`;
}

/**
 * The files of a game. `scripts` maps folder names to their `main.lua`; unless `objects` says otherwise, the
 * map has one of each, side by side. `files` are added as they are, and the rest goes to `tmx`.
 */
export function gameFiles({ scripts = {}, files = {}, objects, ...map }) {
  const placed = objects ?? Object.keys(scripts).map((name, index) => ({ name, x: index * 32 }));
  const mains = Object.entries(scripts).map(([name, source]) => [`level/objects/${name}/main.lua`, source]);
  return { ...TILESET, "level/main.tmx": tmx({ objects: placed, ...map }), ...Object.fromEntries(mains), ...files };
}

export function makeGame(game) {
  return makeFolder(gameFiles(game));
}
