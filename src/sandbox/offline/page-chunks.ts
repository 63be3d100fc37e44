import { fetchBytes, retries } from '../../library/entries/internal.js';
import { createChunkLoader } from './chunks.js';

/** Every `import()` of the built page goes through this: see `tooling/plugins/chunks-plugin.ts`. */
export const loadChunk = createChunkLoader({
  fetchFile: fetchBytes,
  retries,
  present: [
    ...[...document.scripts].map(({ src }) => src),
    ...[...document.querySelectorAll('link')].map(({ href }) => href),
  ],
});
