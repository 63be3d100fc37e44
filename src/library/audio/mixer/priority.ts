import { RANK, type Rank } from './sound.js';

/** Past this many clips at once, one fades out. */
export const MOST_SOUNDS = 32;
/** Other walkers' steps, which could otherwise fill the mixer and leave nothing for the lower ranks. */
export const MOST_STEPS = 12;

/** What voice stealing needs to know of a voice. */
export interface VoiceState {
  /** On the audio clock. */
  readonly endsAt: number;
  readonly isFading: boolean;
  readonly rank: Rank;
  /** Grows with each play. */
  readonly order: number;
  /** Roughly how loud it is by `now`. */
  loudnessAt(now: number): number;
}

/**
 * The voice that must fade out for a new sound, `'free'` if none need, or `'refused'`. In a full mixer
 * it is the oldest of the lowest rank. In a crowd it is the faintest step, if the new one is louder.
 */
export function findVoiceToSteal<Voice extends VoiceState>(
  voices: readonly Voice[],
  rank: Rank,
  loudness: number,
  now: number,
): Voice | 'free' | 'refused' {
  let lowest: Voice | undefined;
  let faintest: Voice | undefined;
  let toBeat = loudness;
  let sounding = 0;
  let steps = 0;
  for (const voice of voices) {
    if (voice.endsAt <= now || voice.isFading) continue;
    sounding++;
    if (!lowest || (voice.rank - lowest.rank || voice.order - lowest.order) < 0) lowest = voice;
    if (rank !== RANK.step || voice.rank !== RANK.step) continue;
    steps++;
    const level = voice.loudnessAt(now);
    if (level < toBeat) {
      faintest = voice;
      toBeat = level;
    }
  }
  if (steps >= MOST_STEPS) return faintest ?? 'refused';
  if (!lowest || sounding < MOST_SOUNDS) return 'free';
  // Loops would take each other's voices in turn for ever.
  return lowest.rank < rank || (lowest.rank === rank && rank !== RANK.loop) ? lowest : 'refused';
}
