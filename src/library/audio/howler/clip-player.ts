import type { Howl } from 'howler';
import type { Clip } from './clip.js';
import { makeGapless } from './gapless-loop.js';
import { cancelEndTimer, routeSound, sourceOf } from './howler-internals.js';

/** Has Howler play one clip at a time into a node. */
export interface ClipPlayer {
  /** Stops the last clip, and starts `offset` seconds into this one, after `delay` seconds. The context must be running. */
  play(clip: Clip, rate: number, offset: number, delay: number): void;
  setRate(rate: number): void;
  stop(): void;
}

export interface ClipPlayerHost {
  /** False from `Howler.unload()` until the mixer has moved to the new context. */
  canPlay(howl: Howl): boolean;
  /** Runs calls that start a sound or change its rate, in the context that the sound belongs to. */
  run(calls: () => void): void;
  /** Whether that context is another than Howler's own. */
  isForeign(): boolean;
}

const blended = new WeakSet<AudioBuffer>();

export function createClipPlayer(input: AudioNode, host: ClipPlayerHost): ClipPlayer {
  let sound: { howl: Howl; id: number; source?: AudioNode } | undefined;
  let delayNode: DelayNode | undefined;

  function start(howl: Howl, clip: Clip, rate: number, offset: number): void {
    const id = howl.play(clip.sprite);
    routeSound(howl, id, delayNode ?? input);
    howl.volume(1, id).rate(rate, id);
    // `Howler.stop()` must also reach what is waiting in the delay.
    if (delayNode) howl.on('stop', dropDelay, id);
    if (clip.sprite === 'loop') {
      const first = sourceOf(howl, id);
      if (clip.file.isPadded) blendEnds(first?.buffer);
      // Seeking starts the sound again, now from the blended samples. A loop fades in, so that is not heard.
      howl.seek(clip.start + offset, id);
      if (first !== sourceOf(howl, id)) first?.disconnect();
    }
    sound = { howl, id, source: sourceOf(howl, id) };
    dropTimer(howl, id);
  }

  function dropTimer(howl: Howl, id: number): void {
    if (host.isForeign() || howl.loop(id)) cancelEndTimer(howl, id);
  }

  function dropDelay(id: number): void {
    // Howler's events come a task late, when another clip may have begun.
    if (id === sound?.id) delayNode?.disconnect();
  }

  function stop(): void {
    if (!sound) return;
    if (delayNode) sound.howl.off('stop', dropDelay, sound.id);
    delayNode?.disconnect();
    delayNode = undefined;
    routeSound(sound.howl, sound.id);
    sound.howl.stop(sound.id);
    sound.source?.disconnect();
    sound = undefined;
  }

  return {
    play(clip, rate, offset, delay) {
      stop();
      const { howl, channelCount } = clip.file;
      if (!howl || !host.canPlay(howl)) return;
      if (delay > 0) delayNode = createDelay(input, delay, channelCount);
      host.run(() => start(howl, clip, rate, offset));
    },
    setRate(rate) {
      if (!sound?.howl.playing(sound.id)) return;
      const { howl, id } = sound;
      host.run(() => howl.rate(rate, id));
      dropTimer(howl, id);
    },
    stop,
  };
}

/** Howler starts every sound at once. A timer would be late by whatever the main thread is busy with. */
function createDelay(into: AudioNode, seconds: number, channelCount: number): DelayNode {
  const { context } = into;
  // Whole samples, since a fraction of one dulls the sound.
  const delayTime = Math.ceil(seconds * context.sampleRate) / context.sampleRate;
  // The channels are fixed, since the source that would decide them may end while its sound still waits here.
  const options = { delayTime, maxDelayTime: delayTime, channelCount, channelCountMode: 'explicit' } as const;
  const node = new DelayNode(context, options);
  node.connect(into);
  return node;
}

function blendEnds(buffer: AudioBuffer | null | undefined): void {
  if (!buffer || blended.has(buffer)) return;
  blended.add(buffer);
  // Copies, because playing a buffer detaches the arrays of `getChannelData`: in Firefox they become empty.
  const channels = Array.from({ length: buffer.numberOfChannels }, (_, channel) => {
    const samples = new Float32Array(buffer.length);
    buffer.copyFromChannel(samples, channel);
    return samples;
  });
  makeGapless(channels, buffer.sampleRate);
  for (const [channel, samples] of channels.entries()) buffer.copyToChannel(samples, channel);
}
