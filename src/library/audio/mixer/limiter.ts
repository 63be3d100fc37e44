import { fromDecibels } from '../signal/signal.js';

const THRESHOLD_DB = -4;
const RATIO = 20;
/** Web Audio's compressor always adds make-up gain: this power of what it takes from a full-scale signal. */
const MAKE_UP_POWER = 0.6;
/** Too small to round away any of a sound that it is added to. */
const TRICKLE = 1e-20;

export interface Limiter {
  readonly input: AudioNode;
  dispose(): void;
}

/** Holds a loud mix under full scale, and leaves a quieter one as it is. It looks 6 ms ahead. */
export function createLimiter(context: AudioContext, output: AudioNode): Limiter {
  const input = new DynamicsCompressorNode(context, {
    threshold: THRESHOLD_DB,
    ratio: RATIO,
    knee: 0,
    attack: 0,
    release: 0.15,
    channelCountMode: 'explicit',
  });
  const trim = new GainNode(context, { gain: fromDecibels(THRESHOLD_DB * (1 - 1 / RATIO) * MAKE_UP_POWER) });
  input.connect(trim).connect(output);
  // A browser rests a compressor that hears nothing, and the next sound would meet it half closed. A source of
  // zero counts as nothing, but two that cancel do not.
  const keepAwake = [TRICKLE, -TRICKLE].map((offset) => new ConstantSourceNode(context, { offset }));
  for (const source of keepAwake) {
    source.connect(input);
    source.start();
  }
  return {
    input,
    dispose() {
      for (const source of keepAwake) source.stop();
      for (const node of [...keepAwake, input, trim]) node.disconnect();
    },
  };
}
