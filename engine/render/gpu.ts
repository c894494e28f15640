// Everything that lives on the GPU. When the context is lost, all of it is dropped and made again.

import { type ProgramInfo, setUniforms } from "twgl.js";
import type { Command, DrawList } from "../game/draw-list.ts";
import type { Point } from "../tiled/model.ts";
import { Atlas, type Uploaded } from "./atlas.ts";
import { Blender } from "./blender.ts";
import { createProgram, createTexture, type Gl } from "./gl.ts";
import { Mesh, type Run } from "./mesh.ts";
import type { Piece } from "./pixels.ts";
import { QUAD_FRAGMENT, QUAD_VERTEX, TEXTURE_UNITS } from "./shaders.ts";
import { TileMesh } from "./tile-mesh.ts";

/** Edges at exactly half a pixel are nudged this far, so that tiles and sprites all round the same way. */
const TIE_BREAK = 1 / 512;

export interface PixelSource {
  /** Changes when an image arrives. */
  stamp: number;
  /** Undefined if the image has not arrived. `scale` is screen pixels for each pixel of the view. */
  get(id: number, scale: number): { pieces: Piece[]; density: number } | undefined;
}

export class Gpu {
  drawCalls = 0;
  private readonly program: ProgramInfo;
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly blank: WebGLTexture;
  private readonly sprites: Mesh;
  private readonly blender: Blender;
  private atlas: Atlas;
  private uploaded: (Uploaded | undefined)[] = [];
  private tileMeshes = new Map<string, TileMesh>();

  constructor(
    private readonly gl: Gl,
    private readonly pixels: PixelSource,
  ) {
    this.program = createProgram(gl, QUAD_VERTEX, QUAD_FRAGMENT);
    gl.useProgram(this.program.program);
    gl.uniform1iv(gl.getUniformLocation(this.program.program, "textures"), [...Array(TEXTURE_UNITS).keys()]);
    this.vertexArray = gl.createVertexArray();
    gl.bindVertexArray(this.vertexArray);
    for (let attribute = 0; attribute < 5; attribute++) {
      gl.enableVertexAttribArray(attribute);
      gl.vertexAttribDivisor(attribute, 1);
    }
    this.blank = createTexture(gl, 1, 1);
    this.sprites = new Mesh(gl);
    this.blender = new Blender(gl);
    this.atlas = new Atlas(gl);
  }

  /** Images are uploaded again as they are next drawn. */
  dropImages(): void {
    this.atlas.dispose();
    this.atlas = new Atlas(this.gl);
    this.uploaded = [];
  }

  dispose(): void {
    const { gl } = this;
    for (const part of [this.atlas, this.sprites, this.blender]) part.dispose();
    for (const tiles of this.tileMeshes.values()) tiles.mesh.dispose();
    gl.deleteTexture(this.blank);
    gl.deleteVertexArray(this.vertexArray);
    gl.deleteProgram(this.program.program);
  }

  draw(list: DrawList, isOpaque: boolean): void {
    const { gl, sprites } = this;
    const scale = gl.drawingBufferWidth / list.width;
    const find = (id: number): Uploaded | undefined => {
      const found = this.uploaded[id] ? undefined : this.pixels.get(id, scale);
      if (found) this.uploaded[id] = this.atlas.upload(found.pieces, found.density);
      return this.uploaded[id];
    };
    const unused = this.tileMeshes;
    this.tileMeshes = new Map();
    sprites.clear();
    const passes = list.commands.map((command, index) => {
      if (command.kind === "quads") {
        const next = list.commands.find((later, at) => at > index && later.kind === "quads");
        const runs = sprites.append(list, command.start, next?.kind === "quads" ? next.start : list.count, find);
        return { command, mesh: sprites, runs, at: { x: 0, y: 0 } };
      }
      const { placed, layer, x, y, zoom } = command;
      const key = `${placed.path} ${placed.x} ${placed.y} ${layer}`;
      const tiles = unused.get(key) ?? new TileMesh(gl);
      unused.delete(key);
      this.tileMeshes.set(key, tiles);
      const view = { x: -x, y: -y, width: list.width / zoom, height: list.height / zoom };
      tiles.update(placed, layer, view, list.time, this.pixels.stamp, list.images, find);
      return { command, mesh: tiles.mesh, runs: tiles.runs, at: { x: x + tiles.origin.x, y: y + tiles.origin.y } };
    });
    for (const tiles of unused.values()) tiles.mesh.dispose();
    sprites.upload(gl.STREAM_DRAW);

    const { r, g, b, a } = list.background ?? { r: 0, g: 0, b: 0, a: 0 };
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clearColor((r * a) / 255 ** 2, (g * a) / 255 ** 2, (b * a) / 255 ** 2, isOpaque ? 1 : a / 255);
    gl.clear(gl.COLOR_BUFFER_BIT);
    this.drawCalls = 0;
    for (const { command, mesh, runs, at } of passes) {
      if (runs.length > 0) this.blender.draw(command.blend, () => this.drawRuns(list, command, mesh, runs, at));
    }
  }

  private drawRuns(list: DrawList, { zoom, color }: Command, mesh: Mesh, runs: Run[], at: Point): void {
    const { gl } = this;
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    const [scaleX, scaleY] = [(zoom * width) / list.width, (zoom * height) / list.height];
    gl.useProgram(this.program.program);
    gl.bindVertexArray(this.vertexArray);
    setUniforms(this.program, {
      transform: [scaleX, scaleY, at.x * scaleX + TIE_BREAK, at.y * scaleY + TIE_BREAK],
      canvasSize: [width, height],
      tint: [color.r / 255, color.g / 255, color.b / 255, color.a / 255],
    });
    for (const run of runs) mesh.draw(run, this.blank);
    this.drawCalls += runs.length;
  }
}
