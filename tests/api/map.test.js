import { describe, expect, test } from "vitest";
import { properties, TILESET, tileLayer, tmx } from "../support/files.js";
import { errorOf, outputOf } from "../support/play.js";

const tileset = TILESET["assets/tiles.tsx"].replace(
  "</tileset>",
  `<tile id="2" type="mud">${properties({ cost: 5 })}</tile></tileset>`,
);
const game = (tiles, body, more = {}) => ({
  tiles,
  scripts: { a: `function init() ${body} end`, b: "" },
  objects: [{ name: "a", width: 8, height: 8 }, ...(more.objects ?? [])],
  layers: more.layers,
  orientation: more.orientation ?? "orthogonal",
  hexsidelength: 8,
  files: { "assets/tiles.tsx": tileset },
});

describe("tiles and layers", () => {
  test("can be read by cell or by position", async () => {
    const body = `local tile = Map.layer("tiles"):get_tile(2, 0)
      print(Map.path, Map.bounds, Map.columns, Map.rows, Map.tile_size, #Map.layers())
      print(tile.tileset, tile.id, tile.class, tile.solid, tile.properties.cost, Map.layer("tiles"):get_tile(-1, 0))
      print(Map.tile_at(17, 3).id, Map.tile_at(17, 3, "tiles").solid, Map.tile_at(15.9, 3))
      print(Map.to_cell(Vec2.new(33, -1)), Map.to_position(Vec2.new(2, 0)))`;
    expect(await outputOf(game([".#o"], body, { layers: [tileLayer([".=."], { name: "front" })] }))).toEqual([
      "level/main.tmx Rect(0, 0, 48, 16) 3 1 Vec2(16, 16) 3",
      "tiles 2 mud false 5 nil",
      "1 true nil",
      "Vec2(2, -1) Vec2(40, 8)",
    ]);
  });

  test("can be changed, and movement follows at once", async () => {
    const body = `local layer = Map.layer("tiles")
      local wall = layer:get_tile(1, 0)
      wall.flip_x = true
      layer:set_tile(1, 0, nil) layer:set_tile(3, 0, wall) layer:set_tile(2, 0, "mud") layer:set_tile(0, 0, 1)
      Object.move(99, 0)
      print(Object.position.x, layer:get_tile(3, 0).flip_x, layer:get_tile(2, 0).id, layer:get_tile(0, 0).id)
      layer.offset, layer.visible = Vec2.new(10, 0), false
      Object.move(99, 0)
      print(Object.position.x, layer.visible, layer == Map.layer("tiles"))`;
    expect(await outputOf(game([".#.."], body))).toEqual(["40 true 2 1", "50 false true"]);
  });

  test.each([
    ["Map.layer('tils')", 'level/main.tmx has no layer "tils"; did you mean "tiles"?'],
    ["Map.layer('objects'):get_tile(0, 0)", '"objects" is not a tile layer'],
    ["Map.layer('tiles'):set_tile(2, 0, 0)", "the cell (2, 0) is outside the map: (0, 0) to (1, 0)"],
    ["Map.layer('tiles'):set_tile(0, 0, 9)", 'the tileset "tiles" has no tile with the id 9'],
    ["Map.layer('tiles'):set_tile(0, 0, 'mdu')", 'did you mean "mud"?'],
  ])("%s is an error", async (body, message) => {
    expect(await errorOf(game([".."], body))).toContain(message);
  });

  test("a layer of a map that has been left is an error", async () => {
    const main =
      "local layer = Map.layer('objects') function tick() print(layer.name) Object.set_map('level/b.tmx') end";
    const files = { "level/main.lua": main, "level/b.tmx": tmx({ objects: [] }) };
    expect(await errorOf({ files }, 2)).toContain('the layer "objects" of level/main.tmx is not in play any more');
  });
});

