export type Gl = WebGL2RenderingContext;

export interface Program {
  program: WebGLProgram;
  locations: Map<string, WebGLUniformLocation | null>;
}

export function createProgram(gl: Gl, vertex: string, fragment: string): Program {
  const program = gl.createProgram();
  const shaders = [vertex, fragment].flatMap((source, index) => {
    const shader = gl.createShader(index === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
    if (!shader) return [];
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return [shader];
  });
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost()) {
    const logs = [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(program)];
    throw new Error(`a shader did not compile: ${logs.join("\n").trim()}`);
  }
  // They last until the program is deleted.
  for (const shader of shaders) gl.deleteShader(shader);
  return { program, locations: new Map() };
}

/** Null for a uniform that the compiler has dropped, which WebGL lets one set to no effect. */
export function uniform(gl: Gl, { program, locations }: Program, name: string): WebGLUniformLocation | null {
  if (!locations.has(name)) locations.set(name, gl.getUniformLocation(program, name));
  return locations.get(name) ?? null;
}

/** Shaders read these with `texelFetch`, so there is no filtering to choose. */
export function createTexture(gl: Gl, width: number, height: number, format: GLenum = gl.RGBA8): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  return texture;
}
