-- How the player runs and jumps. Speeds are in pixels a tick, and there are 60 ticks a second.
local body = require("body")

local RUN_SPEED = 1.9
local GROUND_ACCELERATION = 0.22
local AIR_ACCELERATION = 0.15
local JUMP_SPEED = 5.2
local RISING_GRAVITY = 0.24 -- While jump is held: a full jump clears three tiles.
local RELEASED_GRAVITY = 0.7 -- Letting go early makes a short hop.
local FALLING_GRAVITY = 0.34
local MAX_FALL_SPEED = 5
local COYOTE_TICKS = 6 -- A jump still works this long after running off a ledge,
local BUFFER_TICKS = 6 -- and one pressed this long before landing is remembered.

local movement = { velocity = Vec2.new(0, 0), on_ground = false }
local velocity = movement.velocity
local coyote_left = 0
local buffer_left = 0

---@param direction integer -1, 0 or 1.
local function run(direction)
  local limit = movement.on_ground and GROUND_ACCELERATION or AIR_ACCELERATION
  local missing = direction * RUN_SPEED - velocity.x
  velocity.x = velocity.x + math.max(-limit, math.min(limit, missing))
end

---@param pressed boolean
local function jump(pressed)
  coyote_left = movement.on_ground and COYOTE_TICKS or coyote_left - 1
  buffer_left = pressed and BUFFER_TICKS or buffer_left - 1
  if coyote_left > 0 and buffer_left > 0 then
    movement.launch(JUMP_SPEED)
    body.emit("dust")
  end
end

---@param holding_jump boolean
local function fall(holding_jump)
  local gravity = FALLING_GRAVITY
  if velocity.y < 0 then
    gravity = holding_jump and RISING_GRAVITY or RELEASED_GRAVITY
  end
  velocity.y = math.min(velocity.y + gravity, MAX_FALL_SPEED)
end

--- Throws the player upwards.
---@param speed number
function movement.launch(speed)
  velocity.y = -speed
  coyote_left, buffer_left = 0, 0
end

function movement.stop()
  velocity.x, velocity.y = 0, 0
end

---@param win Window
---@param direction integer -1, 0 or 1.
function movement.tick(win, direction)
  run(direction)
  jump(win:is_pressed("jump"))
  fall(win:is_down("jump"))

  local stopped = Object.move(velocity.x, velocity.y)
  if stopped.down and velocity.y == MAX_FALL_SPEED then body.emit("dust") end
  if stopped.left or stopped.right then velocity.x = 0 end
  if stopped.up or stopped.down then velocity.y = 0 end
  movement.on_ground = stopped.down
end

return movement