describe("World.raycast", () => {
  const CAST = `local function cast(x1, y1, x2, y2, options)
    local hit = World.raycast(Vec2.new(x1, y1), Vec2.new(x2, y2), options)
    print(hit and ("%s %.2f %.2f %g %s"):format(hit.position, hit.normal.x + 0.0, hit.normal.y + 0.0, hit.distance, hit.object))
  end `;

  test("finds the first tile, slope or one-way top", async () => {
    const body = `${CAST} cast(0, 24, 500, 24) cast(500, 24, 0, 24) cast(0, 24, 10, 24)
      cast(24, 0, 24, 99) cast(24, 99, 24, 0) cast(52, 0, 52, 99) cast(165, 24, 170, 24)`;
    expect(await outputOf(game([".".repeat(12), ".=./......#."], body))).toEqual([
      "Vec2(56, 24) -0.71 -0.71 56 nil",
      "Vec2(176, 24) 1.00 0.00 324 nil",
      "nil",
      "Vec2(24, 16) 0.00 -1.00 16 nil",
      "nil",
      "Vec2(52, 28) -0.71 -0.71 28 nil",
      "nil",
    ]);
  });

  test("meets solid objects, and other objects when asked", async () => {
    const objects = [
      { name: "b", x: 40 },
      { name: "wall", x: 200, properties: { collides: true } },
    ];
    expect(
      await outputOf(game(["."], `${CAST} cast(-9, 4, 999, 4) cast(-9, 4, 999, 4, { objects = true })`, { objects })),
    ).toEqual(["Vec2(200, 4) -1.00 0.00 209 wall #3", "Vec2(40, 4) -1.00 0.00 49 b #2"]);
  });
});

describe("Map.find_path", () => {
  const path = async (tiles, to, more = {}) => {
    const body = `local cells = Map.find_path(Vec2.new(0, 0), Vec2.new(${to}), { diagonal = ${more.diagonal ?? false} })
      for i, cell in ipairs(cells or {}) do cells[i] = cell.x .. "," .. cell.y end
      print(cells and table.concat(cells, " "))`;
    return (await outputOf(game(tiles, body, more)))[0];
  };

  test("goes round walls, solid objects and costly tiles", async () => {
    const around = "0,1 1,1 2,1 2,0";
    const objects = [{ name: "door", x: 16, properties: { collides: true } }];
    expect(await path([".#.", "..."], "2, 0")).toBe(around);
    expect(await path(["...", "..."], "2, 0", { objects })).toBe(around);
    expect(await path([".o.", "..."], "2, 0")).toBe(around);
    expect(await path([".o.", ".#."], "2, 0")).toBe("1,0 2,0");
  });

  test("gives nil when there is no way, and no cells when it is there", async () => {
    expect([await path([".#."], "2, 0"), await path([".."], "5, 0"), await path([".."], "0, 0")]).toEqual([
      "nil",
      "nil",
      "",
    ]);
  });

  test("takes diagonals when asked, but not past a corner", async () => {
    expect(await path([".#.", "...", "..."], "2, 2", { diagonal: true })).toMatch(/^0,1 1,[12] 2,2$/);
  });

  test("uses a hexagon's six neighbours", async () => {
    expect(await path(["..", "..", ".."], "1, 2", { orientation: "hexagonal" })).toBe("0,1 1,2");
  });
});

test("get_points gives a route's points in the world", async () => {
  const objects = [{ name: "route", x: 50, y: 60, xml: '<polyline points="0,0 -10,5 20,-30"/>' }];
  const body = "print(table.unpack(World.find('route'):get_points())) print(Object.get_points()[3])";
  expect(await outputOf(game(["."], body, { objects }))).toEqual([
    "Vec2(50, 60) Vec2(40, 65) Vec2(70, 30)",
    "Vec2(8, 8)",
  ]);
});

test("Object.move can drop through one-way tiles", async () => {
  const body =
    "Object.move(0, 99) print(Object.position.y) Object.move(0, 99, { drop = true }) print(Object.position.y)";
  expect(await outputOf(game([".", "=", "#"], body))).toEqual(["8", "24"]);
});
