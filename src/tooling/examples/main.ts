// Adds the examples to the built site, or writes them to the folder given. The service worker's list of files has been
// written by now, so they are no part of the offline copy.
import { resolve } from 'node:path';
import { buildLibrary, buildPages } from './build-examples.js';

const outDir = resolve(process.argv[2] ?? 'dist/examples');
await buildLibrary(process.cwd(), outDir);
await buildPages(process.cwd(), outDir);
