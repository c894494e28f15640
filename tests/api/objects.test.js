import { describe, expect, test } from "vitest";
import { tmx } from "../support/files.js";
import { errorOf, outputOf, play, start } from "../support/play.js";

describe("a map's objects", () => {
  test("run every main.lua, then every init, then tick in order, with the game-wide script first", async () => {
    const script = (name) => `print("top ${name}")
      function init() print("init ${name}") end
      function tick() print("tick ${name}") end
      function on_collide() print("hit ${name}") end`;
    const game = {
      scripts: { a: script("a"), b: script("b") },
      objects: [{ name: "b" }, { name: "a" }],
      files: { "level/main.lua": script("game") },
    };
    expect((await outputOf(game)).join()).toBe(
      "top game,top b,top a,init game,init b,init a,tick game,tick b,tick a,hit b,hit a",
    );
  });

  test("run the folder of their name, else of their class, else none", async () => {
    const objects = [{ name: "a", type: "b" }, { name: "Bob", type: "b" }, { name: "zone", x: 5 }, { name: "empty" }];
    const b = "print(Object.name, World.find('Bob').id, World.find('zone').position.x, World.find('empty').name)";
    const output = await outputOf({ scripts: { a: "print(Object.name)", b, empty: "" }, objects });
    expect(output).toEqual(["a", "b 2 5 empty"]);
  });

  test("know their id and name in Tiled, which a spawned one lacks", async () => {
    const a = `function init() print(Object.tiled_id, Object.tiled_name, World.spawn("b", 0, 0).tiled_id) end`;
    const b = `print(Object.tiled_name, World.find("a").tiled_id, World.find("a").tiled_name)`;
    const objects = [{ id: 7, name: "Bob", type: "a" }];
    expect(await outputOf({ scripts: { a, b }, objects })).toEqual(["nil 7 Bob", "7 Bob nil"]);
  });

  test("overlap as their boxes are now, and not by an edge", async () => {
    const a = `for _, x in ipairs({ 10, 10.5, 29.5, 30 }) do
      Object.position.x = x print(Object.overlaps(World.find("zone"))) end`;
    const box = { width: 10, height: 10 };
    const objects = [
      { name: "a", ...box },
      { name: "zone", x: 20, ...box },
    ];
    expect(await outputOf({ scripts: { a }, objects })).toEqual(["false", "true", "true", "false"]);
  });

  test("have their top-left corner as position, whatever Tiled's anchor", async () => {
    const objects = [
      { name: "a", x: 10, y: 20.5, width: 4, height: 6 },
      { name: "a", gid: 1, x: 10, y: 40, width: 32, height: 24 },
    ];
    const output = await outputOf({ scripts: { a: "print(Object.position, Object.size)" }, objects });
    expect(output).toEqual(["Vec2(10, 20.5) Vec2(4, 6)", "Vec2(10, 16) Vec2(32, 24)"]);
  });

  test("can add and remove callbacks while playing", async () => {
    const script = `function init() tick = function() print("once") tick = nil end end
      function draw() if os.clock() > 2.5 / 60 then function tick() print("back") end end end`;
    expect(await outputOf(script, 4)).toEqual(["once", "back"]);
  });
});

