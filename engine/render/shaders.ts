import { BLEND_MODES } from "../tiled/model.ts";

/** Textures in one draw call. WebGL 2 guarantees 16, but each one more slows the fragment shader. */
export const TEXTURE_UNITS = 8;

const UNITS = Array.from({ length: TEXTURE_UNITS }, (_, unit) => unit);

// A quad's `kind` is a texture unit, or a shape: -1 solid, -2 triangle, -3 ellipse.
export const QUAD_VERTEX = `#version 300 es
layout(location = 0) in vec2 origin;
layout(location = 1) in vec4 axes;
layout(location = 2) in vec4 source;
layout(location = 3) in vec4 color;
layout(location = 4) in int kind;
// From the mesh to the canvas's pixels, y down: a scale, then a shift.
uniform vec4 transform;
uniform vec2 canvasSize;
uniform vec4 tint;
out vec2 corner;
flat out vec4 rect;
flat out vec4 shade;
flat out int unit;
void main() {
  corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  if (kind == -2 && gl_VertexID == 3) corner.x = 0.0;
  // Tiles that share an edge compute it from the same whole numbers, so no gap can open between them.
  vec2 exact = (origin + axes.xy * corner.x + axes.zw * corner.y) * transform.xy + transform.zw;
  // GPUs round corners to as little as 1/16 pixel, which would drag the image along. Rounding them here, and
  // moving the image back by as much, makes each pixel show the texel that is under its centre.
  bool isUpright = kind != -2 && (axes.yz == vec2(0.0) || axes.xw == vec2(0.0));
  float steps = isUpright ? 1.0 : 16.0;
  vec2 position = floor(exact * steps + 0.5) / steps;
  mat2 sides = mat2(axes.xy * transform.xy, axes.zw * transform.xy);
  if (determinant(sides) != 0.0) corner += inverse(sides) * (position - exact);
  gl_Position = vec4((position / canvasSize * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
  rect = source;
  vec4 mixed = color * tint;
  shade = vec4(mixed.rgb * mixed.a, mixed.a);
  unit = kind;
}`;

export const QUAD_FRAGMENT = `#version 300 es
precision highp float;
precision highp int;
uniform sampler2D textures[${TEXTURE_UNITS}];
uniform vec4 tint;
in vec2 corner;
flat in vec4 rect;
flat in vec4 shade;
flat in int unit;
out vec4 pixel;
void main() {
  // Clamping to the source rectangle keeps a neighbouring tile from bleeding in.
  ivec2 at = ivec2(clamp(floor(rect.xy + corner * rect.zw), floor(rect.xy), ceil(rect.xy + rect.zw) - 1.0));
  vec4 texel = vec4(1.0);
  ${UNITS.map((unit) => `if (unit == ${unit}) texel = texelFetch(textures[${unit}], at, 0);`).join("\n  else ")}
  else if (unit == -3) {
    float radius = length(corner * 2.0 - 1.0);
    if (radius > 1.0 || radius < rect.x) texel = vec4(0.0);
  }
  // Tiled tints an image as if it lay on white, and then gives it its alpha back.
  if (tint.rgb != vec3(1.0)) texel.rgb = (texel.rgb + 1.0 - texel.a) * texel.a;
  pixel = texel * shade;
}`;

export const BLEND_VERTEX = `#version 300 es
void main() {
  gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0, 0.0, 1.0);
}`;

/** The W3C's separable blend functions, of the backdrop b and the source s. */
const FORMULAS: Record<string, string> = {
  multiply: "b * s",
  overlay: "hardLight(s, b)",
  darken: "min(b, s)",
  lighten: "max(b, s)",
  "color-dodge": "min(vec3(1.0), b / max(1.0 - s, 1e-6))",
  "color-burn": "1.0 - min(vec3(1.0), (1.0 - b) / max(s, 1e-6))",
  "hard-light": "hardLight(b, s)",
  "soft-light": "softLight(b, s)",
  difference: "abs(b - s)",
  exclusion: "b + s - 2.0 * b * s",
};

const CASES = BLEND_MODES.map((name, mode) => (FORMULAS[name] ? `if (mode == ${mode}) return ${FORMULAS[name]};` : ""));

export const BLEND_FRAGMENT = `#version 300 es
precision highp float;
uniform sampler2D layer;
uniform sampler2D backdrop;
uniform int mode;
out vec4 pixel;
vec3 hardLight(vec3 b, vec3 s) {
  return mix(2.0 * b * s, 1.0 - 2.0 * (1.0 - b) * (1.0 - s), step(0.5, s));
}
vec3 softLight(vec3 b, vec3 s) {
  vec3 lifted = mix(((16.0 * b - 12.0) * b + 4.0) * b, sqrt(b), step(0.25, b));
  return mix(b - (1.0 - 2.0 * s) * b * (1.0 - b), b + (2.0 * s - 1.0) * (lifted - b), step(0.5, s));
}
vec3 blend(vec3 b, vec3 s) {
  ${CASES.join("\n  ")}
  return s;
}
void main() {
  vec4 s = texelFetch(layer, ivec2(gl_FragCoord.xy), 0);
  vec4 b = texelFetch(backdrop, ivec2(gl_FragCoord.xy), 0);
  vec3 both = blend(b.rgb / max(b.a, 1e-6), s.rgb / max(s.a, 1e-6));
  pixel = vec4(s.rgb * (1.0 - b.a) + b.rgb * (1.0 - s.a) + both * s.a * b.a, s.a + b.a - s.a * b.a);
}`;
