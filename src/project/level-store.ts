import { checkJson, type FetchOptions, fetchBytes } from '../files/index.js';
import { levelSchema } from '../level/schema.js';
import { type LevelDocument, toDocument } from './level-document.js';
import { applyPatch, diff, isEmpty } from './patch.js';
import type { Shelf } from './shelf.js';

/** Opens levels with the edits that were made to them, and keeps those edits. */
export interface LevelStore {
  open(url: string, options: FetchOptions): Promise<LevelDocument>;
  saveEdits(url: string, document: LevelDocument): Promise<void>;
}

export function createLevelStore(shelf: Shelf, baseUrl: string): LevelStore {
  return {
    async open(url, options) {
      const address = new URL(url, baseUrl).href;
      const document = toDocument(address, await fetchBytes(address, options), fetchBytes);
      const edited = await shelf.get(`edits ${address}`, (patch) =>
        checkJson(applyPatch(document.original, patch), 'The edited level', levelSchema),
      );
      return { ...document, file: edited ?? document.file };
    },
    saveEdits(url, { original, file }) {
      const patch = diff(original, file);
      return shelf.put(`edits ${new URL(url, baseUrl).href}`, isEmpty(patch) ? undefined : patch);
    },
  };
}
