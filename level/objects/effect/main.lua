-- Dust or a sparkle, as `state.kind` says. It plays once and goes.
local body = require("body")
local sprite = require("sprite")

local POSES = {
  sparkle = { frames = { 0, 1, 2, 3 }, ticks = 4 },
  dust = { frames = { 4, 5, 6, 7 }, ticks = 4 },
}

local pose = POSES[Object.state.kind]
local ticks_left = #pose.frames * pose.ticks

function init()
  sprite.load("sprites/effects.png", 16, 16)
  sprite.play(pose)
  body.resize(16, 16)
end

function tick()
  sprite.play(pose)
  ticks_left = ticks_left - 1
  if ticks_left == 0 then Object.delete() end
end

draw = sprite.draw
