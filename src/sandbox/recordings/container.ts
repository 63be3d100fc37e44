/** What a sound file's own bytes say of it, before it is decoded. */
export interface Container {
  format: 'WAV' | 'OGG' | 'MP3' | 'FLAC';
  /** Zero where the file does not say. */
  seconds: number;
  isTruncated?: boolean;
}

const textAt = (view: DataView, at: number, length: number): string =>
  String.fromCharCode(
    ...new Uint8Array(view.buffer, view.byteOffset, view.byteLength).subarray(at, at + length),
  );

/** Reads a file's header, because browsers silently decode half a file, and decode an hour of sound into gigabytes. */
export function readContainer(bytes: Uint8Array): Container | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = textAt(view, 0, 3) === 'ID3' ? tagLength(bytes) : 0;
  const magic = textAt(view, start, 4);
  if (/^(RIFF|RF64)$/.test(magic) && textAt(view, start + 8, 4) === 'WAVE') return guarded('WAV', readWav);
  if (magic === 'OggS') return guarded('OGG', readOgg);
  if (magic === 'fLaC') return guarded('FLAC', readFlac);
  const isFrame = bytes[0] === 0xff && (bytes[1] & 0xe6) === 0xe2;
  return start > 0 || isFrame ? guarded('MP3', readMp3) : undefined;

  function guarded(format: Container['format'], read: HeaderReader): Container {
    try {
      return { format, ...read(view, start) };
    } catch {
      // A reader throws only by running off the end.
      return { format, seconds: 0, isTruncated: true };
    }
  }
}

type HeaderReader = (view: DataView, start: number) => Omit<Container, 'format'>;

/** An ID3 tag's size has seven bits to a byte. */
const tagLength = (bytes: Uint8Array): number =>
  10 + bytes.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0);

/** A recorder that streams cannot know the size, and writes one at least this large. */
const UNKNOWN_WAV_BYTES = 0x7fff0000;

const readWav: HeaderReader = (view, start) => {
  let bytesPerSecond = 0;
  for (let at = start + 12; ; ) {
    const size = view.getUint32(at + 4, true);
    const id = textAt(view, at, 4);
    if (id === 'fmt ') bytesPerSecond = view.getUint32(at + 16, true);
    at += 8;
    if (id === 'data') {
      const left = view.byteLength - at;
      const seconds = bytesPerSecond && Math.min(size, left) / bytesPerSecond;
      return { seconds, isTruncated: size > left && size < UNKNOWN_WAV_BYTES };
    }
    at += size + (size % 2);
  }
};

const OPUS_RATE = 48_000;

const readOgg: HeaderReader = (view, start) => {
  let rate = 0;
  let samples = 0;
  let at = start;
  while (textAt(view, at, 4) === 'OggS') {
    samples = Math.max(samples, Number(view.getBigInt64(at + 6, true)));
    const body = at + 27 + view.getUint8(at + 26);
    if (textAt(view, body, 7) === '\x01vorbis') rate = view.getUint32(body + 12, true);
    if (textAt(view, body, 8) === 'OpusHead') rate = OPUS_RATE;
    let size = 0;
    for (let segment = at + 27; segment < body; segment++) size += view.getUint8(segment);
    at = body + size;
  }
  return { seconds: rate && samples / rate, isTruncated: at > view.byteLength };
};

/** Only decoding shows whether all these seconds are there. */
const readFlac: HeaderReader = (view, start) => {
  const rate = view.getUint32(start + 18) >>> 12;
  return { seconds: rate && view.getUint32(start + 22) / rate };
};

const MPEG1_KBPS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KBPS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG1_RATES = [44_100, 48_000, 32_000];

const readMp3: HeaderReader = (view, start) => {
  let seconds = 0;
  let at = start;
  while (view.getUint8(at) === 0) at++;
  while (at + 4 <= view.byteLength) {
    const header = view.getUint32(at);
    const version = (header >>> 19) & 3;
    const kbps = (version === 3 ? MPEG1_KBPS : MPEG2_KBPS)[(header >>> 12) & 15];
    const rate = MPEG1_RATES[(header >>> 10) & 3] / [4, 0, 2, 1][version];
    if (header >>> 21 !== 0x7ff || !kbps || !Number.isFinite(rate)) break;
    const samples = version === 3 ? 1152 : 576;
    at += Math.floor((samples * kbps * 125) / rate) + ((header >>> 9) & 1);
    seconds += samples / rate;
  }
  return { seconds, isTruncated: at > view.byteLength };
};
