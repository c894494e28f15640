-- The spin is the animation of the tile that it was placed with, so there is nothing to draw here.
local body = require("body")

---@param obj OtherObject
function on_collide(obj)
  if obj.name ~= "player" then return end

  obj.state.coins = obj.state.coins + 1
  body.emit("sparkle")
  Object.delete()
end
