// This brings zod, which sets globals as it loads. What the library loads at its start imports the files themselves.
export { type FetchOptions, fetchBytes } from './fetch-bytes.js';
export { nameText, optional } from './fields.js';
export { FileError } from './file-error.js';
export { checkJson, readJson } from './read-json.js';
export { suggest } from './suggest.js';
