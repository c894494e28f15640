-- The rabbit: steered by the player, followed by the camera.
local body = require("body")
local movement = require("movement")
local sprite = require("sprite")

local POSES = {
  idle = { frames = { 0, 1, 2, 3, 0, 1, 2, 3, 0, 4, 2, 3, 0, 5, 2, 3 }, ticks = 12 },
  run = { frames = { 6, 7, 8, 9, 10, 11 }, ticks = 5 },
  jump = { frames = { 12 }, ticks = 1 },
  hang = { frames = { 13 }, ticks = 1 },
  fall = { frames = { 14, 15 }, ticks = 6 },
  hurt = { frames = { 16, 17 }, ticks = 4 },
}
local BOUNCE_SPEED = 5
local HURT_TICKS = 36
local FADE_TICKS = 14

local start ---@type Vec2
local hurt_left = 0

local function follow_with_camera()
  Camera.follow(Object, { dead_zone = Vec2.new(24, 48), offset = Vec2.new(0, -20), smoothing = 0.85 })
end

local function hurt()
  hurt_left = HURT_TICKS
  Camera.shake(3, 12)
end

local function respawn()
  Object.position = start
  movement.stop()
  Camera.follow(Object) -- With no smoothing the view jumps there, behind the fade.
  Camera.fade_in(FADE_TICKS)
end

local function tick_hurt()
  sprite.play(POSES.hurt)
  hurt_left = hurt_left - 1
  if hurt_left == FADE_TICKS then Camera.fade_out(FADE_TICKS) end
  if hurt_left == 0 then respawn() end
end

---@return Pose
local function current_pose()
  local velocity = movement.velocity
  if movement.on_ground then return math.abs(velocity.x) > 0.2 and POSES.run or POSES.idle end
  if velocity.y < -1 then return POSES.jump end
  return velocity.y < 1 and POSES.hang or POSES.fall
end

--- The camera stops at the map's bottom edge, so only a fall into a pit takes the player below the view.
---@param win Window
---@return boolean
local function has_fallen(win)
  return Object.position.y > Camera.position.y + win.height
end

function init()
  sprite.load("sprites/player.png", 24, 24)
  body.resize(10, 15)
  start = Object.position:copy()
  Object.state.coins = 0
  follow_with_camera()
end

---@param win Window
function tick(win)
  if hurt_left > 0 then return tick_hurt() end

  local direction = (win:is_down("right") and 1 or 0) - (win:is_down("left") and 1 or 0)
  movement.tick(win, direction)
  if has_fallen(win) then hurt() end

  if direction ~= 0 then sprite.face(direction) end
  sprite.play(current_pose())
  follow_with_camera() -- A respawn leaves the camera rigid.
end

--- Landing on an enemy squashes it; meeting it any other way hurts.
---@param obj OtherObject
function on_collide(obj)
  if hurt_left > 0 or not obj.state.harmful then return end

  local feet_before = body.feet(Object).y - movement.velocity.y
  if not movement.on_ground and feet_before < obj.position.y + obj.size.y / 2 then
    obj:send("stomp")
    movement.launch(BOUNCE_SPEED)
  else
    hurt()
  end
end

draw = sprite.draw
