-- How far the player has come. It lives in World.state, which outlives map changes, and is saved as it changes.
local progress = {}

local function save()
  Save.set("progress", World.state)
end

---@param values table<string, any>
local function restore(values)
  for _, key in ipairs({ "map", "checkpoint", "coins", "taken", "ticks" }) do
    World.state[key] = values[key]
  end
end

function progress.reset()
  restore({ map = "level/main.tmx", coins = 0, taken = {}, ticks = 0 })
end

---@return boolean
function progress.is_saved()
  return Save.get("progress") ~= nil
end

function progress.load()
  restore(Save.get("progress"))
end

--- Makes this the place to come back to, after a fall or from the title.
---@param checkpoint Vec2
function progress.reach(checkpoint)
  World.state.map = Map.path
  World.state.checkpoint = checkpoint
  save()
end

---@param coin string
---@return boolean
function progress.has_taken(coin)
  return World.state.taken[coin] == true
end

---@param coin string
function progress.take(coin)
  local taken = World.state.taken -- A table read from World.state is a copy, so it is put back.
  taken[coin] = true
  World.state.taken = taken
  World.state.coins = World.state.coins + 1
  save()
end

return progress
