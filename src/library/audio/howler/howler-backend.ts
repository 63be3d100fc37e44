// With howler-context.ts, this is all that touches Howler. It relies on private parts of the pinned
// version, which test/browser/audio/ exercises.
import type { Howl } from 'howler';
import { FileError } from '../../core/files/file-error.js';
import type { Destination } from '../mixer/destination.js';
import { type OpenHowler, type Outlet, openOutlet, within } from './howler-context.js';
import { loadHowler } from './load-howler.js';
import { seam } from './load-seam.js';
import { leadingSilence } from './onset.js';

/** Howler's record of one playing sound. It connects the source to `_node` and sets that node's gain. */
interface HowlerSound {
  _id: number;
  _node: GainNode & { bufferSource?: AudioBufferSourceNode | null };
  _sprite: string;
  _rate: number;
  _volume: number;
  _seek: number;
  _paused: boolean;
  _ended: boolean;
  _loop: boolean;
  /** Ours: when to start on the audio clock, 0 for at once. */
  when: number;
  /** Ours: the rate to start at. */
  rate: number;
}

interface OpenHowl extends Howl {
  _sounds: HowlerSound[];
  _sprite: Record<string, [offsetMs: number, durationMs: number, loop?: boolean]>;
  _refreshBuffer(sound: HowlerSound): void;
  play(id?: string | number, skipEvents?: boolean): number;
}

/** A decoded sound, less its leading silence. */
export interface Clip {
  readonly seconds: number;
  /** Of its decoded samples. */
  readonly bytes: number;
  readonly howl: OpenHowl;
  readonly sprite: 'once' | 'loop';
  /** The same sound, repeating without a seam. */
  looped(): Clip;
}

/** Plays one clip at a time into a gain node. */
export interface Player {
  /**
   * Starts `offset` seconds into `clip`, after `delay` seconds. The context must be running, and the last
   * clip over or stopped.
   */
  play(clip: Clip, rate: number, gain: number, offset: number, delay: number): void;
  /** Glides to another rate, with the time constant `glide`. */
  bend(rate: number, now: number, glide: number): void;
  /** Stops at `time` on the audio clock. */
  stop(time: number): void;
}

export interface Backend {
  readonly outlet: Outlet;
  decode(bytes: Uint8Array<ArrayBuffer>, fileName: string): Promise<Clip>;
  /** Frees a clip, and stops it if it is playing. */
  release(clip: Clip): void;
  createPlayer(into: GainNode): Player;
  /** Frees every clip. The context stays for its other users. */
  dispose(): void;
}

/** Howler shares one buffer among equal addresses, and a loop's seam is mended in place. */
let decodes = 0;

/**
 * Opens Howler, which loads and plays every sound. Left alone it would build nodes for each play and
 * never cap them, so each of our players owns one sound record and lends it to the clip it plays.
 */
export async function openBackend(destination?: Destination): Promise<Backend> {
  const { Howl, Howler } = await loadHowler();
  const howler = Howler as unknown as OpenHowler;
  const outlet = openOutlet(howler, destination);
  const howls = new Set<Howl>();
  const free = (howl: Howl): void => void Howl.prototype.unload.call(howl);
  let isDisposed = false;

  return {
    outlet,
    async decode(bytes, fileName) {
      // From a data URL Howler makes no request, and cannot fall back to an unroutable <audio> element.
      const src = await toDataUrl(bytes, `audio/clip-${++decodes}`);
      // The format only passes Howler's check of the extension. The decoder goes by the content.
      const howl = within(howler, outlet.output, () => new Howl({ src, format: ['wav'] })) as OpenHowl;
      // A decoded clip plays in any context, so it need not go with `Howler.unload()`.
      howl.unload = () => null;
      // Outside Howler's context, it should neither obey `Howler.stop()` nor keep that context awake.
      if (destination) howler._howls.pop();
      // The context may have been replaced by the time the clip is decoded.
      const node = howl._sounds[0]?._node;
      node?.disconnect();
      await new Promise((resolve, reject) => {
        howl.once('load', resolve).once('loaderror', () => {
          reject(new FileError(fileName, 'this browser cannot decode it. It is damaged, or not a sound.'));
          free(howl);
        });
      });
      const clip = within(howler, node, () => toClip(howl, isMp3(bytes)));
      if (isDisposed) free(howl);
      else howls.add(howl);
      return clip;
    },
    release({ howl }) {
      if (howls.delete(howl)) free(howl);
    },
    createPlayer(into) {
      const sound = { _id: ++howler._counter } as HowlerSound;
      let holder: OpenHowl | undefined;
      let source: AudioBufferSourceNode | null | undefined;
      return {
        play({ howl, sprite }, rate, gain, offset, delay) {
          holder?._sounds.splice(holder._sounds.indexOf(sound), 1);
          holder = howl;
          howl._sounds.push(sound);
          // Unloading a clip takes the node from whichever record it holds.
          sound._node = into;
          sound._sprite = sprite;
          sound.rate = rate;
          // At this rate Howler sets no timer to end the sound. It would know nothing of delay or Doppler.
          sound._rate = 0;
          sound._volume = gain;
          sound._seek = howl._sprite[sprite][0] / 1000 + offset;
          sound._loop = false;
          sound._paused = true;
          sound.when = delay > 0 ? into.context.currentTime + delay : 0;
          within(howler, into, () => howl.play(sound._id, true));
          source = sound._node.bufferSource;
        },
        bend: (rate, now, glide) => source?.playbackRate.setTargetAtTime(rate, now, glide),
        stop: (time) => source?.stop(time),
      };
    },
    dispose() {
      isDisposed = true;
      for (const howl of howls) free(howl);
      howls.clear();
      outlet.dispose();
    },
  };
}

