-- Losing hearts, and coming back at the checkpoint when the last one is gone.
local body = require("body")
local effects = require("effects")
local movement = require("movement")
local palette = require("palette")

local KNOCKBACK = Vec2.new(1.8, 3.2)
local STUN_TICKS = 16
local SAFE_TICKS = 80 -- After a hit, nothing else hurts for this long.

local health = { is_stunned = false }
local state = Object.state
local is_safe = false

local function flinch()
  Audio.play("sounds/hurt.mp3")
  Camera.shake(3, 12)
  effects.sparkle(palette.red)
  health.is_stunned = true
end

function health.refill()
  state.hearts = state.max_hearts
end

function health.faint()
  state.hearts = 0
  flinch()
  Timer.run(function()
    wait(24)
    Camera.fade_out(16)
    wait(16)
    body.stand_at(World.state.checkpoint)
    movement.stop()
    health.refill()
    health.is_stunned = false
    Camera.snap()
    Camera.fade_in(16)
  end)
end

function health.hurt()
  if is_safe or state.hearts == 0 then return end
  if state.hearts == 1 then return health.faint() end

  state.hearts = state.hearts - 1
  flinch()
  movement.launch(KNOCKBACK.y)
  movement.speed.x = state.flip_x and KNOCKBACK.x or -KNOCKBACK.x
  Timer.after(STUN_TICKS, function() health.is_stunned = false end)

  is_safe = true
  local blink = Timer.every(4, function() state.opacity = state.opacity == 1 and 0.3 or 1 end)
  Timer.after(SAFE_TICKS, function()
    blink:cancel()
    is_safe, state.opacity = false, 1
  end)
end

return health
