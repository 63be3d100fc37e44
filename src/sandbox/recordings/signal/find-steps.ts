import { energyOf, highPass, toSamples } from '../../../library/entries/internal.js';

const FRAME_SECONDS = 0.01;
const FRAME = toSamples(FRAME_SECONDS);
const frames = (seconds: number): number => Math.round(seconds / FRAME_SECONDS);

/** Hum and wind lie below this, and would fill the gaps between steps. */
const RUMBLE_HZ = 150;
/** Bridges the gaps between the grains of one crunch. */
const SMOOTHING = frames(0.04);
/** A burst rises this far out of the lull between it and a louder one. */
const PROMINENCE_DB = 11;
/** Decibels below the loudest: what is no burst at all, and what is too faint to be a step of the same take. */
const FAINT_DB = 35;
const ALIKE_DB = 15;
/** A toe follows its heel within the first; within the second only if steps come much more slowly. */
const TOE = frames(0.21);
const SLOW_TOE = frames(0.36);
const SLOW_TOE_RATIO = 0.6;
/** A noise floor is this steady, and a step is over when it is this close to it. */
const FLOOR_DB = 3;
const DIGITAL_SILENCE_DB = 80;
const TAIL = frames(0.06);
const LONGEST_STEP = frames(3);
/** What is still near its loudest after this long is music or ambience. */
const SUSTAINED = frames(4);

/** In frames. `lull` is the quietest since the burst before. */
interface Burst {
  lull: number;
  onset: number;
  peak: number;
  decibels: number;
}

/** The first and the end sample of each step in a take. None if it is one unbroken sound. */
export function findSteps(take: Float32Array): [number, number][] {
  const levels = envelope(take);
  const top = levels.reduce((most, level) => Math.max(most, level));
  const floor = noiseFloor(levels, top);
  const steps = dropFaint(joinToes(findBursts(levels, Math.max(top - FAINT_DB, floor + PROMINENCE_DB))));
  return steps.flatMap(({ onset, peak, decibels }, i): [number, number][] => {
    const limit = (steps[i + 1]?.onset ?? levels.length + 1) - 1;
    const loud = levels.subarray(onset, limit).filter((level) => level > decibels - PROMINENCE_DB);
    if (loud.length > SUSTAINED) return [];
    let end = peak;
    for (let at = peak; at < Math.min(limit, end + TOE); at++) if (levels[at] > floor + FLOOR_DB) end = at;
    end = Math.min(end + TAIL, limit, onset + LONGEST_STEP);
    return [[Math.max(0, onset - 1) * FRAME, Math.min(take.length, end * FRAME)]];
  });
}

/** Decibels by frame. It looks back only, so that it rises in the frame of an attack. */
function envelope(take: Float32Array): Float32Array {
  const heard = highPass(take, RUMBLE_HZ);
  return Float32Array.from({ length: Math.ceil(take.length / FRAME) }, (_, at) => {
    const recent = heard.subarray(Math.max(0, at + 1 - SMOOTHING) * FRAME, (at + 1) * FRAME);
    return 10 * Math.log10(energyOf(recent) + 1e-20);
  });
}

/** The steady level that a take rests at. A clip that only dies away has none. */
function noiseFloor(levels: Float32Array, top: number): number {
  const sorted = levels.filter((level) => level > top - DIGITAL_SILENCE_DB).sort();
  const [low, usual] = [0.08, 0.25].map((fraction) => sorted[Math.floor(sorted.length * fraction)]);
  return usual - low < FLOOR_DB && usual + PROMINENCE_DB < top ? usual : top - DIGITAL_SILENCE_DB;
}

/** Each rise of `PROMINENCE_DB` that follows as great a fall. */
function findBursts(levels: Float32Array, least: number): Burst[] {
  const bursts: Burst[] = [];
  let lull = 0;
  let open: Burst | undefined = { lull, onset: 0, peak: 0, decibels: levels[0] };
  bursts.push(open);
  levels.forEach((level, at) => {
    if (!open && level < levels[lull]) lull = at;
    if (!open && level > levels[lull] + PROMINENCE_DB) {
      open = { lull, onset: at, peak: at, decibels: level };
      bursts.push(open);
    }
    if (open && level > open.decibels) Object.assign(open, { peak: at, decibels: level });
    if (open && level < open.decibels - PROMINENCE_DB) [open, lull] = [undefined, at];
  });
  return bursts
    .filter(({ decibels }) => decibels >= least)
    .filter((burst, i) => i === 0 || !isSwell(levels, burst))
    .map((burst) => {
      const above = burst.lull > 0 ? levels[burst.lull] + 2 * FLOOR_DB : -Infinity;
      const threshold = Math.max(above, least - PROMINENCE_DB / 2, burst.decibels - 2 * PROMINENCE_DB);
      let onset = burst.peak;
      while (onset > burst.lull && levels[onset - 1] > threshold) onset--;
      return { ...burst, onset };
    });
}

/** A step has a sharp attack, or comes out of quiet. A slow rise from a shallow lull is the same splash surging. */
function isSwell(levels: Float32Array, { lull, peak, decibels }: Burst): boolean {
  const lastLow = levels.subarray(lull, peak).findLastIndex((level) => level < levels[lull] + FLOOR_DB);
  return peak - lull - lastLow > TOE && decibels - levels[lull] < ALIKE_DB + FLOOR_DB;
}

function joinToes(bursts: Burst[]): Burst[] {
  const steps = joinWithin(bursts, TOE);
  const gaps = steps.slice(1).map(({ onset }, i) => onset - steps[i].onset);
  const stride = gaps.sort((a, b) => a - b)[Math.floor(gaps.length * 0.7)];
  // Two bursts alone show no pace.
  return joinWithin(steps, gaps.length < 2 ? SLOW_TOE : Math.min(SLOW_TOE, stride * SLOW_TOE_RATIO));
}

function joinWithin(bursts: Burst[], reach: number): Burst[] {
  const joined: Burst[] = [];
  for (const burst of bursts) {
    const last = joined.at(-1);
    const isSameStep = last && burst.onset - last.onset < reach;
    // A rustle ahead of a step is not its heel.
    if (isSameStep && last.decibels < burst.decibels - ALIKE_DB) Object.assign(last, burst);
    else if (!isSameStep) joined.push({ ...burst });
    else Object.assign(last, { peak: burst.peak, decibels: Math.max(last.decibels, burst.decibels) });
  }
  return joined;
}

/** Drops drips and echoes. The reference is not the loudest step, so that one stamp cannot silence a long take. */
function dropFaint(steps: Burst[]): Burst[] {
  const loudest = steps.map(({ decibels }) => decibels).sort((a, b) => b - a);
  const standard = loudest[Math.floor(loudest.length / 6)];
  return steps.filter(({ decibels }) => decibels > standard - ALIKE_DB);
}
