/** Between them, these count as a user's gesture in every browser. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'click', 'keydown'];
/** After a call or standby, a context that was once unlocked may be resumed with no gesture. */
const PAGE_RETURNS = ['visibilitychange', 'pageshow', 'focus'];

export interface AudioUnlocker {
  /** Asks a stopped context to run. From a user's gesture this always works. */
  unlock(): void;
  /** As `unlock`, but not while an earlier request waits, so it may be called on every dropped sound. */
  unlockUnlessPending(): void;
}

/** Wakes a stopped context on any gesture in `page`, or when it is shown again, until `signal` aborts. */
export function createAudioUnlocker(
  output: { readonly context: AudioContext },
  page: EventTarget,
  signal: AbortSignal,
): AudioUnlocker {
  let isPending = false;
  const settle = (): void => {
    isPending = false;
  };
  function unlock(): void {
    const { context } = output;
    if (context.state === 'running' || signal.aborted) return;
    isPending = true;
    // A refusal needs no report: the next gesture or sound asks again.
    context.resume().then(settle, settle);
  }
  for (const name of [...GESTURES, ...PAGE_RETURNS])
    page.addEventListener(name, unlock, { capture: true, signal });
  return {
    unlock,
    unlockUnlessPending() {
      if (!isPending) unlock();
    },
  };
}
