import { loadPictures } from '../pixels/load-pictures.js';

export type Examiner = typeof import('./examiner.js');

let loaded: Examiner | undefined;

/** Fetches the classifier and the code that feeds it, which a scene with names or tags never needs. */
export async function loadExaminer(): Promise<void> {
  [loaded] = await Promise.all([loaded ?? import('./examiner.js'), loadPictures()]);
}

export const loadedExaminer = (): Examiner | undefined => loaded;
