-- Plays as a person would: it looks at where things are, and presses buttons.
-- Places are in tiles, and are those of an object's feet.
local body = require("body")

local TILE = 16
local HOP_TICKS = 14
local PATIENCE = 1200

local pilot = {}

---@param obj OtherObject? The player by default.
---@return Vec2
function pilot.feet(obj)
  return body.feet(obj or assert(World.find("player"))) / TILE
end

---@param sound string A file in assets/sounds, without its extension.
---@return integer
function pilot.times_heard(sound)
  local count = 0
  for _, path in ipairs(Test.sounds()) do
    if path == "assets/sounds/" .. sound .. ".mp3" then count = count + 1 end
  end
  return count
end

---@param map string
function pilot.start_in(map)
  Test.load(map)
  Test.step()
end

---@param ticks integer
---@param ... string The buttons.
function pilot.hold(ticks, ...)
  for _ = 1, ticks do
    for _, button in ipairs({ ... }) do Test.press(button) end
    Test.step()
  end
end

--- Holds some buttons until something is true.
---@param is_done fun(): boolean
---@param ... string
function pilot.hold_until(is_done, ...)
  for _ = 1, PATIENCE do
    if is_done() then return end
    pilot.hold(1, ...)
  end
  error(("gave up waiting in %s, at %s"):format(Map.path, pilot.feet()), 2)
end

--- Presses the arrows that lead to a place, for the next tick.
---@param x number
---@param y number?
function pilot.steer(x, y)
  local feet = pilot.feet()
  if math.abs(x - feet.x) >= 0.2 then Test.press(x < feet.x and "left" or "right") end
  if y and math.abs(y - feet.y) >= 0.2 then Test.press(y < feet.y and "up" or "down") end
end

--- Taps a button that leads to another map, and waits for that.
---@param button string
function pilot.leave(button)
  local map = Map.path
  pilot.hold(1, button)
  pilot.hold_until(function() return Map.path ~= map end)
  Test.step()
end

--- Whether a beetle is within this many tiles to the right, and this many up or down.
---@param width number
---@param height number
---@return boolean
function pilot.sees_beetle(width, height)
  for _, beetle in ipairs(World.find_all("beetle")) do
    local gap = pilot.feet(beetle) - pilot.feet()
    if gap.x > 0 and gap.x < width and math.abs(gap.y) < height then return true end
  end
  return false
end

--- Steers through the air until the player has stopped rising and falling.
---@param x number
---@param ... string Buttons to hold meanwhile.
function pilot.land(x, ...)
  local ticks, level_ticks, height = 0, 0, math.huge
  pilot.hold_until(function()
    local y = pilot.feet().y
    ticks, level_ticks, height = ticks + 1, math.abs(y - height) < 0.005 and level_ticks + 1 or 0, y
    if ticks > 8 and level_ticks >= 4 then return true end
    pilot.steer(x)
    return false
  end, ...)
  Test.step()
end

---@param x number
function pilot.jump(x)
  pilot.land(x, "jump")
end

--- Runs right, and jumps at any beetle on the way.
---@param x number
function pilot.run(x)
  local since_hop = math.huge
  pilot.hold_until(function()
    if pilot.feet().x >= x then return true end
    since_hop = since_hop + 1
    if since_hop > HOP_TICKS and pilot.sees_beetle(2, 1.2) then since_hop = 0 end
    if since_hop < HOP_TICKS then Test.press("jump") end
    return false
  end, "right")
  if since_hop < 3 * HOP_TICKS then pilot.land(x) end
end

---@param x number
---@param y number
function pilot.swim(x, y)
  pilot.hold_until(function()
    if pilot.feet():distance(Vec2.new(x, y)) < 0.4 then return true end
    pilot.steer(x, y)
    return false
  end)
end

--- Waits for a platform to come to rest with the middle of its top at (x, y), jumps on, and rides it.
---@param x number
---@param y number
---@param is_there fun(feet: Vec2): boolean
function pilot.ride(x, y, is_there)
  local function is_waiting()
    for _, platform in ipairs(World.find_all("platform")) do
      local top = Vec2.new(pilot.feet(platform).x, platform.position.y / TILE)
      if top:distance(Vec2.new(x, y)) < 0.01 then return true end
    end
    return false
  end
  pilot.hold_until(function() return not is_waiting() end)
  pilot.hold_until(is_waiting)
  pilot.hold(12, "jump", "right")
  pilot.land(x)
  pilot.hold_until(function() return is_there(pilot.feet()) end)
end

--- Plays some ticks, and returns how far above its start the player got.
---@param ticks integer
---@param ... string
---@return number
function pilot.rise(ticks, ...)
  local from = pilot.feet().y
  local top = from
  for _ = 1, ticks do
    pilot.hold(1, ...)
    top = math.min(top, pilot.feet().y)
  end
  return from - top
end

return pilot
