// The chunks of one tile layer that are in view, as one buffer on the GPU. One buffer, not one for each
// chunk, keeps large tiles in Tiled's order across chunks' borders and makes the layer one draw call.

import { OPAQUE_WHITE, QuadBuffer } from "../game/draw-list.ts";
import type { Images } from "../game/images.ts";
import { flipsOf, gidOf } from "../tiled/chunks.ts";
import type { Quad } from "../tiled/geometry.ts";
import type { Box, Point, Tile } from "../tiled/model.ts";
import { cellQuad, frameAt } from "../tiled/placement.ts";
import { cellAt, type PlacedMap } from "../world/placed-map.ts";
import type { Gl } from "./gl.ts";
import { type FindImage, Mesh, type Run } from "./mesh.ts";

/** The buffer is rebuilt when the view has scrolled about this many cells. */
const CHUNK_SIDE = 8;

const scratch = new QuadBuffer();

export class TileMesh {
  readonly mesh: Mesh;
  runs: Run[] = [];
  /** Where the mesh's (0, 0) is in the layer: small coordinates stay exact in 32 bits. */
  origin: Point = { x: 0, y: 0 };
  private built = "";
  /** The animated tiles in the buffer, and the frames that it has for them. */
  private readonly frames = new Map<Tile, Tile>();

  constructor(gl: Gl) {
    this.mesh = new Mesh(gl);
  }

  /** `view` is in the layer's pixels. `stamp` changes when images arrive or move. */
  update(
    placed: PlacedMap,
    layer: number,
    view: Box,
    time: number,
    stamp: number,
    images: Images,
    find: FindImage,
  ): void {
    const { terrain } = placed;
    if (!terrain) return;
    const { grid, tiles } = terrain.map;
    const { projection, pictureReach: reach } = terrain;
    const [stepX, stepY] = [CHUNK_SIDE * grid.tileWidth, CHUNK_SIDE * grid.tileHeight];
    const x = Math.floor((view.x - reach.x - reach.width) / stepX) * stepX;
    const y = Math.floor((view.y - reach.y - reach.height) / stepY) * stepY;
    const width = (Math.ceil((view.width + reach.width) / stepX) + 1) * stepX;
    const height = (Math.ceil((view.height + reach.height) / stepY) + 1) * stepY;
    const wanted = `${placed.layers[layer].revision} ${stamp} ${x} ${y} ${width} ${height}`;
    if (wanted === this.built && !this.hasNewFrames(time)) return;

    this.built = wanted;
    this.origin = { x, y };
    this.frames.clear();
    scratch.count = 0;
    const looks = new Map<number, { image: number; source: Box; quad: Quad }>();
    projection.visit({ x, y, width, height }, placed.layers[layer].extent, (column, row) => {
      const cell = cellAt(placed, layer, column, row) | 0;
      if (cell === 0) return;
      let look = looks.get(cell);
      if (!look) {
        const tile = tiles.get(gidOf(cell));
        if (!tile) return;
        const frame = frameAt(tile, time);
        if (tile.animation.length > 0) this.frames.set(tile, frame);
        look = {
          image: images.idOf(frame.image),
          source: frame.source,
          quad: cellQuad(tile, frame, flipsOf(cell), grid),
        };
        looks.set(cell, look);
      }
      const left = projection.anchorX(column, row) - x;
      scratch.addImage(look.image, look.source, look.quad, left, projection.anchorY(column, row) - y, OPAQUE_WHITE);
    });
    this.mesh.clear();
    this.runs = this.mesh.append(scratch, 0, scratch.count, find);
    this.mesh.upload();
  }

  private hasNewFrames(time: number): boolean {
    for (const [tile, frame] of this.frames) if (frameAt(tile, time) !== frame) return true;
    return false;
  }
}