/** Whether a file starts with an ID3 tag or an MPEG audio frame. */
function isMp3([a, b, c]: Uint8Array): boolean {
  return (a === 0x49 && b === 0x44 && c === 0x33) || (a === 0xff && b >= 0xe0);
}

function toClip(howl: OpenHowl, isPadded: boolean): Clip {
  // Howler shows its decoded buffer only by attaching it to a sound: the one every Howl is born with.
  const [sound] = howl._sounds.splice(0);
  howl._refreshBuffer(sound);
  const buffer = sound._node.bufferSource?.buffer as AudioBuffer;
  const start = leadingSilence(copyChannels(buffer), buffer.sampleRate);
  const seconds = buffer.duration - start;
  howl._sprite.once = [start * 1000, seconds * 1000];
  takeOverTiming(howl);
  const bytes = buffer.length * buffer.numberOfChannels * Float32Array.BYTES_PER_ELEMENT;
  let loop: Clip | undefined;

  function looped(): Clip {
    if (loop) return loop;
    const [from, to] = isPadded ? mendSeam(buffer) : [0, buffer.length];
    const seconds = (to - from) / buffer.sampleRate;
    howl._sprite.loop = [(from / buffer.sampleRate) * 1000, seconds * 1000, true];
    loop = { howl, seconds, bytes, sprite: 'loop', looped };
    return loop;
  }
  return { howl, seconds, bytes, sprite: 'once', looped };
}

/** Copies, because playing a buffer detaches the arrays of `getChannelData`: in Firefox they become empty. */
function copyChannels(buffer: AudioBuffer): Float32Array<ArrayBuffer>[] {
  return Array.from({ length: buffer.numberOfChannels }, (_, channel) => {
    const samples = new Float32Array(buffer.length);
    buffer.copyFromChannel(samples, channel);
    return samples;
  });
}

/** Closes the loop in a buffer that may have been played already, and returns the samples to loop between. */
function mendSeam(buffer: AudioBuffer): [start: number, end: number] {
  const channels = copyChannels(buffer);
  const range = seam.close?.(channels, buffer.sampleRate) ?? [0, buffer.length];
  for (const [channel, samples] of channels.entries()) buffer.copyToChannel(samples, channel);
  return range;
}

/** Gives each source its true rate, and its delay on the audio clock: Howler starts every one at once. */
function takeOverTiming(howl: OpenHowl): void {
  const refresh = howl._refreshBuffer.bind(howl);
  howl._refreshBuffer = (sound) => {
    sound._rate = sound.rate;
    refresh(sound);
    const source = sound._node.bufferSource;
    if (!source || !sound.when) return;
    const start = source.start.bind(source, sound.when);
    source.start = (_, offset, seconds) => start(offset, seconds);
  };
}

function toDataUrl(bytes: Uint8Array<ArrayBuffer>, type: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes], { type }));
  });
}
