import { SAMPLE_RATE } from './signal.js';

const HEADER_BYTES = 44;

/** A 16-bit mono WAV file of `samples` times `gain`, which must stay within full scale. */
export function encodeWav(samples: Float32Array, gain = 1): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES + 2 * samples.length);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode('RIFF....WAVEfmt ....................data'));
  view.setUint32(4, bytes.length - 8, true);
  view.setUint32(16, 16, true); // The format chunk's size.
  view.setUint16(20, 1, true); // Integer samples.
  view.setUint16(22, 1, true); // Channels.
  view.setUint32(24, SAMPLE_RATE, true);
  view.setUint32(28, 2 * SAMPLE_RATE, true); // Bytes a second.
  view.setUint16(32, 2, true); // Bytes a frame.
  view.setUint16(34, 16, true); // Bits a sample.
  view.setUint32(40, 2 * samples.length, true);
  for (let i = 0; i < samples.length; i++) {
    view.setInt16(HEADER_BYTES + 2 * i, Math.round(samples[i] * gain * 0x7fff), true);
  }
  return bytes;
}
