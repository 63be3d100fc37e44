import { type ImageReader, MAX_SAMPLES } from './image-reader.js';

let context: CanvasRenderingContext2D | null | undefined;

/** A canvas for one grid of samples, where there are canvases. */
export function createCanvas(isOffscreen = 'OffscreenCanvas' in globalThis): HTMLCanvasElement | undefined {
  const canvas = isOffscreen ? new OffscreenCanvas(1, 1) : globalThis.document?.createElement('canvas');
  return canvas && (Object.assign(canvas, { width: MAX_SAMPLES, height: MAX_SAMPLES }) as HTMLCanvasElement);
}

/** Reads whatever a canvas can draw. Colour is lost as alpha nears zero. */
export function canvasReader(image: CanvasImageSource): ImageReader {
  return ({ x, y, width, height, columns, rows }) => {
    try {
      context ??= createCanvas()?.getContext('2d', { willReadFrequently: true });
      context?.clearRect(0, 0, MAX_SAMPLES, MAX_SAMPLES);
      // At the default quality. A higher one first reduces the whole image.
      context?.drawImage(image, x, y, width, height, 0, 0, columns, rows);
      return context?.getImageData(0, 0, columns, rows).data;
    } catch {
      // An image of another origin taints a canvas for good.
      context = undefined;
      return undefined;
    }
  };
}
