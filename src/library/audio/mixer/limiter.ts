import { fromDecibels } from '../signal/signal.js';

const THRESHOLD_DB = -4;
const RATIO = 20;
/** Web Audio's compressor always adds make-up gain: this power of what it takes from a full-scale signal. */
const MAKE_UP_POWER = 0.6;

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
  // A browser rests a compressor that hears nothing, and the next sound would meet it half closed.
  const keepAwake = new ConstantSourceNode(context, { offset: 0 });
  keepAwake.connect(input).connect(trim).connect(output);
  keepAwake.start();
  return {
    input,
    dispose() {
      keepAwake.stop();
      for (const node of [keepAwake, input, trim]) node.disconnect();
    },
  };
}
