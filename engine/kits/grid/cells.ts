// Between the grid's cells and the world's pixels. In a `.world`, the first map that was loaded sets the grid.

import { boundsOf } from "../../tiled/geometry.ts";
import type { Box, Point } from "../../tiled/model.ts";
import { cellOutline } from "../../tiled/projection.ts";
import type { World } from "../../world/world.ts";

function cellAtPosition({ maps }: World, x: number, y: number): Point {
  const placed = maps.find(({ terrain }) => terrain);
  return placed?.terrain?.projection.cellAt(x - placed.x, y - placed.y) ?? { x: 0, y: 0 };
}

export function cellOfBox(world: World, { x, y, width, height }: Box): Point {
  return cellAtPosition(world, x + width / 2, y + height / 2);
}

export function boxOfCell({ maps }: World, cell: Point): Box {
  const placed = maps.find(({ terrain }) => terrain);
  if (!placed?.terrain) return { x: 0, y: 0, width: 0, height: 0 };
  const box = boundsOf(cellOutline(placed.terrain.projection, cell.x, cell.y));
  return { ...box, x: placed.x + box.x, y: placed.y + box.y };
}
