import { loadPixelReaders } from '../pixels/load-pixel-readers.js';

export type ClassifierModule = typeof import('./classifier-module.js');

let loaded: ClassifierModule | undefined;

/** Fetches the classifier and the code that feeds it, which a scene with names or tags never needs. */
export async function loadClassifier(): Promise<void> {
  const [imported] = await Promise.all([loaded ?? import('./classifier-module.js'), loadPixelReaders()]);
  loaded = imported;
}

export const loadedClassifier = (): ClassifierModule | undefined => loaded;
