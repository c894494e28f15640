import { expect, test } from "vitest";
import { errorOf, outputOf } from "../support/play.js";

test("saves start empty, hold copies, and are shared by all scripts", async () => {
  const a = `print(Save.get("bag"), Save.problem)
    local bag = { "key", at = Object.position }
    Save.set("bag", bag) Save.set("gone", 1) Save.set("gone", nil) Save.set("no", false)
    bag[1] = "changed"`;
  const b = `Save.get("bag")[1] = "changed"
    print(Save.get("bag")[1], Save.get("bag").at + Vec2.new(1, 2) == Vec2.new(1, 2), Save.get("gone"), Save.get("no"))
    Save.clear()
    print(Save.get("bag"))`;
  expect(await outputOf({ scripts: { a, b } })).toEqual(["nil nil", "key true nil false", "nil"]);
});

test.each([
  ['Save.set("k", { items = { 1, print } })', "Save.set: k.items[2] is a function"],
  ['Save.set("k", { ["my friend"] = Object })', 'k["my friend"] is an object'],
  ['Save.set("k", renderer:load_texture("tiles.png"))', "k is a handle, such as a texture"],
  ['local t = { a = {} } t.a.b = t Save.set("k", t)', "k.a.b is a table that holds itself"],
  ['Save.set("\\xff", 1)', "must be a string of UTF-8 text"],
  ["Save.get(1)", "must be a string"],
  ['local t = { ("x"):rep(1e5) } for _ = 1, 60 do t = { t, t } end Save.set("k", t)', "larger than 16 MB"],
])("%s is an error", async (script, message) => {
  expect(await errorOf(script)).toContain(message);
});
