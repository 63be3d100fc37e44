import { blend, hangingHand } from './blend.js';
import { SIDES, type Side, type Trace, type TraceStep } from './trace.js';

const HERTZ = 90;
export const LONGEST_SECONDS = 60;

/** Collects frames at any rate, even or not, for one trace. */
export interface Recorder {
  /** From the first frame to the latest. */
  readonly seconds: number;
  readonly full: boolean;
  /** `time` is in seconds on any clock. A hand that is not tracked is left out. */
  add(time: number, head: number[], hands: Partial<Record<Side, number[]>>): void;
  /** Notes that the page played a step in the latest frame. */
  addStep(foot: TraceStep['foot']): void;
  /** Undefined if there are not two frames' worth. */
  finish(): Trace | undefined;
}

type Track = { time: number; frame: number[] }[];

const round = (value: number): number => Math.round(value * 1e4) / 1e4 || 0;

/** Gaps are bridged in a straight line, and the ends are held. */
function resample(track: Track, count: number): number[][] {
  let next = 0;
  return Array.from({ length: count }, (_, index) => {
    const time = index / HERTZ;
    while (next < track.length && track[next].time <= time) next++;
    const [a, b] = [track[Math.max(0, next - 1)], track[Math.min(track.length - 1, next)]];
    return blend(a.frame, b.frame, a === b ? 0 : (time - a.time) / (b.time - a.time)).map(round);
  });
}

export function createRecorder(): Recorder {
  const tracks: Record<'head' | Side, Track> = { head: [], left: [], right: [] };
  const heard: TraceStep[] = [];
  let began: number | undefined;
  const recorder = {
    seconds: 0,
    full: false,
    add(now: number, head: number[], hands: Partial<Record<Side, number[]>>): void {
      if (recorder.full || !head.every(Number.isFinite)) return;
      began ??= now;
      const time = now - began;
      if (tracks.head.length > 0 && time <= recorder.seconds) return;
      tracks.head.push({ time, frame: head });
      for (const side of SIDES) {
        const frame = hands[side];
        if (frame?.every(Number.isFinite)) tracks[side].push({ time, frame });
      }
      recorder.seconds = Math.min(time, LONGEST_SECONDS);
      recorder.full = time >= LONGEST_SECONDS;
    },
    addStep(foot: TraceStep['foot']): void {
      if (began !== undefined && !recorder.full) heard.push({ time: round(recorder.seconds), foot });
    },
    finish(): Trace | undefined {
      const count = Math.floor(recorder.seconds * HERTZ) + 1;
      if (count < 2) return undefined;
      const head = resample(tracks.head, count);
      const untracked = SIDES.filter((side) => tracks[side].length === 0);
      const [left, right] = SIDES.map((side) =>
        untracked.includes(side)
          ? head.map((frame) => hangingHand(frame, side).map(round))
          : resample(tracks[side], count),
      );
      const about = { activity: 'recorded', subject: 'anonymous', hz: HERTZ };
      return { ...about, head, hands: { left, right }, steps: [], heard, untracked };
    },
  };
  return recorder;
}
