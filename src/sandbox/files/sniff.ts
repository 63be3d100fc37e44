import { legacyHookDecode } from '@exodus/bytes/encoding-browser.js';
import { createScanner } from 'jsonc-parser';

export type FileKind = 'model' | 'level' | 'bank' | 'trace' | 'sound' | 'zip' | 'other';

/** Matched against the first bytes, read as Latin-1. */
const SIGNATURES: [RegExp, FileKind][] = [
  [/^glTF/, 'model'],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a zip's signature holds them
  [/^PK(\x03\x04|\x05\x06)/, 'zip'],
  [/^((RIFF|RF64).{4}WAVE|OggS|fLaC|ID3|FORM.{4}AIF|.{4}ftypM4A)/s, 'sound'],
];
/** An MP3 without tags opens with a frame header, which is too short to tell it from raw numbers. */
const MP3_FRAME = /^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/;
const EXTENSIONS: [RegExp, FileKind][] = [
  [/\.gl(b|tf)$/i, 'model'],
  [/\.zip$/i, 'zip'],
  [/\.(wav|ogg|oga|opus|mp3|flac|m4a|aiff?)$/i, 'sound'],
];
const SIGNATURE_BYTES = 12;
const HEAD_BYTES = 1024;
const LONGEST_KEY = 20;
const LEVEL_KEYS = ['model', 'primitives', 'areas', 'props', 'prefabs', 'spawn', 'rules', 'emitters', 'sky'];
/** A head trace has `head` and one of these. */
const TRACE_KEYS = ['hz', 'hands', 'activity'];

/** The first bytes, read as Latin-1. */
export const headOf = (bytes: Uint8Array, length: number): string =>
  String.fromCharCode(...bytes.subarray(0, length));

/** What a file is, by its content. Its name decides only for a damaged one, whose reader says what is wrong. */
export function sniff(bytes: Uint8Array, path: string): FileKind {
  const head = headOf(bytes, SIGNATURE_BYTES);
  const signed = SIGNATURES.find(([pattern]) => pattern.test(head))?.[1];
  if (signed) return signed;
  if (MP3_FRAME.test(head) && !/\.bin$/i.test(path)) return 'sound';
  return sniffJson(bytes) ?? EXTENSIONS.find(([pattern]) => pattern.test(path))?.[1] ?? 'other';
}

function sniffJson(bytes: Uint8Array): FileKind | undefined {
  const first = bytes.subarray(0, HEAD_BYTES).find((byte) => byte > 0x20 && byte < 0x7f);
  if (!'{/'.includes(String.fromCharCode(first ?? 0))) return undefined;
  // Only ASCII keys matter here. A file in an encoding that is not read must reach its reader, which says so.
  const text = legacyHookDecode(bytes).replaceAll('\0', '');
  const scanner = createScanner(text, true);
  const topKeys = new Set<string>();
  let [depth, previous] = [0, ''];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const mark = text[scanner.getTokenOffset()];
    if (depth === 0 && mark !== '{') break;
    if (mark === '{') depth++;
    else if (mark === '}') depth--;
    else if (mark === '"') previous = scanner.getTokenValue();
    else if (mark === ':') {
      const key = previous.slice(0, LONGEST_KEY).trim().toLowerCase();
      if (depth === 1 && key === 'asset') return 'model';
      if (depth === 1) topKeys.add(key);
      if (topKeys.has('head') && TRACE_KEYS.some((each) => topKeys.has(each))) return 'trace';
      if (depth > 2 && key === 'variants' && topKeys.has('surfaces')) return 'bank';
    }
  }
  return topKeys.has('version') && LEVEL_KEYS.some((key) => topKeys.has(key)) ? 'level' : undefined;
}