describe("Object", () => {
  test("position takes a changed field, a new value, or a table that has grown", async () => {
    const a = `local steps = {
        function() Object.position.x = 2.5 end,
        function() local v = Vec2.new(3, 4) Object.position = v v.x = 99 end,
        function() for i = 1, 50 do Object.position["k" .. i] = i end Object.position.y = 1 << 40 end,
        function() Object.position = { x = -7, y = 8 } Object.size = Object.size * 2 end,
      }
      function tick() table.remove(steps, 1)() end`;
    const b = "function tick() print(World.find('a').position, World.find('a').size.x) end";
    expect(await outputOf({ scripts: { a, b } }, 4)).toEqual([
      "Vec2(2.5, 0) 16",
      "Vec2(3, 4) 16",
      "Vec2(3, 1099511627776) 16",
      "Vec2(-7, 8) 32",
    ]);
  });

  test.each([
    ["Object.position.x = 0 / 0", "Object.position.x must be a finite number, not nan"],
    ["Object.size.y = 'tall'", 'Object.size.y must be a finite number, not "tall"'],
    ["Object.position = 5", "Object.position must be a Vec2 of finite numbers, not 5"],
    ["Object:move(1, 1)", "call it with a dot, not a colon: Object.move(dx, dy, options)"],
    ["Object:get('x')", "obj:get(name) is for another object"],
    ["World.find('a').get('x')", "call it with a colon: obj:get(name)"],
    ["World.find('a'):move(1, 1)", "Object.move works on the script's own object"],
  ])("%s is an error that says why", async (line, message) => {
    expect(await errorOf(`function tick() ${line} end`)).toContain(message);
  });

  test("reads Tiled's properties by type", async () => {
    const properties = { on: true, n: 3, f: 1.5, s: "hi", c: { type: "color", value: "#80ff0001" } };
    const a = `print(Object.get_prop_bool("on"), Object.get_prop_int("n"), Object.get_prop_float("f"))
      print(Object.get_prop_string("s"), Object.get_prop_color("c"), Object.get_prop_int("absent"))
      Object.get_prop_int("s")`;
    const { output, errors } = await play({ scripts: { a }, objects: [{ name: "a", properties }] });
    expect(output).toEqual(["true\t3\t1.5", "hi\tColor(255, 0, 1, 128)\tnil"]);
    expect(errors[0]).toContain('the property "s" has the type string, not int; use Object.get_prop_string');
  });

  test("set_map changes the map after the tick, and the game-wide script lives on", async () => {
    const files = {
      "level/two.tmx": tmx({ objects: [{ name: "b" }] }),
      "level/main.lua": "local n = 0 function tick() n = n + 1 print('game', n, World.find('a')) end",
    };
    const scripts = {
      a: "function tick() Object.set_map('level/two.tmx') print('left') end",
      b: "print('b', Object.id)",
    };
    const output = await outputOf({ scripts, objects: [{ name: "a" }], files }, 2);
    expect(output).toEqual(["game 1 a #1", "left", "b 2", "game 2 nil"]);
  });
});

describe("collisions", () => {
  test("tell both objects on each tick of an overlap; touching is none", async () => {
    const a = "function on_collide(other) print(Object.id, other.id) end";
    const objects = [0, 15.5, 31.5].map((x) => ({ name: "a", x }));
    expect(await outputOf({ scripts: { a }, objects }, 2)).toEqual(["1 2", "2 1", "1 2", "2 1"]);
  });

  test("let objects get and set each other's globals", async () => {
    const player = "coins = 41 function tick() print(coins) end";
    const coin = "function on_collide(other) other:set('coins', other:get('coins') + 1) Object.delete() end";
    const objects = [{ name: "player" }, { name: "coin" }];
    expect(await outputOf({ scripts: { player, coin }, objects }, 3)).toEqual(["41", "42", "42"]);
  });

  test("find the same pairs as comparing every box with every other", async () => {
    const a = `local hits = 0
      function tick()
        hits = 0
        Object.position = Vec2.new(math.random(-300, 300) + 4096 * math.random(0, 1), math.random(-300, 300))
        Object.size = Vec2.new(math.random() ^ 4 * 400 + 1, math.random() ^ 4 * 400 + 1)
      end
      function on_collide() hits = hits + 1 end
      function draw_ui()
        local function box(o) return Rect.new(o.position.x, o.position.y, o.size.x, o.size.y) end
        local expected = -1
        for _, other in ipairs(World.find_all("a")) do
          if box(Object):overlaps(box(other)) then expected = expected + 1 end
        end
        assert(hits == expected)
        print(hits)
      end`;
    const output = await outputOf({ scripts: { a }, objects: Array(80).fill({ name: "a" }) }, 10);
    expect(output.filter((hits) => hits !== "0").length).toBeGreaterThan(400);
  });
});

