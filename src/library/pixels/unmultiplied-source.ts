import { canvasSource } from './canvas-source.js';
import { readThroughGl } from './gl-reader.js';
import type { Source } from './source.js';

/** Reads an image whose alpha is a fourth value. A canvas multiplies the other three by it, so WebGL reads those parts. */
export function unmultipliedSource(image: CanvasImageSource & TexImageSource): Source {
  const drawn = canvasSource(image);
  return (grid) => {
    const samples = drawn(grid);
    if (!samples?.some((value, i) => value < 255 && i % 4 === 3)) return samples;
    const exact = readThroughGl(grid, (gl) => {
      const [left, top] = [Math.floor(grid.x), Math.floor(grid.y)];
      const width = Math.ceil(grid.x + grid.width - 1e-6) - left;
      const height = Math.ceil(grid.y + grid.height - 1e-6) - top;
      gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, left);
      gl.pixelStorei(gl.UNPACK_SKIP_ROWS, top);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
      return [(grid.x - left) / width, (grid.y - top) / height, grid.width / width, grid.height / height];
    });
    return exact ?? samples;
  };
}
