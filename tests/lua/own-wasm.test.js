// The engine has a little wasm of its own (engine/lua/wat): Lua's allocator, and copies of Vec2's arithmetic.

import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { restoreSnapshot, takeSnapshot } from "../../engine/game/snapshot.ts";
import * as sources from "../../engine/lua/wat/all.ts";
import { Metatables } from "../../engine/scripting/metatables.ts";
import { ASSEMBLED, assemble } from "../../scripts/assemble.js";
import { play } from "../support/play.js";

test("the assembled modules are up to date: run `npm run assemble`", async () => {
  expect(readFileSync(ASSEMBLED, "utf8").replaceAll("\r", "")).toBe(await assemble(sources));
});

/** Plays a game with Vec2's functions in wasm and without, expects the same of both, and returns that. */
async function playBothWays(game) {
  const run = async () => {
    const { output, errors, game: played } = await play(game);
    return { output, errors, work: played.vm.work, bytes: played.vm.states.totalBytes };
  };
  const inWasm = await run();
  const speedUp = vi.spyOn(Metatables.prototype, "speedUpVectors").mockImplementation(() => {});
  expect(inWasm).toEqual(await run());
  expect(speedUp).toHaveBeenCalledOnce();
  speedUp.mockRestore();
  return inWasm;
}

test("Vec2 gives the same values, types, addresses, errors and costs in wasm as its declarations do", async () => {
  const a = `local numbers = { 0, -0.0, 3, -4.0, 0.1, 1e-200, 2^53, (1 << 53) - 1, math.maxinteger, 1e300, 1 / 0, 0 / 0 }
    local values = { false, "1", {}, { x = 1 }, { x = "1", y = 2 }, { 1, a = 1, b = 2, y = 4, c = 3, x = 0.5 }, Camera.position }
    for index, number in ipairs(numbers) do
      values[#values + 1] = number
      values[#values + 1] = { x = number, y = numbers[index * 5 % #numbers + 1] }
      values[#values + 1] = { x = 2.5, y = number }
    end
    local V = getmetatable(Vec2.new())
    local function show(ok, value)
      if type(value) ~= "table" then return type(value) == "number" and ("%q"):format(value) or value end
      return ("%p %s %s %q %q"):format(value, getmetatable(value) == V, next(value), value.x, value.y)
    end
    local v = Vec2.new()
    local functions = { Vec2.new, V.__add, V.__sub, V.__mul, V.__div, V.__unm, v.copy, v.normalized, v.length, v.distance, v.dot }
    for _, fn in ipairs(functions) do
      local lines = { show(pcall(fn)) }
      for index, first in ipairs(values) do
        lines[#lines + 1] = show(pcall(fn, first))
        for other = index % 4 + 1, #values, 4 do lines[#lines + 1] = show(pcall(fn, first, values[other], 7)) end
      end
      print(table.concat(lines, "\\n"))
    end
    print(Vec2.new(1.0, 2).x, (Vec2.new(1.5, 2) * 2).x, Vec2.new(3, 4):length(), Vec2.new(3, 4):normalized())`;
  const { output, errors } = await playBothWays({ scripts: { a } });
  expect(errors).toEqual([]);
  expect(output.at(-1)).toBe("1.0\t3\t5\tVec2(0.6, 0.8)");
  expect(output.join("\n").split("\n").length).toBeGreaterThan(5000);
});

test("looking up a method and assigning Object.position are the same in wasm as their declarations", async () => {
  const a = `local v = Vec2.new(3, 4)
    local find = getmetatable(v).__index
    for _, name in ipairs({ "copy", "dot", "length", "distance", "normalized", "rotated", "cop", "dots", "normalizes", "", 1, true }) do
      print(name, type(v[name]), v[name] == find(v, name), find(v, name, "more") == find(nil, name))
    end
    print(find(), find(v))
    for _, value in ipairs({ v, { x = 1.0, y = 2.5 }, { x = 1 }, { x = 1 / 0, y = 0 }, { x = 0 / 0, y = 0 }, 7, Camera.position }) do
      print(pcall(function() Object.position = value end))
      print(("%p %s %q %q"):format(Object.position, Object.position == v, Object.position.x, Object.position.y))
    end
    Object.size, Object.other = v, v
    function tick() while true do Object.position = v:copy() end end`;
  const { output, errors } = await playBothWays({ scripts: { a } });
  expect(output.slice(0, 2)).toEqual(["copy\tfunction\ttrue\ttrue", "dot\tfunction\ttrue\ttrue"]);
  expect(output[16]).toMatch(/ false 1 0x1.4p\+1$/);
  expect(errors).toEqual([expect.stringContaining("past the budget")]);
});

