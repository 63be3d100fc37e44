import { MOST_SAMPLES, type Source } from './source.js';

let context: CanvasRenderingContext2D | null | undefined;

/** A canvas for one grid of samples, where there are canvases. */
export function createCanvas(isOffscreen = 'OffscreenCanvas' in globalThis): HTMLCanvasElement | undefined {
  const canvas = isOffscreen ? new OffscreenCanvas(1, 1) : globalThis.document?.createElement('canvas');
  return (
    canvas && (Object.assign(canvas, { width: MOST_SAMPLES, height: MOST_SAMPLES }) as HTMLCanvasElement)
  );
}

/** Reads whatever a canvas can draw. Colour is lost as alpha nears zero. */
export function canvasSource(image: CanvasImageSource): Source {
  return ({ x, y, width, height, columns, rows }) => {
    try {
      context ??= createCanvas()?.getContext('2d', { willReadFrequently: true });
      context?.clearRect(0, 0, MOST_SAMPLES, MOST_SAMPLES);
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
