const HTML_START = /^\s*(<!--[\s\S]*?-->\s*)?<(!doctype\s+html|html|head|body)[\s>]/i;
const SNIFFED_BYTES = 1024;

/** Decodes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Lines end in `\n`. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/\r\n?/g, '\n');
}

/** Whether these bytes are a web page, which many servers send in place of a missing file. */
export function isHtml(bytes: Uint8Array): boolean {
  return HTML_START.test(decode(bytes.subarray(0, SNIFFED_BYTES)));
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows as a zero beside the ASCII character that opens the text.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return decodeAs('utf-16le', bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return decodeAs('utf-16be', bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeAs(first === 0xef && second === 0xbb ? 'utf-8' : 'windows-1252', bytes);
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes);
}
