// Art and maps for picture tests. Every tile is lopsided, so a wrong flip, order or offset shows.

import { attributes, png } from "./files.js";

export const [FLIP_X, FLIP_Y, FLIP_DIAGONAL, TURN_120] = [2 ** 31, 2 ** 30, 2 ** 29, 2 ** 28];

/** Blocks of colour, with a clear corner and a translucent one. */
function paint(seed, width, height) {
  return (x, y) => {
    if (x >= width - 3 && y < 4) return [0, 0, 0, 0];
    const block = seed * 7 + (x >> 2) * 3 + (y >> 2) * 11;
    return [(block * 67) % 256, (block * 101 + 60) % 256, (seed * 83) % 256, x < 4 && y >= height - 3 ? 128 : 255];
  };
}

/** Four tiles in two rows, with magenta around them. */
function sheet(width, height, margin, spacing) {
  return png(margin + 2 * (width + spacing), margin + 2 * (height + spacing), (x, y) => {
    const [column, row] = [Math.floor((x - margin) / (width + spacing)), Math.floor((y - margin) / (height + spacing))];
    const [u, v] = [(x - margin) % (width + spacing), (y - margin) % (height + spacing)];
    const isTile = u >= 0 && v >= 0 && u < width && v < height;
    return isTile ? paint(1 + column + 2 * row, width, height)(u, v) : [255, 0, 255, 255];
  });
}

export const ART = {
  "square.png": sheet(16, 16, 0, 0),
  "tall.png": sheet(20, 28, 2, 3),
  "wide.png": png(24, 12, paint(5, 24, 12)),
  "small.png": png(8, 10, paint(6, 8, 10)),
  "keyed.png": png(16, 16, (x, y) => ((x + y) % 8 < 3 ? [255, 0, 255, 255] : paint(7, 16, 16)(x, y))),
};

export const tag = (name, values = {}, ...inside) =>
  `<${name}${attributes(values)}>${inside.flat().join("")}</${name}>`;
export const image = (source, values) => tag("image", { source, ...values });

/** Ids 1 to 4 are square, 5 to 8 tall, 9 is wide and 12 small. `values` and `inside` go to each tileset. */
export function tilesets(values = {}, ...inside) {
  const set = (own, ...rest) => tag("tileset", { name: `from ${own.firstgid}`, ...own, ...values }, ...inside, ...rest);
  const single = (id, source) => tag("tile", { id }, image(source));
  return [
    set({ firstgid: 1, tilewidth: 16, tileheight: 16 }, image("square.png")),
    set({ firstgid: 5, tilewidth: 20, tileheight: 28, margin: 2, spacing: 3 }, image("tall.png")),
    set({ firstgid: 9, tilewidth: 24, tileheight: 12, columns: 0 }, single(0, "wide.png"), single(3, "small.png")),
  ];
}

export function map(values, ...inside) {
  const grid = { orientation: "orthogonal", width: 6, height: 5, tilewidth: 16, tileheight: 16 };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag("map", { version: "1.8", ...grid, ...values }, ...inside)}`;
}

export function tiles(cells, { width = 6, height = 5, ...values } = {}) {
  const all = Array.from({ length: width * height }, (_, index) => cells[index] ?? 0);
  return tag("layer", { name: "tiles", width, height, ...values }, tag("data", { encoding: "csv" }, all.join()));
}

/** A layer of an infinite map, with 16 by 16 cells at each corner given. `cellAt` takes a column and a row. */
export function chunks(corners, cellAt, values = {}) {
  const chunk = ([x, y]) => {
    const cells = Array.from({ length: 256 }, (_, index) => cellAt(x + (index % 16), y + (index >> 4)));
    return tag("chunk", { x, y, width: 16, height: 16 }, cells.join());
  };
  return tag(
    "layer",
    { name: "tiles", width: 6, height: 5, ...values },
    tag("data", { encoding: "csv" }, corners.map(chunk)),
  );
}

export function objects(list, values = {}) {
  return tag(
    "objectgroup",
    { name: "objects", ...values },
    list.map(({ xml = "", ...object }) => tag("object", object, xml)),
  );
}
