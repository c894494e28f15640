-- The rabbit: steered by the player, followed by the camera.
local body = require("body")
local effects = require("effects")
local health = require("health")
local movement = require("movement")
local progress = require("progress")

local STOMP_BOUNCE = 4.2

local state = Object.state -- From config.json, which also lists the frames of each pose.

---@return string
local function current_pose()
  local speed = movement.speed
  if health.is_stunned then return "hurt" end
  if movement.in_water then return "swim" end
  if movement.on_ground then return math.abs(speed.x) > 0.2 and "run" or "idle" end
  if speed.y < -1 then return "jump" end
  return speed.y < 1 and "hang" or "fall"
end

---@return boolean
local function is_on_spikes()
  local feet = body.feet(Object)
  return Map.tile_at(feet.x, feet.y - 8, "spikes") ~= nil
end

function init()
  body.resize(10, 15)
  health.refill()
  Camera.follow(Object, { dead_zone = Vec2.new(24, 48), offset = Vec2.new(0, -22), smoothing = 0.85 })
end

--- Starts at the door that led here, else at the saved checkpoint, else where the map has the player.
---@param door OtherObject?
function on_map_start(_, door)
  local start = door or progress.last_reached() or Object
  body.stand_at(body.feet(start))
  progress.reach(start)
end

---@param win Window
function tick(win)
  state.pose = current_pose()
  if state.hearts == 0 then return end

  local steering = health.is_stunned and Vec2.new(0, 0) or Vec2.new(win:axis("left", "right"), win:axis("up", "down"))
  if steering.x ~= 0 then state.flip_x = steering.x < 0 end
  movement.tick(win, steering)

  if is_on_spikes() then health.hurt() end
  if Object.position.y > Map.bounds.h then health.faint() end
end

--- Landing on a soft enemy squashes it; meeting an enemy any other way hurts.
---@param obj OtherObject
function on_collide(obj)
  if not obj.state.harmful then return end

  local feet_before = body.feet(Object).y - movement.speed.y
  if obj.state.soft and not movement.on_ground and feet_before < obj.position.y + obj.size.y / 2 then
    obj:send("stomp")
    Audio.play("sounds/stomp.mp3")
    movement.launch(STOMP_BOUNCE)
  else
    health.hurt()
  end
end

---@param name string
---@param payload any
function on_message(name, payload)
  if name == "heal" then health.refill() end
  if name == "launch" then
    movement.launch(payload)
    effects.dust()
  end
end
