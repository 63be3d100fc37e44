import { createMp3Encoder } from 'wasm-media-encoders';
import { SAMPLE_RATE } from '../../library/audio/signal/signal.js';

/** Constant, as the encoder writes no header from which a browser could tell a variable stream's length. */
const KILOBITS_PER_SECOND = 64;

/** Encodes mono samples. Each clip has a fresh encoder, so that its bytes depend on no other clip. */
export async function encodeMp3(
  samples: Float32Array,
  bitrate: number = KILOBITS_PER_SECOND,
): Promise<Uint8Array> {
  const encoder = await createMp3Encoder();
  encoder.configure({
    channels: 1,
    sampleRate: SAMPLE_RATE,
    outputSampleRate: SAMPLE_RATE,
    bitrate: bitrate as typeof KILOBITS_PER_SECOND,
  });
  // The encoder reuses the memory it returns.
  const body = encoder.encode([samples]).slice();
  return Buffer.concat([body, encoder.finalize()]);
}
