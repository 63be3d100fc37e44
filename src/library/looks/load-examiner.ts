export type Examiner = typeof import('./examiner.js');

let loaded: Examiner | undefined;

/** Fetches the classifier and the code that feeds it, which a scene with names or tags never needs. */
export async function loadExaminer(): Promise<void> {
  loaded ??= await import('./examiner.js');
}

export const loadedExaminer = (): Examiner | undefined => loaded;
