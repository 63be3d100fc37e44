import { isUtf8 } from '../../library/core/files/text.js';
import type { Bytes } from './file-set.js';

export interface ZipEntry {
  name: string;
  /** 0 is stored, and 8 deflated. */
  method: number;
  isEncrypted: boolean;
  packed: Bytes;
  /** What the directory claims, which only inflating can confirm. */
  size: number;
  checksum: number;
}

const SIGNATURE = { end: 0x06054b50, locator64: 0x07064b50, entry: 0x02014b50 };
const END_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
/** In a 32-bit field, says that the value is in the entry's ZIP64 record. */
const SEE_ZIP64 = 0xffffffff;
/** The letters of code page 437 from 0x80 on, in which Windows writes names. */
const DOS_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ';
const DOS_SHARP_S = 0xe1;

/**
 * Lists a zip from its central directory, and throws a `RangeError` if that is damaged. fflate's own
 * readers will not do: one cuts a file to its claimed size, and the other misreads a zip within a zip.
 */
export function* zipEntries(bytes: Bytes): Generator<ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - END_BYTES;
  while (u32(end) !== SIGNATURE.end) {
    if (bytes.length - --end > END_BYTES + LONGEST_COMMENT) throw new RangeError('No directory.');
  }
  const end64 = end >= 20 && u32(end - 20) === SIGNATURE.locator64 ? u64(end - 12) : undefined;
  let [count, at] = end64 === undefined ? [u16(end + 10), u32(end + 16)] : [u64(end64 + 32), u64(end64 + 48)];

  for (; count > 0; count--) {
    if (u32(at) !== SIGNATURE.entry) throw new RangeError('No entry.');
    const extras = at + 46 + u16(at + 28);
    const extrasEnd = extras + u16(at + 30);
    let wide = extras;
    while (wide + 4 <= extrasEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    let widened = 0;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      u32(at + field) === SEE_ZIP64 ? u64(wide + 4 + 8 * widened++) : u32(at + field),
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    if (start + packedSize > bytes.length) throw new RangeError('Cut short.');
    yield {
      name: decodeName(bytes.subarray(at + 46, extras)),
      method: u16(at + 10),
      isEncrypted: (u16(at + 8) & 1) === 1,
      packed: bytes.subarray(start, start + packedSize),
      size,
      checksum: u32(at + 16),
    };
    at = extrasEnd + u16(at + 32);
  }
}

/** macOS writes UTF-8 without setting the flag for it, so the flag says nothing. */
function decodeName(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  const letter = (byte: number): string => (byte === DOS_SHARP_S ? 'ß' : DOS_LETTERS[byte - 0x80]);
  return Array.from(bytes, (byte) => letter(byte) ?? String.fromCharCode(byte)).join('');
}
