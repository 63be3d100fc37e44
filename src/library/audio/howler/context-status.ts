/**
 * Whether an audio context runs, and if not, who stopped it.
 *
 * | Status | Stopped by | We wake it |
 * |---|---|---|
 * | `locked` | the browser, until the first gesture, since it has never run | at a gesture or a sound |
 * | `interrupted` | the system: a call, standby, a lost device | the same |
 * | `asleep` | `Howler.autoSuspend` | at a sound |
 * | `suspended` | the app | never |
 */
export type ContextStatus = 'running' | 'locked' | 'interrupted' | 'asleep' | 'suspended' | 'closed';

export interface WatchedOutput {
  readonly context: { readonly state: string; readonly currentTime: number };
  /** Who stopped a context that has just been found suspended. */
  causeOfSuspension(): 'interrupted' | 'asleep' | 'suspended';
}

/** A context does not say who suspended it, so that is decided as it stops, and holds until it runs again. */
export function nextStatus(before: ContextStatus, output: WatchedOutput): ContextStatus {
  const { state, currentTime } = output.context;
  if (state === 'running' || state === 'closed') return state;
  // Safari also interrupts a context that the app had suspended.
  if (state === 'interrupted') return before === 'suspended' ? before : state;
  if (before === 'running' || (before === 'locked' && currentTime > 0)) return output.causeOfSuspension();
  return before;
}
