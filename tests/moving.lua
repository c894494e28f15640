local pilot = require("lib.pilot")

-- In tiles: the meadow's ground at the start, and the one-way plank over columns 8 to 10.
local GROUND = 15
local PLANK = 12

local function in_meadow(name, body)
  Test.case(name, function()
    pilot.start_in("level/main.tmx")
    body()
  end)
end

in_meadow("the player speeds up, slows to a stop, and cannot leave the map", function()
  local function travel(ticks, ...)
    local from = pilot.feet().x
    pilot.hold(ticks, ...)
    return pilot.feet().x - from
  end
  local first = travel(10, "right")
  assert(first > 0, "did not start")
  assert(travel(10, "right") > first, "did not speed up")
  assert(travel(15) > 0, "stopped dead")
  Test.equal(travel(15), 0)
  travel(90, "left")
  Test.equal({ World.find("player").position.x, pilot.feet().y }, { 0, GROUND })
end)

in_meadow("a held jump clears three tiles, and a tap is a hop", function()
  assert(pilot.rise(60, "jump") > 3, "too low")
  Test.step()
  Test.near(pilot.rise(1, "jump") + pilot.rise(40), 1, 0.5)
end)

local function jumps_after_ledge(ticks)
  pilot.run(8)
  pilot.jump(9)
  pilot.hold_until(function() return pilot.feet().y > PLANK end, "right")
  Test.step(ticks)
  return pilot.rise(4, "jump") > 0
end

in_meadow("a jump just after leaving a ledge happens", function() assert(jumps_after_ledge(2)) end)
in_meadow("a jump long after leaving a ledge does not", function() assert(not jumps_after_ledge(10)) end)

local function jumps_before_landing(height)
  pilot.hold(22, "jump")
  pilot.hold_until(function() return pilot.feet().y > GROUND - height end)
  pilot.hold(20, "jump")
  return pilot.feet().y < GROUND
end

in_meadow("a jump just before landing happens", function() assert(jumps_before_landing(0.6)) end)
in_meadow("a jump long before landing does not", function() assert(not jumps_before_landing(2.8)) end)

in_meadow("the player jumps up through a plank, and drops down through it", function()
  pilot.run(8.5)
  pilot.jump(9)
  Test.equal(pilot.feet().y, PLANK)
  pilot.hold(40, "down")
  Test.equal(pilot.feet().y, GROUND)
end)

in_meadow("the player dives, floats up, and lies still at the surface", function()
  pilot.run(20.5)
  pilot.swim(21.5, 16.8)
  Test.step(150)
  local splashes = pilot.times_heard("splash")
  Test.equal(pilot.rise(60, "up"), 0)
  Test.near(pilot.feet().y, 14.8, 0.5)
  Test.equal(pilot.times_heard("splash"), splashes)
end)
