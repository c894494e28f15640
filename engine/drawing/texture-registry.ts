// Gives a number to everything that a quad can show: image files, canvases, glyphs, Tiled's text objects and plain shapes. Draw
// lists hold these ids, and the host looks up here what to fetch or rasterize for each. Only a glyph's id ever changes
// its meaning.

import type { Image, Text } from "../formats/tiled/model.ts";
import type { Size } from "../geometry/box.ts";
import type { Piece } from "./text/pieces.ts";

/** The ids of textures that need no pixels. A triangle is the half of its quad at the quad's origin. */
export const SOLID = 0;
export const TRIANGLE = 1;
/** Fills its quad with an ellipse; the source rectangle's x is the radius of its hole, as a fraction. */
export const ELLIPSE = 2;

/** An image of a piece of text, whose baseline starts at (left, baseline). */
export interface Glyph extends Piece, Size {
  kind: "glyph";
  font: number | undefined;
  /** It is from the built-in font, and has one texel for each of that font's pixels. */
  isPixels: boolean;
  size: number;
  left: number;
  baseline: number;
  /** For a silhouette: how far it reaches beyond the glyph. */
  spread: number | undefined;
}

/** Where the host gets a texture's pixels from. */
export type TextureSource = Size &
  (
    | { kind: "shape" }
    | { kind: "font"; path: string }
    | Glyph
    | { kind: "canvas"; slot: number }
    | { kind: "file"; image: Image }
    | { kind: "text"; text: Text }
  );

export class TextureRegistry {
  /** By id. */
  readonly sources: TextureSource[] = [SOLID, TRIANGLE, ELLIPSE].map(() => ({ kind: "shape", width: 0, height: 0 }));
  /** The ids of the files that the game is about to draw, for the host to fetch. */
  readonly wanted = new Set<number>();
  /** Grows when the ids of glyphs are given up, to be used for others. */
  dropped = 0;
  /** Grows when an id gets a source of another size. */
  resized = 0;
  private readonly byKey = new Map<string, number>();
  private readonly byModel = new WeakMap<Image | Text, number>();

  idOf(image: Image): number {
    let id = this.byModel.get(image);
    if (id === undefined) {
      const { path, colorKey, embedded, width, height } = image;
      const key = JSON.stringify([path, colorKey, embedded && this.sources.length]);
      id = this.add(key, { kind: "file", image, width, height });
      this.byModel.set(image, id);
    }
    return id;
  }

  idOfText(text: Text, { width, height }: Size): number {
    let id = this.byModel.get(text);
    if (id === undefined || this.sources[id].width !== width || this.sources[id].height !== height) {
      id = this.add(JSON.stringify([text, width, height]), { kind: "text", text, width, height });
      this.byModel.set(text, id);
    }
    return id;
  }

  /** A font is never drawn itself, but is fetched as images are. */
  idOfFont(path: string): number {
    return this.add(`font ${path}`, { kind: "font", path, width: 0, height: 0 });
  }

  /** A key that is known keeps its id and takes the new source, whose size may have changed. */
  add(key: string, source: TextureSource): number {
    const id = this.byKey.get(key) ?? this.sources.length;
    this.byKey.set(key, id);
    const { width, height } = this.sources[id] ?? source;
    if (width !== source.width || height !== source.height) this.resized++;
    this.sources[id] = source;
    return id;
  }
}
