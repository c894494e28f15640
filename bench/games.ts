// The files of the games that are measured.

import { deflateSync } from "node:zlib";
import { PNG } from "pngjs";
import { noise } from "../engine/world/noise.ts";
import { BOUNCE, SPRITE_SIZE, VIEW } from "./page/scene.ts";

export type Files = Record<string, string | Uint8Array>;

const TILE = 16;
const TILES = 16;

function picture(width: number, height: number): Uint8Array {
  const image = new PNG({ width, height });
  image.data.forEach((_, index) => {
    image.data[index] = index % 4 === 3 ? 255 : noise(index) * 256;
  });
  return PNG.sync.write(image);
}

function map(columns: number, rows: number, layers: string[]): string {
  return `<map orientation="orthogonal" width="${columns}" height="${rows}" tilewidth="${TILE}" tileheight="${TILE}">
<tileset firstgid="1" name="tiles" tilewidth="${TILE}" tileheight="${TILE}"><image source="../assets/tiles.png"/></tileset>
${layers.join("\n")}
</map>`;
}

function tileLayer(columns: number, rows: number, seed: number): string {
  const cells = new Uint32Array(columns * rows).map((_, index) => 1 + noise(index * 8 + seed) * TILES);
  const data = deflateSync(cells, { level: 1 }).toString("base64");
  return `<layer width="${columns}" height="${rows}"><data encoding="base64" compression="zlib">${data}</data></layer>`;
}

const COMMON: Files = {
  "game.json": JSON.stringify({ view: VIEW }),
  "assets/sprite.png": picture(SPRITE_SIZE, SPRITE_SIZE),
  "assets/tiles.png": picture(TILE * TILES, TILE),
};

export const SPRITE_SCRIPT = `${BOUNCE}
function init(win, renderer)
  Object.texture_options = TextureOptions.new(renderer:load_texture("sprite.png"))
end`;

/** Sprites that move themselves and bounce off the view's edges. */
export function spriteGame(count: number): Files {
  const objects = Array.from({ length: count }, (_, index) => {
    const [x, y] = [noise(index * 2) * VIEW.width, noise(index * 2 + 1) * VIEW.height];
    return `<object id="${index + 1}" name="sprite" x="${x}" y="${y}" width="${SPRITE_SIZE}" height="${SPRITE_SIZE}"/>`;
  });
  return {
    ...COMMON,
    "level/main.tmx": map(40, 23, [`<objectgroup>${objects.join("\n")}</objectgroup>`]),
    "level/objects/sprite/main.lua": SPRITE_SCRIPT,
  };
}

/** Full layers, with a camera that sways by `sway` pixels about the map's middle, at up to 4 pixels a tick. */
export function mapGame(columns: number, rows: number, layers: number, sway: number): Files {
  const [x, y] = [(columns * TILE - VIEW.width) / 2, (rows * TILE - VIEW.height) / 2];
  return {
    ...COMMON,
    "level/main.tmx": map(
      columns,
      rows,
      Array.from({ length: layers }, (_, seed) => tileLayer(columns, rows, seed)),
    ),
    "level/main.lua": `local ticks = 0
function tick()
  ticks = ticks + 1
  Camera.position = Vec2.new(${x} + ${sway} * math.sin(ticks * 4 / ${sway}), ${y})
end`,
  };
}
