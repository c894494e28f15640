-- What the player and the enemies share: a box that stands on its feet.
local body = {}

--- The middle of the bottom edge of an object's box.
---@param obj Object|OtherObject
---@return Vec2
function body.feet(obj)
  return obj.position + Vec2.new(obj.size.x / 2, obj.size.y)
end

--- Tiled makes a box as large as its picture. This trims it and leaves the feet where they were.
---@param width number
---@param height number
function body.resize(width, height)
  Object.position = body.feet(Object) - Vec2.new(width / 2, height)
  Object.size = Vec2.new(width, height)
end

--- Shows a short effect at this object's feet.
---@param kind "dust"|"sparkle"
function body.emit(kind)
  local feet = body.feet(Object)
  World.spawn("effect", feet.x, feet.y, { kind = kind })
end

return body
