// Plays clips on a model, and scores the contacts that its legs report.
import { AnimationMixer } from 'three';
import { findLegs } from '../../src/library/steps/skeleton/legs.js';

export const TOLERANCE_SECONDS = 0.07;

const keyOf = ({ foot, front }) => (front ? `front${foot[0].toUpperCase()}${foot.slice(1)}` : foot);

/** Follows `followed`, and gives `run(seconds)`, which animates `model` and gathers contacts into `heard`. */
export function stage(
  model,
  { followed = model, feet = undefined, hz = 60, jitter = 0, mixer = new AnimationMixer(model) } = {},
) {
  const heard = [];
  let time = 0;
  let frames = 0;
  const legs = findLegs(followed, feet, (contact) =>
    heard.push({
      ...contact,
      key: keyOf(contact),
      time,
      sole: contact.sole.clone(),
      toes: contact.toes.clone(),
    }),
  );
  if (typeof legs === 'string') throw new Error(legs);
  function run(seconds, eachFrame = undefined) {
    for (const end = time + seconds; time < end; ) {
      const frame = (1 + jitter * Math.sin(++frames * frames)) / hz;
      time += frame;
      mixer.update(frame);
      eachFrame?.(frame, time);
      legs.update(frame);
    }
    return time;
  }
  return { legs, mixer, heard, run };
}

/** The landings between two times of a clip that loops from `start`. */
export function landings({ seconds, contacts }, from, to, timeScale = 1, start = 0) {
  const all = [];
  for (let loop = 0; start + (loop * seconds) / timeScale < to; loop++)
    for (const [key, times] of Object.entries(contacts))
      for (const at of times) all.push({ key, time: start + (loop * seconds + at) / timeScale });
  return all.filter(({ time }) => time >= from && time < to);
}

/** Plays a clip for some loops. `extra` counts contacts that are no landing's nearest, such as doubles. */
export function scoreClip(
  model,
  clip,
  truth,
  { timeScale = 1, loops = 4, eachFrame = undefined, ...options } = {},
) {
  const { mixer, heard, run } = stage(model, options);
  mixer.clipAction(clip).setEffectiveTimeScale(timeScale).play();
  const loop = truth.seconds / timeScale;
  run((loops + 1) * loop + 0.3, eachFrame);
  mixer.stopAllAction();
  const [from, to] = [0.6 * loop, (loops + 0.6) * loop];
  const spare = new Set(heard);
  const errors = [];
  for (const { key, time } of landings(truth, 0, Number(to + 2 * loop), timeScale)) {
    const off = (contact) => Math.abs(contact.time - time);
    const [match] = [...spare]
      .filter((c) => c.key === key && off(c) < 0.25 / timeScale)
      .sort((a, b) => off(a) - off(b));
    spare.delete(match);
    if (time >= from && time < to) errors.push(match ? match.time - time : Infinity);
  }
  return {
    heard,
    errors,
    steps: errors.length,
    hits: errors.filter((error) => Math.abs(error) <= TOLERANCE_SECONDS).length,
    extra: [...spare].filter(({ time }) => time >= from && time < to).length,
  };
}
