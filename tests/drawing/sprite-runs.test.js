// Plain sprites are drawn in runs, and must come out as they do one by one.

import { expect, test, vi } from "vitest";
import { QUAD_WORDS } from "../../engine/drawing/draw-list.ts";
import { SpriteRuns } from "../../engine/drawing/sprite-runs.ts";
import { restoreSnapshot, takeSnapshot } from "../../engine/game/snapshot.ts";
import { objectLayer, png, RED } from "../support/files.js";
import { start } from "../support/play.js";

const DOT = `local speed = math.random() * 6 - 3
function init() Object.texture_options = TextureOptions.new(renderer:load_texture("dot.png")) end
function tick()
  if Object.id % 16 == 0 then print(Object.id, Object.texture_options.dest.x, Object.texture_options.dest.y) end
  Object.position.y = (Object.position.y + speed) % 200
end
function on_message(name)
  local options = Object.texture_options
  if name == "grow" then options.dest.w = options.dest.w + 1 else options.dest = Rect.new(-1, -1, 2, 2) end
  return options.dest.x
end`;

/** In its `draw`, it changes sprites that are drawn before it and after it. */
const MEDDLER = `local frames = 0
function draw()
  frames = frames + 1
  local dots = World.find_all("dot")
  for _ = 1, 4 do
    local dot = dots[math.random(#dots)]
    if frames % 5 == 1 then print(dot:send("grow"))
    elseif frames % 5 == 2 then print(dot:send("replace"))
    elseif frames % 5 == 3 then dot.position.x = dot.position.x + 0.25
    elseif frames % 5 == 4 and not dot:is_deleted() then dot:delete() end
  end
end`;

const dots = (count) => Array.from({ length: count }, (_, i) => ({ name: "dot", x: i * 2, y: (i * 37) % 200 }));
const GAME = {
  scripts: { dot: DOT, meddler: MEDDLER },
  objects: [...dots(120), { name: "meddler", x: 50, y: 20 }, { name: "meddler", x: 50, y: 130 }],
  layers: [objectLayer(dots(10), { firstId: 500, parallaxx: 0.5 })],
  files: {
    "assets/dot.png": png(4, 4, RED),
    "level/main.lua": "function tick() Camera.position.x = os.clock() * 20 end",
  },
};

const quadsOf = ({ frame: { list } }) => list.words.slice(0, list.count * QUAD_WORDS).join();

async function framesOf({ game, step }, count) {
  const frames = [];
  while (frames.length < count) frames.push([await step(), quadsOf(game)]);
  return frames;
}

test("runs give the picture and the `dest` that drawing each sprite does, whatever a `draw` changes meanwhile", async () => {
  const draw = vi.spyOn(SpriteRuns.prototype, "draw");
  const session = await start(GAME);
  const inRuns = await framesOf(session, 20);
  expect(session.errors).toEqual([]);
  const lengths = draw.mock.results.map(({ value }) => value);
  expect([lengths.some((it) => it > 50), lengths.some((it) => it > 0 && it < 15)]).toEqual([true, true]);
  draw.mockReturnValue(0);
  expect(await framesOf(await start(GAME), 20)).toEqual(inRuns);
});

test("an object whose texture_options are empty draws nothing, and still collides", async () => {
  const scripts = { a: "Object.texture_options = {}", b: "function on_collide() print('hit') end" };
  const { game, step } = await start({ scripts, objects: [{ name: "a" }, { name: "b" }] });
  expect([await step(3), game.frame.list.count]).toEqual([["hit", "hit", "hit"], 0]);
});

test("sprites look after a restore as they did, and not as they have since", async () => {
  const session = await start(GAME);
  await session.step(3);
  const snapshot = takeSnapshot(session.game);
  const first = await framesOf(session, 10);
  restoreSnapshot(session.game, snapshot);
  expect(await framesOf(session, 10)).toEqual(first);
});

test.each([
  ["scripts draw", GAME],
  ["no script draws", { ...GAME, objects: dots(120) }],
])("a frame that nobody sees does to the game what any other does, when %s", async (_, game) => {
  const [seen, unseen] = [await start(game), await start(game)];
  unseen.game.frame.isUnseen = true;
  expect(await unseen.step(10)).toEqual(await seen.step(10));
  unseen.game.frame.isUnseen = false;
  expect(await framesOf(unseen, 1)).toEqual(await framesOf(seen, 1));
});
