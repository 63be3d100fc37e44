import { createRequire } from 'node:module';
import { CODEC_FILES, type CodecFile } from './codec-files.js';

/** Where a file lies in a checkout. `plugins/command-plugin.ts` replaces this module by one that knows the package. */
export const codecPath = (file: CodecFile): string =>
  createRequire(import.meta.url).resolve(CODEC_FILES[file]);
