import { peakOf } from '../signal/signal.js';

/** Of the clip's peak: -22 dB, above the ripple that MP3 spreads ahead of an attack. */
const ONSET_FRACTION = 0.08;
/** Kept before the onset, so that the attack is whole. */
const LEAD_IN_SECONDS = 0.002;

/** The seconds of encoder padding and silence at the start of a clip. */
export function leadingSilence(channels: readonly Float32Array[], sampleRate: number): number {
  const peak = Math.max(...channels.map(peakOf));
  const onsets = channels
    .map((samples) => samples.findIndex((sample) => Math.abs(sample) >= peak * ONSET_FRACTION))
    .filter((index) => index >= 0);
  return onsets.length > 0 ? Math.max(0, Math.min(...onsets) / sampleRate - LEAD_IN_SECONDS) : 0;
}
