import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findVoiceToSteal, MOST_SOUNDS, MOST_STEPS } from '../../../../src/library/audio/mixer/priority.js';
import { RANK } from '../../../../src/library/audio/mixer/sound.js';

const claim = (rank, order, loudness = 1) => ({
  rank,
  order,
  endsAt: 1,
  isFading: false,
  loudnessAt: () => loudness,
});

test('in any run of sounds the caps hold, none takes a higher voice, and your own step always plays', () => {
  const sound = fc.tuple(fc.constantFrom(...Object.values(RANK)), fc.nat(100));
  fc.assert(
    fc.property(fc.array(sound, { minLength: 150, maxLength: 200 }), (sounds) => {
      const voices = [];
      for (const [order, [rank, loudness]] of sounds.entries()) {
        const way = findVoiceToSteal(voices, rank, loudness, 0);
        if (way === 'refused') expect(rank).not.toBe(RANK.ownStep);
        else {
          if (way !== 'free') expect(voices.splice(voices.indexOf(way), 1)[0].rank).toBeLessThanOrEqual(rank);
          voices.push(claim(rank, order, loudness));
        }
        expect(voices.length).toBeLessThanOrEqual(MOST_SOUNDS);
        expect(voices.filter((voice) => voice.rank === RANK.step).length).toBeLessThanOrEqual(MOST_STEPS);
      }
    }),
    { numRuns: 20 },
  );
});

test('a full mixer gives up its oldest, and a crowd its faintest', () => {
  const effects = Array.from({ length: MOST_SOUNDS }, (_, i) => claim(RANK.effect, (i + 5) % MOST_SOUNDS));
  expect(findVoiceToSteal(effects, RANK.effect, 1, 0).order).toBe(0);
  expect(findVoiceToSteal(effects, RANK.effect, 1, 1)).toBe('free');
  const steps = Array.from({ length: MOST_STEPS }, (_, i) => claim(RANK.step, i, i === 4 ? 0.2 : 0.5));
  expect(findVoiceToSteal(steps, RANK.step, 0.3, 0).order).toBe(4);
  expect(findVoiceToSteal(steps, RANK.step, 0.1, 0)).toBe('refused');
});
