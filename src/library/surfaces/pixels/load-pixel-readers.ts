type PixelsModule = typeof import('./texture-pixels.js');

let loading: Promise<void> | undefined;
let loaded: PixelsModule | undefined;

/** Fetches the readers of images, which only looks, splat maps and displacement maps need. Without them no image can be read. */
export function loadPixelReaders(): Promise<void> {
  loading ??= import('./texture-pixels.js').then(
    (imported) => {
      loaded = imported;
    },
    (error) => console.warn(`The readers of textures could not be fetched, so none is read. ${error}`),
  );
  return loading;
}

/** Settles when the readers have loaded, if anything has asked for them. */
export const pixelReadersLoading = (): Promise<void> | undefined => loading;

/** As in `texture-pixels.ts`, but it starts to fetch the readers, and gives undefined until they have loaded. */
export const pixelsOf: PixelsModule['pixelsOf'] = (texture, kind) => {
  void loadPixelReaders();
  return loaded?.pixelsOf(texture, kind);
};
