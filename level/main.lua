-- The game-wide script. It shows how many coins the player has.
local DIGIT_WIDTH, DIGIT_HEIGHT = 7, 9

local coin = TextureOptions.new(Renderer:load_texture("sprites/coin.png"))
coin.src = Rect.new(0, 0, 12, 12)
coin.dest = Rect.new(6, 6, 12, 12)

local digit = TextureOptions.new(Renderer:load_texture("sprites/digits.png"))

---@param renderer Renderer
function draw_ui(renderer)
  local player = World.find("player")
  if not player then return end

  renderer:draw_texture_opt(coin)
  local x = 20
  for figure in tostring(player.state.coins):gmatch("%d") do
    digit.src = Rect.new(tonumber(figure) * DIGIT_WIDTH, 0, DIGIT_WIDTH, DIGIT_HEIGHT)
    digit.dest = Rect.new(x, 8, DIGIT_WIDTH, DIGIT_HEIGHT)
    renderer:draw_texture_opt(digit)
    x = x + DIGIT_WIDTH - 1
  end
end
