-- The way through each map, from its start to its exit. Change it when you change the map.
local pilot = require("lib.pilot")

local route = {}

function route.reach_first_lantern()
  pilot.run(19.6)
  pilot.jump(23.6)
  pilot.run(26)
end

function route.cross_meadow()
  route.reach_first_lantern()
  pilot.run(41)
  pilot.jump(43.5)
  pilot.jump(46)
  pilot.run(55.5)
  pilot.ride(58.5, 13, function(feet) return feet.x > 64 end)
  pilot.jump(67)
  pilot.run(84.6)
  pilot.jump(88.6)
  pilot.run(98)
end

function route.reach_lake()
  pilot.run(16.5)
  pilot.swim(19, 16)
  pilot.swim(22, 14)
  pilot.hold(10, "up")
  pilot.jump(23.5)
  pilot.run(36.5)
end

function route.cross_grotto()
  route.reach_lake()
  pilot.swim(38, 19.5)
  pilot.swim(46.5, 19.5)
  pilot.swim(50, 17.5)
  pilot.swim(52, 19.2)
  pilot.swim(57, 19.2)
  pilot.swim(59, 16)
  pilot.hold(10, "up")
  pilot.jump(61)
  pilot.run(66.8)
  pilot.ride(69.5, 15, function(feet) return feet.x > 76 end)
  pilot.jump(79)
  pilot.run(80.6)
  pilot.ride(83.5, 14, function(feet) return feet.y < 8.1 end)
  pilot.run(92)
end

function route.reach_spring()
  pilot.run(11.7)
  pilot.jump(15.6)
  pilot.run(21)
  pilot.ride(24, 18, function(feet) return feet.x > 30.5 end)
  pilot.jump(34)
  pilot.run(37)
end

function route.cross_peaks()
  route.reach_spring()
  pilot.run(41)
  pilot.land(44.7)
  pilot.run(51.5)
  pilot.jump(55)
  pilot.jump(58.8)
  pilot.run(59.6)
  pilot.jump(63)
  pilot.run(69)
  pilot.ride(72, 11, function(feet) return feet.y < 9.1 end)
  pilot.jump(83)
  pilot.run(94)
end

return route
