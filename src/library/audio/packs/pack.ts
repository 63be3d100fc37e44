// A pack is several clips in one file: the length of its list, the list as JSON, and then each clip's bytes.

export type Clips = Map<string, Uint8Array<ArrayBuffer>>;

/** The pack of the named sounds that are too small for one of their own. */
export const SMALL_SOUNDS = 'small';

const LENGTH_BYTES = 4;

/** The folder and the stem of a default clip's path: `gravel/walk-03.mp3` has `gravel` and `walk`. */
export function partsOf(path: string): [folder: string, stem: string] {
  const [folder, file = ''] = path.split('/');
  return [folder, file.replace(/(-\d+)?\.mp3$/, '')];
}

/** A surface's walk is packed apart from its other kinds, because the first step waits for it. */
export function packNameOf(path: string): string {
  const [folder, stem] = partsOf(path);
  if (folder === 'named') return stem;
  return stem === 'walk' ? `${folder}-walk` : folder;
}

export function writePack(clips: Clips): Uint8Array<ArrayBuffer> {
  const list = new TextEncoder().encode(
    JSON.stringify([...clips].map(([path, { length }]) => [path, length])),
  );
  const parts = [list, ...clips.values()];
  const pack = new Uint8Array(parts.reduce((total, { length }) => total + length, LENGTH_BYTES));
  new DataView(pack.buffer).setUint32(0, list.length, true);
  let at = LENGTH_BYTES;
  for (const part of parts) {
    pack.set(part, at);
    at += part.length;
  }
  return pack;
}

/** Throws if the bytes are not a whole pack. */
export function readPack(pack: Uint8Array<ArrayBuffer>): Clips {
  let at = LENGTH_BYTES + new DataView(pack.buffer, pack.byteOffset, pack.length).getUint32(0, true);
  const list: [string, number][] = JSON.parse(new TextDecoder().decode(pack.subarray(LENGTH_BYTES, at)));
  const clips: Clips = new Map();
  for (const [path, length] of list) {
    clips.set(path, pack.subarray(at, at + length));
    at += length;
  }
  if (at !== pack.length) throw new RangeError('The pack is not as long as its list says.');
  return clips;
}
