import type { Howl, HowlOptions } from 'howler';
import { makeGapless } from './gapless-loop.js';
import { leadingSilence } from './onset.js';

/** A sound file as Howler holds it. */
export interface ClipFile {
  /** Kept, so that the file can be loaded again after `Howler.unload()`. */
  readonly options: HowlOptions;
  readonly channelCount: number;
  /** Whether its loop leaves out an encoder's padding, so that the loop's ends need blending. */
  readonly isPadded: boolean;
  howl?: Howl;
}

/** A sprite of a sound file: the sound less its leading silence, or its loop. */
export interface Clip {
  readonly file: ClipFile;
  readonly sprite: 'once' | 'loop';
  /** Seconds into the file. */
  readonly start: number;
  readonly seconds: number;
  /** Of its decoded samples. */
  readonly bytes: number;
  /** The same sound, repeating with no gap or click. */
  looped(): Clip;
}

/** Howler shares one buffer among equal addresses, and a loop's ends are blended in place. */
let filesRead = 0;

/**
 * Finds a file's sprites, which Howler takes before it loads the file, and so needs a decoding of our own.
 * Rejects if the file cannot be decoded.
 */
export async function readClip(bytes: Uint8Array<ArrayBuffer>, context: BaseAudioContext): Promise<Clip> {
  const [buffer, src] = await Promise.all([
    context.decodeAudioData(bytes.slice().buffer),
    // From a data URL Howler makes no request, and cannot fall back to an unroutable <audio> element.
    toDataUrl(bytes, `audio/clip-${++filesRead}`),
  ]);
  const { length, duration, sampleRate, numberOfChannels } = buffer;
  const channels = channelsOf(buffer);
  const onset = leadingSilence(channels, sampleRate);
  const [from, to] = isMp3(bytes) ? makeGapless(channels, sampleRate) : [0, length];
  const once = { start: onset, seconds: duration - onset };
  const lap = { start: from / sampleRate, seconds: (to - from) / sampleRate };
  const file: ClipFile = {
    options: {
      src,
      // The format only passes Howler's check of the extension. The decoder goes by the content.
      format: 'wav',
      sprite: {
        once: [once.start * 1000, once.seconds * 1000],
        loop: [lap.start * 1000, lap.seconds * 1000, true],
      },
      // A sound starts before it can be routed, and must not be heard until then.
      volume: 0,
    },
    channelCount: numberOfChannels,
    isPadded: to - from < length,
  };
  const shared = {
    file,
    bytes: length * numberOfChannels * Float32Array.BYTES_PER_ELEMENT,
    looped: () => loop,
  };
  const loop: Clip = { ...shared, ...lap, sprite: 'loop' };
  return { ...shared, ...once, sprite: 'once' };
}

/** Apart from `readClip`, whose closures would otherwise keep this second decoding for as long as the clip. */
function channelsOf(buffer: AudioBuffer): Float32Array[] {
  return Array.from({ length: buffer.numberOfChannels }, (_, channel) => buffer.getChannelData(channel));
}

/** Whether a file starts with an ID3 tag or an MPEG audio frame. */
function isMp3([a, b, c]: Uint8Array): boolean {
  return (a === 0x49 && b === 0x44 && c === 0x33) || (a === 0xff && b >= 0xe0);
}

function toDataUrl(bytes: Uint8Array<ArrayBuffer>, type: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes], { type }));
  });
}
