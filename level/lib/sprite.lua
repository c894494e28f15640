-- Animates this object from a sheet: a grid of equal frames, counted from 0 along each row.
-- Each object gets its own copy of a module, so these locals belong to one object.
local sprite = {}

---@class Pose
---@field frames integer[]
---@field ticks integer How long each frame shows.

local picture = Object.texture_options
local pose ---@type Pose?
local age = 0

---@param path string
---@param width integer Of one frame.
---@param height integer
function sprite.load(path, width, height)
  picture.texture = Renderer:load_texture(path)
  picture.src = Rect.new(0, 0, width, height)
  picture.dest = Rect.new(0, 0, width, height)
end

--- Call it each tick. A new pose starts at its first frame; the same pose loops.
---@param wanted Pose
function sprite.play(wanted)
  age = wanted == pose and age + 1 or 0
  pose = wanted

  local frame = pose.frames[age // pose.ticks % #pose.frames + 1]
  local columns = picture.texture.width // picture.src.w
  picture.src.x = frame % columns * picture.src.w
  picture.src.y = frame // columns * picture.src.h
end

---@param direction integer -1 for left, 1 for right.
function sprite.face(direction)
  picture.flip_x = direction < 0
end

--- Stands the picture on the middle of the box's bottom edge, so ears and horns can stick out of the box.
---@param renderer Renderer
---@param cameraPos Vec2
function sprite.draw(renderer, cameraPos)
  picture.dest.x = Object.position.x + (Object.size.x - picture.dest.w) / 2 - cameraPos.x
  picture.dest.y = Object.position.y + Object.size.y - picture.dest.h - cameraPos.y
  renderer:draw_texture_opt(picture)
end

return sprite
