-- `moontile test` runs the files in this folder. Each case gets a new game.
local pilot = require("lib.pilot")
local route = require("lib.route")

Test.case("the game can be played from the title to the ending, and back to the title", function()
  Test.equal(Map.path, "level/title.tmx")
  pilot.leave("jump")

  local coins = 0
  local function play(map, cross)
    Test.equal(Map.path, map)
    coins = coins + #World.find_all("coin")
    cross()
    pilot.leave("up")
  end
  play("level/main.tmx", route.cross_meadow)
  play("level/grotto.tmx", route.cross_grotto)
  play("level/peaks.tmx", route.cross_peaks)

  Test.equal(Map.path, "level/ending.tmx")
  Test.equal(World.find("ending").state.all_coins, coins)
  Test.step(130)
  pilot.leave("jump")
  Test.equal(Map.path, "level/title.tmx")

  local tunes = {}
  for _, path in ipairs(Test.sounds()) do tunes[#tunes + 1] = path:match("music/(%a+)") end
  Test.equal(tunes, { "lullaby", "meadow", "grotto", "peaks", "lullaby" })
  for _, sound in ipairs({ "jump", "coin", "splash", "spring", "door" }) do
    assert(pilot.times_heard(sound) > 0, "never heard " .. sound)
  end
  Test.equal(pilot.times_heard("checkpoint"), 6)
end)
