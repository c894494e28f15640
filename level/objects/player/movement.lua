-- How the player runs, jumps and swims. Speeds are in pixels a tick, and there are 60 ticks a second.
local effects = require("effects")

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
local SWIM_SPEED = 1.3
local FLOAT_SPEED = 0.4
local WATER_DRAG = 0.1

local movement = { speed = Vec2.new(0, 0), on_ground = false, in_water = false }
local speed = movement.speed
local coyote_left = 0
local buffer_left = 0
local is_jumping = false -- A jump can be cut short; a throw by a spring or an enemy cannot.

---@param depth number Below the top of the player's box.
---@return boolean
local function is_water_at(depth)
  return Map.tile_at(Object.position.x + Object.size.x / 2, Object.position.y + depth, "water") ~= nil
end

---@param direction number From -1 to 1.
local function run(direction)
  local limit = movement.on_ground and GROUND_ACCELERATION or AIR_ACCELERATION
  local missing = direction * RUN_SPEED - speed.x
  speed.x = speed.x + math.max(-limit, math.min(limit, missing))
end

---@param holding_jump boolean
local function fall(holding_jump)
  local gravity = FALLING_GRAVITY
  if speed.y < 0 then
    gravity = is_jumping and not holding_jump and RELEASED_GRAVITY or RISING_GRAVITY
  end
  speed.y = math.min(speed.y + gravity, MAX_FALL_SPEED)
end

---@param steering Vec2
---@param at_surface boolean
local function swim(steering, at_surface)
  local wanted = steering * SWIM_SPEED
  if steering.y == 0 then wanted.y = -FLOAT_SPEED end
  speed.x = speed.x + (wanted.x - speed.x) * WATER_DRAG
  speed.y = speed.y + (wanted.y - speed.y) * WATER_DRAG
  if at_surface then
    speed.y = math.max(speed.y, 0)
  elseif math.random(12) == 1 then
    effects.bubble()
  end
end

---@param pressed boolean
---@param has_footing boolean
local function jump(pressed, has_footing)
  coyote_left = has_footing and COYOTE_TICKS or coyote_left - 1
  buffer_left = pressed and BUFFER_TICKS or buffer_left - 1
  if coyote_left > 0 and buffer_left > 0 then
    movement.launch(JUMP_SPEED)
    is_jumping = true
    Audio.play("sounds/jump.mp3")
    effects.dust()
  end
end

--- Throws the player upwards.
---@param strength number
function movement.launch(strength)
  speed.y = -strength
  coyote_left, buffer_left = 0, 0
  is_jumping, movement.on_ground = false, false
end

function movement.stop()
  speed.x, speed.y = 0, 0
end

---@param win Window
---@param steering Vec2 Each side is from -1 to 1.
function movement.tick(win, steering)
  local in_water = is_water_at(10)
  local at_surface = in_water and not is_water_at(2)
  if in_water ~= movement.in_water then
    Audio.play("sounds/splash.mp3")
    effects.splash()
  end
  movement.in_water = in_water

  jump(win:is_pressed("jump"), at_surface or (movement.on_ground and not in_water))
  local is_leaping = speed.y < -SWIM_SPEED
  if in_water and not is_leaping then
    swim(steering, at_surface)
  else
    run(steering.x)
    fall(win:is_down("jump"))
  end

  local stopped = Object.move(speed.x, speed.y, { drop = steering.y > 0.7 })
  if stopped.down and speed.y == MAX_FALL_SPEED then effects.dust() end
  if stopped.left or stopped.right then speed.x = 0 end
  if stopped.up or stopped.down then speed.y = 0 end
  movement.on_ground = stopped.down
end

return movement
