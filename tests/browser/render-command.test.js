import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { moontile, spawnMoontile } from "../support/cli.js";
import { GREEN, makeFolder, makeGame, png, RED, TILESET, tileLayer, tmx } from "../support/files.js";

const CLEAR = [0, 0, 0, 0];

const render = (cwd, ...args) => renderWith(moontile, cwd, ...args);

async function renderWith(run, cwd, ...args) {
  const result = await run(["render", ...args], { cwd });
  const file = join(cwd, "out/map.png");
  if (!existsSync(file)) return result;
  const { width, height, data } = PNG.sync.read(readFileSync(file));
  const at = (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
  return { ...result, size: [width, height], at };
}

test("render draws the whole map, with no scripts, parallax or background", async () => {
  const folder = makeGame({
    backgroundcolor: "#0000ff",
    scripts: { a: "error('it ran')" },
    tiles: ["#.."],
    layers: [tileLayer(["..="], { name: "far", parallaxx: 0.5, offsetx: 4, offsety: 0 })],
  });
  const { status, stderr, size, at } = await renderWith(
    // A screen that is gone must not matter.
    (args, options) => spawnMoontile(args, { ...options, env: { ...process.env, DISPLAY: ":77" } }),
    folder,
    "level/main.tmx",
    "--out",
    "out/map.png",
  );
  expect({ status, stderr, size }).toEqual({ status: 0, stderr: "", size: [52, 16] });
  expect([0, 35, 36, 51].map((x) => at(x, 0))).toEqual([RED, CLEAR, GREEN, GREEN]);
});

test("render takes a region and hides layers, and warns of a name that no layer has", async () => {
  const layers = ["a b", "c"].map((name) => tileLayer(["=="], { name }));
  const hidden = ["a b", "c", "tyles"].flatMap((name) => ["--hide-layer", name]);
  const args = ["level/main.tmx", "--out", "out/map.png", "--region=-4,-2,30,10", ...hidden];
  const { status, stderr, size, at } = await render(makeGame({ tiles: ["#."], layers }), ...args);
  expect({ status, size }).toEqual({ status: 0, size: [30, 10] });
  expect([at(3, 2), at(4, 1), at(4, 2), at(20, 2)]).toEqual([CLEAR, CLEAR, RED, CLEAR]);
  expect(stderr).toMatch(/no layer "tyles" to hide.*tiles/);
});

test("render writes nothing for a map with an error", async () => {
  // The header and the end, with no pixels between: only a decoder can tell.
  const cutOff = Buffer.concat([png(80, 16, RED).subarray(0, 33), png(80, 16, RED).subarray(-12)]);
  const folder = makeFolder({ ...TILESET, "assets/tiles.png": cutOff, "level/main.tmx": tmx({ tiles: ["#"] }) });
  const { status, stderr, size } = await render(folder, "level/main.tmx", "--out", "out/map.png");
  expect({ status, size }).toEqual({ status: 1, size: undefined });
  expect(stderr).toMatch(/tiles\.png.*damaged or cut off/);
});

test.for([
  ["--out out/map.png", "render needs a map"],
  ["level/main.tmx", "render needs --out FILE.png"],
  ["level/main.tmx --out level/main.tmx", "render needs --out FILE.png"],
  ["level/none.tmx --out out/map.png", "there is no file level/none.tmx"],
  ["level/main.tmx --out out/map.png --region=0,0,10", "--region must be X,Y,W,H"],
  ["level/main.tmx --out out/map.png --region=0,0,0,10", "--region must be X,Y,W,H"],
  ["level/main.tmx --out out/map.png --region=0,0,99999,99999", "choose a part with --region"],
  ["level/main.tmx --out level/main.tmx/map.png", "cannot write level/main.tmx/map.png"],
])("render %s is wrong usage", async ([args, message]) => {
  const { status, stderr, size } = await render(makeGame({ tiles: ["#"] }), ...args.split(" "));
  expect({ status, size }).toEqual({ status: 2, size: undefined });
  expect(stderr).toContain(message);
});