test("the engine's tables with fixed keys are laid out as Lua's own, and grow as those do", async () => {
  const a = `local function order(t)
      local keys = {}
      for key in pairs(t) do keys[#keys + 1] = key end
      return table.concat(keys, " ")
    end
    local function same(made, own)
      assert(order(made) == order(own))
      made[next(made)], own[next(own)] = nil, nil
      for _, key in ipairs({ "more", "and more" }) do
        made[key], own[key] = 1, 1
        assert(order(made) == order(own))
      end
    end
    for i = 1, 300 do
      same(Rect.new(1, 2, 3, 4), { x = 1, y = 2, w = 3, h = 4 })
      same(Color.new(1, 2, 3), { r = 1, g = 2, b = 3, a = 255 })
      same(Object.move(0, 0), { left = false, right = false, up = false, down = false })
    end
    print(Rect.new(1.0, 2, 3, 4).x, Color.new(1, 2, 3).a)`;
  const { output, errors } = await play({ scripts: { a } });
  expect([output, errors]).toEqual([["1.0\t255"], []]);
});

test.each(["Rect.new(1, 2, 3, 4)", "move(0, 0)", "Vec2.new(3, 4):normalized()", "Object.position = Object.size"])(
  "what %s leaves on the stack keeps the same garbage alive, however it is made",
  async (statement) => {
    const locals = (count) => Array.from({ length: count }, (_, index) => `v${index}`).join();
    // `look` collects while its unused registers hold what `plant` and then `make` have left there.
    const rounds = [2, 3, 4, 5, 6].map(
      (depth) => `local function plant() local ${locals(depth)} local held = big big = nil end
      function tick() plant() make() look() print(collectgarbage("count")) end`,
    );
    const start = `local collector = setmetatable({}, { __unm = function() collectgarbage() return 1 end })
    local Rect, move, Vec2, big = { new = Rect.new }, Object.move, { new = Vec2.new }, ("x"):rep(5000)
    local function make() ${statement} end
    local function look() if -collector == 2 then local ${locals(30)} end end`;
    const scripts = Object.fromEntries(rounds.map((round, index) => [`a${index}`, `${start} ${round}`]));
    const { output } = await playBothWays({ scripts });
    expect(output).toHaveLength(rounds.length);
    // The first table of each shape is made by Lua, and the later ones are copies.
    for (const [name, script] of Object.entries(scripts)) {
      const { game, step } = await play({ scripts: { [name]: script } }, 0);
      const snapshot = takeSnapshot(game);
      const first = await step();
      restoreSnapshot(game, snapshot);
      expect(await step()).toEqual(first);
    }
  },
);

test("vectors outlive collections of either kind, and run into the limits at the same place", async () => {
  const scripts = {
    keeper: `for _, mode in ipairs({ "incremental", "generational" }) do
        collectgarbage(mode)
        local kept, sum = {}, Vec2.new(0, 0)
        coroutine.wrap(function() for i = 1, 2000 do kept[i] = -(Vec2.new(i, 0.5) * 2) end end)()
        for i = 1, #kept do sum = sum + kept[i] end
        print(sum)
      end`,
    spinner:
      "local v = Vec2.new(0, 0)\nwhile true do\nv = v + Vec2.new(1, 1)\nWorld.state.n = v:length() > 0 and v.x\nend",
    hoarder: "local list = {}\nwhile true do\nlist[#list + 1] = Vec2.new(1, 1)\nend",
    watcher: "function tick() print(World.state.n > 100) end",
  };
  const files = { "game.json": { limits: { instructions: 3_000_000, memory_mb: 1 } } };
  const { output, errors } = await playBothWays({ scripts, files });
  expect(output).toEqual(["Vec2(-4002000, -2000)", "Vec2(-4002000, -2000)", "true"]);
  expect(errors).toEqual([expect.stringContaining("past the budget"), expect.stringMatching(/:3: out of memory/)]);
});

test("the allocator keeps what grows out of a state's nursery, and counts every byte back", async () => {
  const a = `local list = {}
    function tick()
      for i = 1, 3000 do list[i] = ("x"):rep(i % 50) .. i end
      for i = 1, 3000 do assert(list[i] == ("x"):rep(i % 50) .. i) end
      print(collectgarbage("count") * 1024)
    end
    function on_message() Object.delete() end`;
  const b = 'local ticks = 0 function tick() ticks = ticks + 1 if ticks == 2 then World.find("a"):send("go") end end';
  const { game, output, errors, step } = await play({ scripts: { a, b } });
  const { states } = game.vm;
  const used = () => [...game.world.objects.all.values()].map(({ state }) => state && states.usedBytes(state));
  const sum = () => used().reduce((total, bytes) => total + bytes);
  expect(Math.abs(Math.max(...used()) - Number(output[0]))).toBeLessThan(8192);
  expect([states.totalBytes, sum() > 100_000]).toEqual([sum(), true]);
  await step(2);
  expect([states.totalBytes, sum() < 100_000, errors]).toEqual([sum(), true, []]);
});
