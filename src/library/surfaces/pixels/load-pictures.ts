type Pictures = typeof import('./picture.js');

let loading: Promise<void> | undefined;
let loaded: Pictures | undefined;

/** Fetches the readers of images, which only looks, splat maps and displacement maps need. Without them no image can be read. */
export function loadPictures(): Promise<void> {
  loading ??= import('./picture.js').then(
    (pictures) => {
      loaded = pictures;
    },
    (error) => console.warn(`The readers of textures could not be fetched, so none is read. ${error}`),
  );
  return loading;
}

/** Settles when the readers have come, if anything has asked for them. */
export const askedPictures = (): Promise<void> | undefined => loading;

/** As in `picture.ts`, but until the readers have come it fetches them, and every image is one that has yet to arrive. */
export const pictureOf: Pictures['pictureOf'] = (texture, kind) => {
  void loadPictures();
  return loaded?.pictureOf(texture, kind);
};
