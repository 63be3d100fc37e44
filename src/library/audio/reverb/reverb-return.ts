import type { ReverbPreset } from '../../acoustics/acoustics.js';
import { FADE_GLIDE, FADE_RENDERED_MS } from '../mixer/fade.js';
import { tailSeconds } from './presets.js';
import { createReverb, type Reverb } from './reverb.js';

/** One reverb on one bus. */
export interface ReverbReturn {
  /** The node to send to, which is the same for good. */
  use(): AudioNode;
  ready(): Promise<void>;
  /** Fades out the tail, never to come back. */
  silence(): void;
  /** Lets new sound through after `silence`. */
  reopen(): void;
  dispose(): void;
}

export function createReverbReturn(
  context: AudioContext,
  preset: ReverbPreset,
  bus: AudioNode,
): ReverbReturn {
  const input = new GainNode(context);
  let current = open();
  /** Those that were replaced and are fading out, with the timers that close them. */
  const fading = new Map<typeof current, ReturnType<typeof setTimeout>>();
  let isUsed = false;
  /** While silenced: the context's time by which the tail has rung out behind the shut gate. */
  let emptyAt: number | undefined;

  function open(): { reverb: Reverb; gate: GainNode } {
    const reverb = createReverb(context, preset);
    const gate = new GainNode(context);
    input.connect(reverb.input);
    reverb.output.connect(gate).connect(bus);
    return { reverb, gate };
  }

  function close(closing: typeof current): void {
    clearTimeout(fading.get(closing));
    fading.delete(closing);
    closing.reverb.dispose();
    closing.gate.disconnect();
  }

  /** A convolver cannot be told to forget, so a fresh one takes its place. That is a long task. */
  function replace(): void {
    input.disconnect();
    if (context.state === 'running') fading.set(current, setTimeout(close, FADE_RENDERED_MS, current));
    else close(current);
    current = open();
  }

  return {
    use() {
      isUsed = true;
      return input;
    },
    ready: () => current.reverb.ready,
    silence() {
      if (!isUsed) return;
      isUsed = false;
      current.gate.gain.setTargetAtTime(0, context.currentTime, FADE_GLIDE);
      // In a stopped context nothing rings out.
      if (context.state === 'running')
        emptyAt = context.currentTime + FADE_RENDERED_MS / 1000 + tailSeconds(preset);
      else replace();
    },
    reopen() {
      if (emptyAt === undefined) return;
      if (context.currentTime < emptyAt) replace();
      else current.gate.gain.setValueAtTime(1, context.currentTime);
      emptyAt = undefined;
    },
    dispose() {
      input.disconnect();
      for (const each of [current, ...fading.keys()]) close(each);
    },
  };
}
