local pilot = require("lib.pilot")
local progress = require("progress")
local route = require("lib.route")

Test.case("a door waits for up, and leads to the door that leads back", function()
  pilot.start_in("level/grotto.tmx")
  Test.step(60)
  Test.equal(Map.path, "level/grotto.tmx")
  pilot.leave("up")
  Test.equal({ Map.path, pilot.feet() }, { "level/main.tmx", pilot.feet(World.find("exit")) })
  pilot.leave("up")
  Test.equal({ Map.path, pilot.feet() }, { "level/grotto.tmx", pilot.feet(World.find("entrance")) })
end)

Test.case("a fall leads back to the last lantern", function()
  pilot.start_in("level/peaks.tmx")
  route.reach_spring()
  pilot.hold_until(function() return pilot.feet().y > 25 end, "left")
  pilot.hold_until(function() return pilot.feet().y < 25 end)
  Test.equal(pilot.feet(), pilot.feet(World.find("checkpoint")))
end)

--- Plays to the first lantern, and comes back to the title with nothing but the save.
---@return Vec2 start
---@return integer coins How many the meadow had.
local function play_and_quit()
  pilot.start_in("level/main.tmx")
  local start, coins = pilot.feet(), #World.find_all("coin")
  route.reach_first_lantern()
  assert(pilot.times_heard("coin") > 0, "took no coin")
  pilot.start_in("level/title.tmx")
  progress.reset()
  return start, coins
end

Test.case("Continue starts at the lantern, without the coins that were taken", function()
  local _, coins = play_and_quit()
  pilot.leave("jump")
  Test.equal(pilot.feet(), pilot.feet(World.find("checkpoint")))
  Test.equal(#World.find_all("coin"), coins - pilot.times_heard("coin"))
end)

Test.case("New game starts anew", function()
  local start, coins = play_and_quit()
  pilot.hold(1, "down")
  pilot.leave("jump")
  Test.equal({ pilot.feet(), #World.find_all("coin") }, { start, coins })
end)
