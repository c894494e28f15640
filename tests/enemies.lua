local pilot = require("lib.pilot")
local route = require("lib.route")

for _, map in ipairs({ "level/main.tmx", "level/grotto.tmx", "level/peaks.tmx" }) do
  Test.case("in " .. map .. ", all patrol both ways and none falls", function()
    pilot.start_in(map)
    local patrols = {}
    for _, name in ipairs({ "beetle", "bat", "jelly" }) do
      for _, enemy in ipairs(World.find_all(name)) do
        table.insert(patrols, { enemy = enemy, start = pilot.feet(enemy), last = pilot.feet(enemy) })
      end
    end
    assert(#patrols > 2, "too few enemies")

    for _ = 1, 14 do
      Test.step(60)
      for _, patrol in ipairs(patrols) do
        local feet = pilot.feet(patrol.enemy)
        local step = feet.x ~= patrol.last.x and feet.x - patrol.last.x or feet.y - patrol.last.y
        patrol.went = patrol.went or step > 0
        patrol.came = patrol.came or step < 0
        patrol.last = feet
      end
    end
    for _, patrol in ipairs(patrols) do
      local who = patrol.enemy.name .. " " .. patrol.enemy.tiled_id
      assert(patrol.went and patrol.came, who .. " did not turn")
      assert(patrol.enemy.name ~= "beetle" or patrol.last.y <= patrol.start.y + 1, who .. " fell")
    end
  end)
end

Test.case("landing on a beetle squashes it and bounces the player", function()
  pilot.start_in("level/main.tmx")
  local beetle = assert(World.find("beetle"))
  pilot.hold_until(function() return pilot.feet().x > 14 end, "right")
  pilot.hold_until(function() return pilot.sees_beetle(1.5, 1) end)
  pilot.hold_until(function() return pilot.times_heard("stomp") == 1 end, "jump")
  assert(pilot.rise(40) > 1, "no bounce")
  assert(beetle:is_deleted(), "the beetle lives")
  Test.equal(pilot.times_heard("hurt"), 0)
end)

Test.case("once the bat has flown off, the plank over the grotto's pool is in reach", function()
  pilot.start_in("level/grotto.tmx")
  pilot.run(15.3)
  pilot.hold_until(function() return pilot.feet(World.find("bat")).x > 22 end)
  pilot.jump(19)
  Test.equal(pilot.feet().y, 10)
  Test.equal(pilot.times_heard("hurt"), 0)
end)

Test.case("the third sting sends the player and the view back to the last lantern", function()
  pilot.start_in("level/grotto.tmx")
  route.reach_lake()
  local lantern, hits = pilot.feet(World.find("checkpoint")), pilot.times_heard("hurt")
  pilot.hold_until(function()
    local jelly = pilot.feet(World.find("jelly"))
    pilot.steer(jelly.x, jelly.y)
    return pilot.feet().x == lantern.x
  end)
  Test.equal(pilot.times_heard("hurt") - hits, 3)
  Test.equal(pilot.feet(), lantern)
  Test.near(Camera.position.x + win.width / 2, lantern.x * 16, 16)
end)
