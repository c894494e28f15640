-- Walks to and fro, turning at walls, at ledges and `range` pixels from home, until it is stomped.
local body = require("body")
local sprite = require("sprite")

local WALK = { frames = { 0, 1, 2, 3 }, ticks = 8 }
local SQUASHED = { frames = { 4 }, ticks = 1 }
local SQUASHED_TICKS = 30
local FALL_SPEED = 2
local LEDGE_DEPTH = 16 -- Ground further down than this is a drop, not a slope.

local state = Object.state -- From config.json; a property in Tiled changes one beetle.
local home = body.feet(Object).x
local squashed_left = SQUASHED_TICKS

---@return boolean
local function is_at_ledge()
  local ahead = Object.position.x + state.direction * Object.size.x
  return not Object.get_collision_info(ahead, Object.position.y + LEDGE_DEPTH).collides
end

---@return boolean
local function has_strayed()
  return (body.feet(Object).x - home) * state.direction > state.range
end

local function patrol()
  sprite.play(WALK)
  sprite.face(state.direction)
  local stopped = Object.move(state.direction * state.speed, FALL_SPEED)
  if stopped.left or stopped.right or has_strayed() or (stopped.down and is_at_ledge()) then
    state.direction = -state.direction
  end
end

local function lie_squashed()
  sprite.play(SQUASHED)
  squashed_left = squashed_left - 1
  if squashed_left == 0 then
    body.emit("dust")
    Object.delete()
  end
end

function init()
  sprite.load("sprites/beetle.png", 20, 16)
  body.resize(14, 10)
end

function tick()
  if state.harmful then patrol() else lie_squashed() end
end

---@param name string
function on_message(name)
  if name == "stomp" then state.harmful = false end
end

draw = sprite.draw
