import { canvasReader } from './canvas-reader.js';
import type { ImageReader, SampleGrid } from './image-reader.js';
import { createTexture, readThroughGl } from './read-through-gl.js';

type Drawable = CanvasImageSource & TexImageSource;

/** The one `<img>` that is on the GPU whole. Its reader holds it, so that it is collected with the image. */
let latest: WeakRef<WebGLTexture> | undefined;

function upload(gl: WebGL2RenderingContext, image: Drawable, [left, top, width, height]: number[]): void {
  gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, left);
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, top);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
}

/** Reads an image whose alpha is a fourth value. A canvas multiplies the other three by it, so WebGL reads those parts. */
export function straightAlphaReader(image: Drawable): ImageReader {
  const readCanvas = canvasReader(image);
  let whole: { texture: WebGLTexture; src: string } | undefined;

  /** Binds a texture that holds the grid's texels, and gives its left, top, width and height in the image. */
  function bind(gl: WebGL2RenderingContext, { x, y, width, height }: SampleGrid): number[] {
    const { naturalWidth, naturalHeight, currentSrc } = image as HTMLImageElement;
    const left = Math.floor(x);
    const top = Math.floor(y);
    // The browser decodes all of an `<img>` for each upload, however small the part.
    if (!(Math.max(naturalWidth, naturalHeight) <= gl.getParameter(gl.MAX_TEXTURE_SIZE))) {
      const part = [left, top, Math.ceil(x + width - 1e-6) - left, Math.ceil(y + height - 1e-6) - top];
      upload(gl, image, part);
      return part;
    }
    const all = [0, 0, naturalWidth, naturalHeight];
    if (whole?.src === currentSrc && gl.isTexture(whole.texture))
      gl.bindTexture(gl.TEXTURE_2D, whole.texture);
    else {
      const former = latest?.deref();
      if (former && gl.isTexture(former)) gl.deleteTexture(former);
      whole = { texture: createTexture(gl), src: currentSrc };
      latest = new WeakRef(whole.texture);
      upload(gl, image, all);
    }
    return all;
  }

  return (grid) => {
    const samples = readCanvas(grid);
    if (!samples?.some((value, i) => value < 255 && i % 4 === 3)) return samples;
    const exact = readThroughGl(grid, (gl) => {
      const [left, top, width, height] = bind(gl, grid);
      return [(grid.x - left) / width, (grid.y - top) / height, grid.width / width, grid.height / height];
    });
    return exact ?? samples;
  };
}