describe("World", () => {
  test("spawn runs main.lua and init at once, and the first tick on the next", async () => {
    const a = "function tick() if not made then made = World.spawn('b', 3, 4, { hp = 2 }) print(made.id) end end";
    const b = `print("top", Object.position, Object.state.hp)
      function init() print("init") end function tick() print("tick") end`;
    const game = await start({ scripts: { a, b }, objects: [{ name: "a" }] });
    expect(await game.step()).toEqual(["top\tVec2(3, 4)\t2", "init", "2"]);
    expect(await game.step()).toEqual(["tick"]);
  });

  test("finds objects by name and by box, in order of id", async () => {
    const objects = [
      { name: "b", x: 100 },
      { name: "b", x: 50 },
      { name: "b", x: 200 },
      { name: "a", y: 99 },
    ];
    const a = `function init()
      print(World.find("b"), World.find("c"), #World.find_all("b"), table.unpack(World.query(60, 0, 140, 5)))
    end`;
    expect(await outputOf({ scripts: { a, b: "" }, objects })).toEqual(["b #1 nil 3 b #1 b #2"]);
  });

  test("delete calls on_delete once, and the handle goes stale", async () => {
    const a = `function tick()
      local b = World.find("b")
      b:delete() b:delete()
      print(b:is_deleted(), World.find("b"))
      print(b.position)
    end`;
    const b = "function on_delete() print('bye') Object.delete() end function tick() print('still here') end";
    const { output, errors } = await play({ scripts: { a, b } });
    expect(output).toEqual(["bye", "true\tnil"]);
    expect(errors[0]).toMatch(/main.lua:5: this object \(id 2\) has been deleted/);
  });
});

describe("win", () => {
  test("knows actions and keys, and the ticks on which they change", async () => {
    const a = "function tick(win) print(win:is_pressed('left'), win:is_down('left'), win:is_released('KeyA')) end";
    const game = await start({ scripts: { a } });
    await game.step(2, ["KeyA"]);
    await game.step(2);
    expect(game.output).toEqual([
      "true\ttrue\tfalse",
      "false\ttrue\tfalse",
      "false\tfalse\ttrue",
      "false\tfalse\tfalse",
    ]);
  });

  test("refuses a name that is neither", async () => {
    expect(await errorOf("function tick(win) win:is_down('jmup') end")).toContain('did you mean "jump"?');
  });
});

describe("drawing", () => {
  test("draw runs only on screen, and is given the camera", async () => {
    const a = `function tick() Camera.position.x = Camera.position.x + 10 end
      function draw(renderer, camera) print(camera.x, renderer == Renderer) end`;
    expect(await outputOf(a, 3)).toEqual(["10 true"]);
  });

  test("automatic drawing sets dest to the position minus the camera", async () => {
    const a = `Object.texture_options.texture = Renderer:load_texture("tiles.png")
      Object.position, Camera.position = Vec2.new(50, 60), Vec2.new(8, 5)
      function draw_ui() local it = Object.texture_options print(it.dest.x, it.dest.y, it.texture.width) end`;
    expect(await outputOf(a)).toEqual(["42 55 80"]);
  });
});

test("Vec2, Rect and Color are values", async () => {
  const script = `local v = Vec2.new(3, 4)
    print(v + v, v - Vec2.new(1, 1), 2 * v, v / 2, -v, v:length(), v == Vec2.new(3, 4), v:rotated(90))
    print(Rect.new(0, 0, 4, 5):contains(v), Rect.new(0, 0, 3, 5):contains(v), Color.new(1, 2, 3))`;
  expect(await outputOf(script)).toEqual([
    "Vec2(6, 8) Vec2(2, 3) Vec2(6, 8) Vec2(1.5, 2) Vec2(-3, -4) 5 true Vec2(-4, 3)",
    "true false Color(1, 2, 3, 255)",
  ]);
});
