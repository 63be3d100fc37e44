import { readBank } from '../../library/audio/bank/read-bank.js';
import { decodeText } from '../../library/core/files/text.js';
import { headOf, sniff } from '../../sandbox/files/sniff.js';
import { openGltf } from '../../sandbox/level/gltf/gltf-bytes.js';
import { readImageHeader } from '../../sandbox/level/gltf/images/image-header.js';
import { type OpenFile, readStart } from './open-file.js';

/** What a level says that a file is. */
export type Claim = { kind: 'level' | 'model' | 'bank' | 'texture' | 'sound' } | BufferClaim;

interface BufferClaim {
  kind: 'buffer';
  byteLength: unknown;
}

const HEAD_BYTES = 4096;
/** A JPEG's size comes after its metadata, of which image editors write megabytes. */
const IMAGE_HEAD_BYTES = 32 * 2 ** 20;
/** Exporters may pad a buffer to a multiple of four bytes. */
const MOST_PADDING_BYTES = 3;
/** The extensions that the glTF specification gives a buffer. */
const BUFFER_NAME = /\.(bin|glbin|glbuf)$/i;
/** AAC, WebM, MP4 and CAF, which a bank may name though a drop does not take them for recordings. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: WebM's signature holds one
const OTHER_SOUNDS = /^(\xff[\xf0\xf1\xf8\xf9]|\x1a\x45\xdf\xa3|.{4}ftyp(M4|mp4|iso|dash|3gp)|caff)/s;

const CHECKS: Record<Exclude<Claim['kind'], 'buffer'>, [what: string, holds: (file: OpenFile) => boolean]> = {
  // The level that was named on the command line is allowed by name, so this one has taken its place.
  level: ['the level that the command was given', () => false],
  model: ['a glTF model', (file) => isModel(readStart(file))],
  bank: ['a bank', (file) => isBank(readStart(file))],
  texture: [
    'a PNG, JPEG, WebP, AVIF or KTX2 image',
    (file) => readImageHeader(readStart(file, IMAGE_HEAD_BYTES)) !== undefined,
  ],
  sound: ['a sound', (file) => isSound(readStart(file, HEAD_BYTES))],
};

/** Why a file is not what is claimed, or undefined if it is. The reason quotes nothing of the file. */
export function mismatchOf(file: OpenFile, claim: Claim): string | undefined {
  if (claim.kind === 'buffer') return bufferMismatch(file, claim);
  const [what, holds] = CHECKS[claim.kind];
  return holds(file) ? undefined : `it is named as a ${claim.kind}, but is not ${what}`;
}

/** A buffer is bare numbers with no signature, so this goes by all else that can be known of one. */
function bufferMismatch(file: OpenFile, { byteLength }: BufferClaim): string | undefined {
  const named = 'it is named as a buffer, but';
  if (!BUFFER_NAME.test(file.path)) return `${named} is not a .bin file`;
  const padding = typeof byteLength === 'number' ? file.size - byteLength : -1;
  if (padding < 0 || padding > MOST_PADDING_BYTES)
    return `${named} is not of the length that the model states`;
  return isText(readStart(file, HEAD_BYTES)) ? `${named} holds text` : undefined;
}

function succeeds(check: () => unknown): boolean {
  try {
    return Boolean(check());
  } catch {
    return false;
  }
}

/** A damaged .glb or bank counts, so that the page can say what is wrong with it. */
function isModel(bytes: Uint8Array): boolean {
  return headOf(bytes, 4) === 'glTF' || succeeds(() => openGltf(bytes, '').json.asset?.version);
}

function isBank(bytes: Uint8Array): boolean {
  return sniff(bytes, '') === 'bank' || succeeds(() => readBank(bytes, ''));
}

function isSound(head: Uint8Array): boolean {
  return (sniff(head, '') === 'sound' || OTHER_SOUNDS.test(headOf(head, 12))) && !isText(head);
}

function isText(head: Uint8Array): boolean {
  // The head may end within a character, which has up to four bytes.
  const cuts = head.length < HEAD_BYTES ? [0] : [0, 1, 2, 3];
  return cuts.some((cut) =>
    succeeds(() => !/(?!\s)\p{Cc}/u.test(decodeText(head.subarray(0, head.length - cut), ''))),
  );
}
