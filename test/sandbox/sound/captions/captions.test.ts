import fc from 'fast-check';
import { Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import {
  ambienceCaption,
  directionOf,
  otherStepsCaption,
  ownStepCaption,
  soundCaption,
} from '../../../../src/sandbox/sound/captions/caption-text.js';
import {
  createCaptionLines,
  LINGER_SECONDS,
  MOST_LINES,
  READ_SECONDS,
  REMINDER_SECONDS,
} from '../../../../src/sandbox/sound/captions/lines.js';

const at = (x, z) => new Vector3(x, 0, z);
const head = { position: at(0, 0), quaternion: new Quaternion() };
const step = (surface, x = 0) => ({ kind: 'walk', surface, position: at(x, 0) });

test('directions turn with the head', () => {
  const points = [at(0, -3), at(-3, 0), at(3, 3)];
  expect(points.map((point) => directionOf(point, head))).toEqual(['ahead', 'left', 'behind right']);
  const turned = {
    ...head,
    quaternion: new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), Math.PI / 2),
  };
  expect(points.map((point) => directionOf(point, turned))).toEqual(['right', 'ahead', 'behind left']);
});

test('each kind of sound has its words, and far ones have none', () => {
  const cues = [
    otherStepsCaption([step('mud', 9), step('wood', -2)], head),
    otherStepsCaption([step('mud', 40)], head),
    soundCaption('metal/impact', at(4, 0), head),
    soundCaption('rifle', at(1, 0), head),
    ambienceCaption('https://example.com/old_mill.ogg?v=2', undefined, head),
    ambienceCaption('stream', at(40, 0), head),
  ];
  expect(cues.map((cue) => cue?.text)).toEqual([
    'Others walk on wood, left',
    undefined,
    'Impact on metal, right',
    'Rifle fires',
    'Old mill',
    undefined,
  ]);
});

test('steps share a line, which follows the surface and then goes', () => {
  const lines = createCaptionLines();
  for (const surface of ['wood', 'wood', 'snow']) lines.hear(ownStepCaption(step(surface)));
  expect(lines.shown).toEqual(['Steps on wood']);
  lines.advance(READ_SECONDS);
  expect(lines.shown).toEqual(['Steps on snow']);
  lines.advance(LINGER_SECONDS);
  expect(lines.shown).toEqual([]);
});

test('ambience gives way, and is not named again for a while', () => {
  const lines = createCaptionLines();
  for (const name of 'abcd') lines.hear(ambienceCaption(name, undefined, head));
  lines.advance(READ_SECONDS);
  lines.hear(soundCaption('dry', undefined, head));
  expect(lines.shown).toEqual(['Empty click', 'B', 'C', 'D']);
  for (const [seconds, shown] of [
    [LINGER_SECONDS + 1, []],
    [REMINDER_SECONDS, ['A']],
  ]) {
    lines.advance(seconds);
    lines.hear(ambienceCaption('a', undefined, head));
    expect(lines.shown).toEqual(shown);
  }
});

test('no flood of sounds shows too many lines, or any too briefly to read', () => {
  const sound = fc.tuple(fc.nat(8), fc.nat(2), fc.constantFrom('ambience', 'steps', 'event'), fc.nat(4));
  fc.assert(
    fc.property(fc.array(sound, { minLength: 40, maxLength: 100 }), (sounds) => {
      const lines = createCaptionLines();
      const since = new Map();
      let now = 0;
      function check() {
        expect(lines.shown.length).toBeLessThanOrEqual(MOST_LINES);
        for (const text of lines.shown) if (!since.has(text)) since.set(text, now);
        for (const [text, time] of since) {
          if (lines.shown.includes(text)) continue;
          expect(now - time).toBeGreaterThanOrEqual(READ_SECONDS);
          since.delete(text);
        }
      }
      for (const [topic, wording, kind, eighths] of sounds) {
        lines.hear({ topic: `${topic}`, text: `${topic} ${wording}`, kind });
        check();
        now += eighths / 8;
        lines.advance(eighths / 8);
        check();
      }
    }),
  );
});

test('a sound file is captioned in its own script', () => {
  const titleOf = (name) => ambienceCaption(`https://example.com/${name}.ogg`, undefined, head).text;
  expect(titleOf(encodeURIComponent('шум воды'))).toBe('Шум воды');
  expect(titleOf(`a${'🌊'.repeat(99)}`).isWellFormed()).toBe(true);
  expect(titleOf('100%')).toBe('100%');
});
