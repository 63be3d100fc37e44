import { TextDecoder } from '@exodus/bytes/encoding-browser.js';
import type { MemoryFile } from '../files/file-set.js';
import { sniff } from '../files/sniff.js';
import { jsonOf, replaceJson } from '../level/gltf/gltf-bytes.js';

const JSON_START = /^\s*[{/]/;
const HEAD_BYTES = 1024;
/** What Cyrillic, Greek and East Asian code pages look like in Windows-1252. Version 1 refused such text. */
const NOT_WESTERN = /[^\0-\x7f]{3}|[ƒ‚†‡ˆ‰˜¤¦¨¬¯¶¸¹³¼¾\x80-\x9f]/;

/**
 * Brings a file that version 1 of the storage kept to version 2. Version 1 also read JSON in Windows-1252 and
 * in UTF-16 with no mark, so that becomes UTF-8 with the characters that it had then. Other files stay as they are.
 */
export function migrateFile(file: MemoryFile): MemoryFile {
  const json = jsonOf(file.bytes);
  const encoding = encodingInVersion1(json);
  if (!JSON_START.test(new TextDecoder(encoding).decode(json.subarray(0, HEAD_BYTES)))) return file;
  const text = encoding === 'utf-8' ? readAsWestern(json) : new TextDecoder(encoding).decode(json);
  if (text === undefined) return file;
  const bytes = replaceJson(file.bytes, text);
  // A model's buffer may begin with a brace by chance.
  const isJson = /\.jsonc?$/i.test(file.path) || sniff(bytes, file.path) !== 'other';
  return isJson ? { path: file.path, bytes } : file;
}

function encodingInVersion1([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Undefined for text that is UTF-8 in whole or in part, or is in another code page. */
function readAsWestern(bytes: Uint8Array): string | undefined {
  const asUtf8 = new TextDecoder().decode(bytes);
  if (!asUtf8.includes('\ufffd') || /[^\0-\x7f\ufffd]/.test(asUtf8)) return undefined;
  const western = new TextDecoder('windows-1252').decode(bytes);
  return NOT_WESTERN.test(western) ? undefined : western;
}
