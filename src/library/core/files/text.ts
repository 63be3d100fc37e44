import { FileError } from './file-error.js';

const HTML_START = /^\s*(<!--[\s\S]*?-->\s*)?<(!doctype\s+html|html|head|body)[\s>]/i;
const SNIFFED_BYTES = 1024;

/**
 * What Western European text does not hold once read as Windows-1252: three characters beyond ASCII in
 * a row, or a rare sign. Cyrillic, Greek and East Asian code pages give both.
 */
const NOT_WESTERN = /[^\0-\x7f]{3}|[ƒ‚†‡ˆ‰˜¤¦¨¬¯¶¸¹³¼¾\x80-\x9f]/;

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark, or Western European text in Windows-1252.
 * Throws a `FileError` for other code pages, which bytes cannot tell apart. Lines end in `\n`.
 */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  const encoding = encodingOf(bytes);
  const text = decodeAs(encoding, bytes);
  const damage = text.indexOf('\ufffd');
  // A zero marks binary data, which the caller has better words for.
  if (encoding !== 'utf-8' || damage < 0 || text.includes('\0') || isUtf8(bytes)) return text;
  const western = decodeAs('windows-1252', bytes);
  const isPartlyUtf8 = /[^\0-\x7f\ufffd]/.test(text) || bytes[0] === 0xef;
  if (!isPartlyUtf8 && !NOT_WESTERN.test(western)) return western;
  throw new FileError(fileName, 'this text is damaged or in an old code page. Save the file as UTF-8.', {
    line: lineAt(text, damage),
  });
}

/** Whether these bytes are a web page, which many servers send in place of a missing file. */
export function isHtml(bytes: Uint8Array): boolean {
  return HTML_START.test(decodeAs(encodingOf(bytes), bytes.subarray(0, SNIFFED_BYTES)));
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

function encodingOf([first, second]: Uint8Array): string {
  // Without a mark, UTF-16 shows as a zero beside the ASCII character that opens the text.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses its quotes and dashes.
  return (decoder.decode(bytes, { stream: true }) + decoder.decode()).replace(/\r\n?/g, '\n');
}
