import { createCanvas } from './canvas-reader.js';
import { MAX_SAMPLES, type SampleGrid } from './image-reader.js';

const VERTEX = `#version 300 es
uniform vec4 area;
out vec2 uv;
void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  uv = area.xy + corner * area.zw;
  gl_Position = vec4(2. * corner - 1., 0, 1);
}`;
const FRAGMENT = `#version 300 es
precision highp float;
uniform highp sampler2D image;
in vec2 uv;
out vec4 colour;
void main() { colour = texture(image, uv); }`;

interface GlState {
  gl: WebGL2RenderingContext;
  area: WebGLUniformLocation | null;
  /** Each read fills it anew, unless it binds another. */
  scratch: WebGLTexture;
  samples: Uint8Array;
}

/** Null where there is no WebGL 2. It is a context of its own, so that the app's is never disturbed. */
let state: GlState | null | undefined;

/** A new texture, bound, whose texels are read one by one. */
export function createTexture(gl: WebGL2RenderingContext): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
  return texture;
}

function createGlState(): GlState | null {
  const options: WebGLContextAttributes = { antialias: false, depth: false, premultipliedAlpha: false };
  // Safari 16 has an offscreen canvas, but no WebGL on it.
  const gl =
    createCanvas()?.getContext('webgl2', options) ?? createCanvas(false)?.getContext('webgl2', options);
  if (!gl) return null;
  for (const name of gl.getSupportedExtensions() ?? []) if (name.includes('compress')) gl.getExtension(name);
  const program = gl.createProgram();
  for (const text of [VERTEX, FRAGMENT]) {
    const shader = gl.createShader(text === VERTEX ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
    if (!shader) return null;
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.disable(gl.DITHER);
  gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
  return {
    gl,
    area: gl.getUniformLocation(program, 'area'),
    scratch: createTexture(gl),
    samples: new Uint8Array(4 * MAX_SAMPLES ** 2),
  };
}

/**
 * Draws a texture and reads it back, exactly as it is stored.
 *
 * @param upload fills the bound texture, and gives the part of it to read: left, top, width and height, as fractions
 */
export function readThroughGl(
  { columns, rows }: SampleGrid,
  upload: (gl: WebGL2RenderingContext) => number[],
): Uint8Array | undefined {
  if (state === undefined || state?.gl.isContextLost()) state = createGlState();
  if (!state) return undefined;
  const { gl, area, scratch, samples } = state;
  gl.uniform4fv(area, upload(gl));
  gl.viewport(0, 0, columns, rows);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  gl.readPixels(0, 0, columns, rows, gl.RGBA, gl.UNSIGNED_BYTE, samples);
  gl.bindTexture(gl.TEXTURE_2D, scratch);
  return gl.getError() === gl.NO_ERROR ? samples : undefined;
}
