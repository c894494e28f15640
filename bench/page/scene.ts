// What every contender plays.

export const VIEW = { width: 640, height: 360 };
export const SPRITE_SIZE = 4;

export const BOUNCE = `local vx, vy = math.random() * 2 - 1, math.random() * 2 - 1
function tick()
  local position = Object.position
  local x, y = position.x + vx, position.y + vy
  if x < 0 or x > ${VIEW.width - SPRITE_SIZE} then vx, x = -vx, position.x end
  if y < 0 or y > ${VIEW.height - SPRITE_SIZE} then vy, y = -vy, position.y end
  position.x, position.y = x, y
end`;

export interface Facts {
  drawCalls: number;
  quads: number;
  luaBytes: number;
}

export interface Contender {
  /** Makes its canvas the only one in the page. */
  show?(): void;
  frame(): void;
  /** Waits until the GPU has caught up: it is software here, and shares the cores. */
  settle?(): void;
  facts?(): Facts;
}
