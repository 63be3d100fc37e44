import type { BackendOutput } from './howler/backend-output.js';
import type { ContextStatus } from './howler/context-status.js';
import type { BusControls } from './mixer/buses.js';

export interface MixerState {
  isDisposed: boolean;
  isPaused: boolean;
  /** Whether clips are being decoded again, after `Howler.unload()`. */
  isReloading: boolean;
  status: ContextStatus;
  buses: BusControls;
  output: Pick<BackendOutput, 'whyMuted'>;
}

export const CLOSED = 'The audio context has been closed, so nothing can sound.';

const BY_STATUS: Partial<Record<ContextStatus, string>> = {
  closed: `${CLOSED} Make new footsteps, with a destination that is open.`,
  locked:
    'The browser keeps audio locked until a click, tap or key. From another gesture, call `audio.unlock()`. If the app suspended the context, call its `resume()`.',
  interrupted: 'The system has interrupted audio. It comes back by itself, or at a click, tap or key.',
  suspended: 'The app has suspended the audio context. Call its `resume()`.',
};

function whyFaded(buses: BusControls, name: string): string | undefined {
  const { muted, volume } = buses[name];
  if (muted) return `The ${name} bus is muted. Set \`audio.buses.${name}.muted\` to false.`;
  return volume > 0 ? undefined : `The ${name} bus has no volume. Raise \`audio.buses.${name}.volume\`.`;
}

/** Why a step would not be heard right now, and how to change that. Undefined if it would. */
export function whySilent({
  isDisposed,
  isPaused,
  isReloading,
  status,
  buses,
  output,
}: MixerState): string | undefined {
  if (isDisposed) return 'The audio has been disposed of. Make new footsteps.';
  if (isPaused) return 'Audio is paused. Set `audio.paused` to false.';
  if (isReloading) return '`Howler.unload()` dropped the clips. Wait a moment, while they are decoded again.';
  return BY_STATUS[status] ?? whyFaded(buses, 'master') ?? whyFaded(buses, 'steps') ?? output.whyMuted();
}
