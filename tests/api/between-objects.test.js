import { expect, test } from "vitest";
import { tmx } from "../support/files.js";
import { errorOf, outputOf } from "../support/play.js";

test("a broadcast reaches every other object, each with its own copy", async () => {
  const listen =
    "function on_message(name, payload, sender) payload.n = payload.n + 1 print(Object.id, name, payload.n, sender) end";
  const scripts = { a: `${listen} function init() World.broadcast("alarm", { n = 1 }) end`, b: listen, c: "" };
  const objects = ["b", "a", "c", "b"].map((name) => ({ name }));
  expect(await outputOf({ scripts, objects, files: { "level/main.lua": listen } })).toEqual([
    "0 alarm 2 a #2",
    "1 alarm 2 a #2",
    "4 alarm 2 a #2",
  ]);
});

test.each([[{}], [{ "level/main.lua": "" }]])(
  "World.state outlives a map change, and set_map names a place (%j)",
  async (more) => {
    const scripts = {
      a: "World.state.coins = 41 function tick() Object.set_map('level/two.tmx', 'east') end",
      b: "function on_map_start(path, place) World.state.coins = World.state.coins + 1 print(path, place.position, World.state.coins) end",
    };
    const files = { ...more, "level/two.tmx": tmx({ objects: [{ name: "b" }, { name: "east", x: 99 }] }) };
    expect(await outputOf({ scripts, objects: [{ name: "a" }], files })).toEqual(["level/two.tmx Vec2(99, 0) 42"]);
  },
);

test("two readings of one object's state are equal", async () => {
  const a = `function init()
    local b, c = World.find("b"), World.find("c")
    print(b.state == b.state, b.state == c.state, b.state == b.position)
  end`;
  const objects = ["a", "b", "c"].map((name) => ({ name }));
  expect(await outputOf({ scripts: { a, b: "", c: "" }, objects })).toEqual(["true false false"]);
});

test("a place that the new map lacks is an error", async () => {
  const files = { "level/two.tmx": tmx({ objects: [{ name: "east" }] }) };
  const error = await errorOf({ scripts: { a: "Object.set_map('level/two.tmx', 'esat')" }, files });
  expect(error).toMatch(/^level\/two.tmx: .*did you mean "east"/);
});

test("contacts begin and end once", async () => {
  const a = `function tick() Object.position.x = Object.position.x + 12 end
    function on_collide_begin(other) print("begin", Object.position.x, other.name) end
    function on_collide_end(other) print("end", Object.position.x, other.name) end`;
  expect(await outputOf({ scripts: { a, b: "" } }, 6)).toEqual(["begin 24 b", "end 48 b"]);
});

test("collision groups choose who meets, and what is solid to whom", async () => {
  const a = "function on_collide(other) print(other.state.collision_group) end function init() Object.move(99, 0) end";
  const objects = [
    { name: "a", properties: { collides_with: "enemy, wall" } },
    { name: "b", x: 20, properties: { collision_group: "ghost", collides: true } },
    { name: "b", x: 60, properties: { collision_group: "wall", collides: true } },
    ...["enemy", "friend"].map((group) => ({ name: "b", x: 40, properties: { collision_group: group } })),
  ];
  expect(await outputOf({ scripts: { a, b: "" }, objects })).toEqual(["enemy"]);
});
