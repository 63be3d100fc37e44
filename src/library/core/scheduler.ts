import type { Work } from './slices.js';

/** Shares out one engine's time: a millisecond a frame, nearest work first. */
export interface Scheduler {
  /** Whether the caller can wait, so that nothing is put off. */
  readonly isPatient: boolean;
  readonly isAlwaysPatient: boolean;
  /** Told how long each piece of work took, and its key. Unset, nothing is timed. */
  onCost?(key: object, milliseconds: number): void;
  /** Starts a frame's clock. */
  beginFrame(): void;
  /** Whether the frame has lasted less than this. */
  isWithin(milliseconds: number): boolean;
  /** Asks leave for a short piece of work that a query needs now. Refused, the query does without it. */
  claim(): boolean;
  /** The same for a piece that may take a frame's whole time, of which each frame grants one. */
  claimLong(): boolean;
  /** Asks again, after a pause, until no claim was refused on the way. */
  whole<Answer>(ask: () => Answer): Generator<void, Answer>;
  /** Queues work that is `metres` from someone. If `key` is queued already, that work only moves nearer. */
  add(key: object, metres: number, begin: () => Work): void;
  has(key: object): boolean;
  cancel(key: object): void;
  clear(): void;
  /** Spends what is left of the frame's time. */
  run(): void;
  /** The queued work that `wanted` picks, to be run by a caller that can wait. */
  drain(wanted: (key: object) => boolean): Work;
  /** The same work, with nothing put off during its steps. */
  patiently<Result>(work: Work<Result>): Work<Result>;
  /** Answers a question now, whatever that takes. */
  atOnce<Answer>(ask: () => Answer): Answer;
}

/** Work within the first distance comes first, and so on. Beyond the last it only trickles. */
export const RING_METRES = [2, 15, 100];
/**
 * From the frame's start: queued work stops at `queued`, and claims at `claimed`. Queued work always gets `least`, and
 * far work no more than `far`. A claim that comes `between` after the start is outside the frame, and opens a new one.
 */
const MILLISECONDS = { queued: 0.9, claimed: 1.1, least: 0.2, far: 0.1, between: 8 };
/** Granted in each frame whatever the clock says, so that a small scene behaves alike on every machine. */
const GRANTED = { claims: 3, steps: 2 };

/** @param isPatient whether queries always wait for their work, as in a simulation that must repeat */
export function createScheduler(isPatient = false): Scheduler {
  const rings = [...RING_METRES, Infinity].map(() => new Map<object, Work>());
  // Fields, because each write of a fraction to a closure's variable allocates.
  const frame = { began: -Infinity, claims: 0, longClaims: 0, refusals: 0, turn: 0, hasSkipped: false };

  function step(key: object, work: Work): void {
    const began = scheduler.onCost ? performance.now() : 0;
    let isDone = true;
    try {
      isDone = Boolean(work.next().done);
    } finally {
      scheduler.onCost?.(key, performance.now() - began);
      // The step may have moved its own work, or replaced it.
      if (isDone) for (const ring of rings) if (ring.get(key) === work) ring.delete(key);
    }
  }

  const scheduler: Scheduler & { isPatient: boolean } = {
    isPatient,
    isAlwaysPatient: isPatient,
    beginFrame() {
      frame.began = performance.now();
      frame.claims = frame.longClaims = 0;
    },
    isWithin: (milliseconds) => performance.now() - frame.began < milliseconds,
    claim() {
      if (scheduler.isPatient) return true;
      if (!scheduler.isWithin(MILLISECONDS.between)) scheduler.beginFrame();
      if (frame.claims++ < GRANTED.claims || scheduler.isWithin(MILLISECONDS.claimed)) return true;
      frame.refusals++;
      return false;
    },
    claimLong: () =>
      scheduler.isPatient || frame.longClaims++ === 0 || scheduler.isWithin(MILLISECONDS.queued / 2),
    *whole(question) {
      for (;;) {
        const { refusals } = frame;
        const answer = question();
        if (frame.refusals === refusals) return answer;
        yield;
      }
    },
    add(key, metres, begin) {
      const within = RING_METRES.findIndex((reach) => metres <= reach);
      const wanted = within < 0 ? RING_METRES.length : within;
      const held = rings.findIndex((ring) => ring.has(key));
      if (held >= 0 && held <= wanted) return;
      rings[wanted].set(key, rings[held]?.get(key) ?? begin());
      rings[held]?.delete(key);
    },
    has: (key) => rings.some((ring) => ring.has(key)),
    cancel(key) {
      for (const ring of rings) ring.delete(key);
    },
    clear() {
      for (const ring of rings) ring.clear();
    },
    run() {
      // A frame with a step in it may have no time left. The next one does its share whatever it has.
      frame.hasSkipped = !frame.hasSkipped && !scheduler.isWithin(MILLISECONDS.queued);
      if (frame.hasSkipped) return;
      let end = Math.max(frame.began + MILLISECONDS.queued, performance.now() + MILLISECONDS.least);
      let steps = 0;
      frame.turn++;
      for (let at = 0; at < rings.length; at++) {
        // Endless work underfoot, such as swaying grass, leaves every third frame to what lies ahead.
        const ring =
          rings[frame.turn % 3 === 0 && at < RING_METRES.length ? (at + 1) % RING_METRES.length : at];
        if (ring.size === 0) continue;
        if (at === RING_METRES.length) end = Math.min(end, performance.now() + MILLISECONDS.far);
        for (const [key, work] of ring) {
          while (ring.get(key) === work && (steps++ < GRANTED.steps || performance.now() < end))
            step(key, work);
          if (ring.get(key) !== work) continue;
          // Its neighbours go first in the next frame.
          ring.delete(key);
          ring.set(key, work);
          return;
        }
      }
    },
    *drain(wanted) {
      for (const ring of rings) {
        for (const [key, work] of [...ring]) {
          if (!wanted(key)) continue;
          while (rings.some((each) => each.get(key) === work)) yield step(key, work);
        }
      }
    },
    *patiently(work) {
      try {
        for (;;) {
          const next = scheduler.atOnce(() => work.next());
          if (next.done) return next.value;
          yield next.value;
        }
      } finally {
        work.return(undefined as never);
      }
    },
    atOnce(question) {
      const was = scheduler.isPatient;
      scheduler.isPatient = true;
      try {
        return question();
      } finally {
        scheduler.isPatient = was;
      }
    },
  };
  return scheduler;
}
