// Boxes, and the parallelograms that images are drawn on.

import type { Box, Point } from "./model.ts";

/** An image's top-left corner lands on (x, y); its top edge runs along (ax, ay) and its left along (bx, by). */
export interface Quad extends Point {
  ax: number;
  ay: number;
  bx: number;
  by: number;
}

export function boxToQuad({ x, y, width, height }: Box): Quad {
  return { x, y, ax: width, ay: 0, bx: 0, by: height };
}

/** Where the point at these fractions of the image's width and height lands. */
export function pointOnQuad(quad: Quad, u: number, v: number): Point {
  return { x: quad.x + quad.ax * u + quad.bx * v, y: quad.y + quad.ay * u + quad.by * v };
}

export function quadCorners(quad: Quad): Point[] {
  return [pointOnQuad(quad, 0, 0), pointOnQuad(quad, 1, 0), pointOnQuad(quad, 1, 1), pointOnQuad(quad, 0, 1)];
}

export function boxCorners(box: Box): Point[] {
  return quadCorners(boxToQuad(box));
}

export function boundsOf(points: readonly Point[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function unionOf(boxes: readonly Box[]): Box {
  return boundsOf(boxes.flatMap(boxCorners));
}

export function grow(box: Box, x: number, y: number): Box {
  return { x: box.x - x, y: box.y - y, width: box.width + 2 * x, height: box.height + 2 * y };
}

/** Boxes that only touch do not overlap. */
export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function contains(box: Box, x: number, y: number): boolean {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

/**
 * The sine of an angle in degrees: exact at right angles, and the same in every JavaScript engine, which
 * `Math.sin` is not.
 */
export function sine(degrees: number): number {
  let angle = ((degrees % 360) + 360) % 360;
  const sign = angle > 180 ? -1 : 1;
  if (angle > 180) angle -= 180;
  if (angle > 90) angle = 180 - angle;
  if (angle === 90) return sign;
  const x = (angle * Math.PI) / 180;
  let series = 1;
  for (let n = 21; n > 1; n -= 2) series = 1 - (series * x * x) / (n * (n - 1));
  return sign * x * series;
}

export function cosine(degrees: number): number {
  return sine(degrees + 90);
}

/** Turns clockwise on a screen whose y points down. */
export function rotate(point: Point, degrees: number, about: Point = { x: 0, y: 0 }): Point {
  if (degrees === 0) return { x: point.x, y: point.y };
  const [sin, cos] = [sine(degrees), cosine(degrees)];
  const [x, y] = [point.x - about.x, point.y - about.y];
  return { x: about.x + x * cos - y * sin, y: about.y + x * sin + y * cos };
}

export function rotateQuad(quad: Quad, degrees: number, about: Point): Quad {
  const { x, y } = rotate(quad, degrees, about);
  const a = rotate({ x: quad.ax, y: quad.ay }, degrees);
  const b = rotate({ x: quad.bx, y: quad.by }, degrees);
  return { x, y, ax: a.x, ay: a.y, bx: b.x, by: b.y };
}
