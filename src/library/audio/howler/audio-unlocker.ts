import type { BackendOutput } from './backend-output.js';
import { type ContextStatus, nextStatus } from './context-status.js';

/** Between them, these count as a user's gesture in every browser. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'click', 'keydown'];
/** After a call or standby, a context that was once unlocked may be resumed with no gesture. */
const PAGE_RETURNS = ['visibilitychange', 'pageshow', 'focus'];
/** Sounds wait this long in a sleeping context for it to wake. Any later, they would come in a burst. */
const WAKE_SECONDS = 0.3;

export interface AudioUnlocker {
  /** Brings the status up to date, and gives it. A change may be seen before its event arrives. */
  poll(): ContextStatus;
  /** Asks a locked or interrupted context to run. From a user's gesture this always works. */
  unlock(): void;
  /** For a sound: as `unlock`, and also ends Howler's sleep. It may be called on every dropped sound. */
  wake(): void;
  /** Says that the system is about to suspend the context, as when its device fails. */
  interrupt(): void;
}

/**
 * Wakes a stopped context on any gesture in `page`, or when it is shown again, until `signal` aborts. One that the
 * app suspended is left for the app to resume.
 */
export function createAudioUnlocker(
  output: Pick<BackendOutput, 'context' | 'causeOfSuspension'>,
  page: EventTarget,
  signal: AbortSignal,
  clock: () => number,
): AudioUnlocker {
  let { context } = output;
  let status: ContextStatus = 'locked';
  let wakeBy = Infinity;
  let isPending = false;
  let hasFailed = false;
  const settle = (): void => {
    isPending = false;
  };

  function poll(): ContextStatus {
    if (context !== output.context) {
      context = output.context;
      status = 'locked';
      isPending = hasFailed = false;
    }
    status = nextStatus(status, output);
    if (status !== 'asleep') wakeBy = Infinity;
    if (clock() > wakeBy || (hasFailed && status === 'suspended')) status = 'interrupted';
    if (status === 'running') isPending = false;
    else hasFailed = false;
    return status;
  }

  function resume(): void {
    if (signal.aborted) return;
    isPending = true;
    // A refusal needs no report: the next gesture or sound asks again.
    context.resume().then(settle, settle);
  }

  /**
   * The app may have suspended a context that never ran, which looks locked too. Web Audio knows which it is: a source
   * that starts also starts its context, unless that was suspended by a script.
   */
  function startUnlessSuspended(): void {
    if (signal.aborted) return;
    isPending = true;
    const source = context.createBufferSource();
    source.start();
    source.stop();
  }

  function unlock(): void {
    poll();
    if (status === 'locked' && output.causeOfSuspension() === 'suspended') startUnlessSuspended();
    else if (status === 'locked' || status === 'interrupted') resume();
  }

  for (const name of [...GESTURES, ...PAGE_RETURNS])
    page.addEventListener(name, unlock, { capture: true, signal });
  return {
    poll,
    unlock,
    wake() {
      if (poll() === 'asleep' && wakeBy === Infinity) {
        wakeBy = clock() + WAKE_SECONDS;
        resume();
      } else if (!isPending) unlock();
    },
    interrupt() {
      hasFailed = status !== 'suspended';
      poll();
    },
  };
}
