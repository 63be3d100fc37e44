import { SAMPLE_RATE, WALK_LOUDNESS } from '../../library/entries/internal.js';
import type { RecordedStep } from './signal/cut-steps.js';
import { normalizeSteps } from './signal/normalize-steps.js';

/** The channels of a sound file, at `SAMPLE_RATE`. Both are copies: decoding detaches its input. */
export async function decodeSound(bytes: Uint8Array): Promise<Float32Array[]> {
  const sound = await new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(bytes.slice().buffer);
  return Array.from({ length: sound.numberOfChannels }, (_, i) => sound.getChannelData(i).slice());
}

const AUDITION_STEPS = 6;
const AUDITION_GAP_SECONDS = 0.2;

/** Plays a file's first steps as they were cut. It has its own context, as the mixer is paused under the menu. */
export function createAudition(): { play(steps: RecordedStep[]): void; stop(): void } {
  let context: AudioContext | undefined;

  function stop(): void {
    void context?.close();
    context = undefined;
  }

  function play(steps: RecordedStep[]): void {
    stop();
    context = new AudioContext();
    const gains = normalizeSteps(steps, WALK_LOUDNESS.stone);
    let time = context.currentTime;
    for (const [i, { samples }] of steps.slice(0, AUDITION_STEPS).entries()) {
      const buffer = context.createBuffer(1, samples.length, SAMPLE_RATE);
      buffer.getChannelData(0).set(samples.map((value) => value * gains[i]));
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(context.destination);
      source.start(time);
      time += buffer.duration + AUDITION_GAP_SECONDS;
    }
  }

  return { play, stop };
}
