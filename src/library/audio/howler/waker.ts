/** Between them, these count as a user's gesture in every browser. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'click', 'keydown'];
/** After a call or standby, a context that was once unlocked may be resumed with no gesture. */
const RETURNS = ['visibilitychange', 'pageshow', 'focus'];

export interface Waker {
  /** Asks a stopped context to run. From a user's gesture this always works. */
  unlock(): void;
  /** As `unlock`, but not while an earlier request waits, so it may be called on every dropped sound. */
  nudge(): void;
}

/** Wakes a stopped context on any gesture in `page`, or when it is shown again, until `signal` aborts. */
export function createWaker(
  outlet: { readonly context: AudioContext },
  page: EventTarget,
  signal: AbortSignal,
): Waker {
  let isWaiting = false;
  const settle = (): void => {
    isWaiting = false;
  };
  function unlock(): void {
    const { context } = outlet;
    if (context.state === 'running' || signal.aborted) return;
    isWaiting = true;
    // A refusal needs no report: the next gesture or sound asks again.
    context.resume().then(settle, settle);
  }
  for (const name of [...GESTURES, ...RETURNS])
    page.addEventListener(name, unlock, { capture: true, signal });
  return {
    unlock,
    nudge() {
      if (!isWaiting) unlock();
    },
  };
}
