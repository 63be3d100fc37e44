// Every use of Howler's undocumented parts, each with its reason. They are the same in all of Howler 2:
// test/browser/audio/ exercises them on the newest, and test/slow/audio/ on older releases.
import type { Howl, HowlerGlobal } from 'howler';

interface Sound {
  _id: number;
  _node: GainNode & { bufferSource?: AudioBufferSourceNode | null };
}

interface HowlInternals {
  _sounds: Sound[];
  _clearTimer(id: number): void;
}

interface GlobalInternals {
  state: string;
  autoSuspend: boolean;
  _howls: Howl[];
  _muted: boolean;
  /** Null once it has fired, or a sound has cancelled it. */
  _suspendTimer?: ReturnType<typeof setTimeout> | null;
  _autoSuspend(): void;
}

const internalsOf = (howl: Howl): HowlInternals => howl as unknown as HowlInternals;
const globalsOf = (howler: object): GlobalInternals => howler as GlobalInternals;

/** Undefined once Howler has recycled the sound, which gives it another id. */
function outputOf(howl: Howl, id: number): Sound['_node'] | undefined {
  return internalsOf(howl)._sounds.find((sound) => sound._id === id)?._node;
}

/** Howler has no buses: it wires every sound to its master gain. This wires one to `input` instead, or to nothing. */
export function routeSound(howl: Howl, id: number, input?: AudioNode): void {
  const output = outputOf(howl, id);
  output?.disconnect();
  if (input) output?.connect(input);
}

/** A Howl is born with a sound on the master gain, which the audio thread would visit for each of hundreds of clips. */
export function disconnectSounds(howl: Howl): void {
  for (const sound of internalsOf(howl)._sounds) sound._node.disconnect();
}

/** Howler shows neither a playing sound's samples, in which an MP3 loop's ends are blended, nor its node, which it leaves connected. */
export function sourceOf(howl: Howl, id: number): AudioBufferSourceNode | undefined {
  return outputOf(howl, id)?.bufferSource ?? undefined;
}

/** Howler notices only the resumes that it asked for. After any other it would queue the next sound, which would be late. */
export function markRunning(howler: object): void {
  globalsOf(howler).state = 'running';
}

/** `Howler.mute()` only sets. */
export const isMuted = (howler: object): boolean => globalsOf(howler)._muted;

/** Every Howl of the page, which tells whether the app has any. */
export const howlsOf = (howler: object): readonly object[] => globalsOf(howler)._howls;

/** Whether `autoSuspend` is what suspended Howler's context, which no event tells. */
export function hasAutoSuspended(howler: object): boolean {
  const { autoSuspend, state, _suspendTimer } = globalsOf(howler);
  return autoSuspend && state !== 'running' && _suspendTimer === null;
}

/** Ends the countdown of `autoSuspend`, and leaves the flag, which is the app's, as it is. */
export function cancelAutoSuspend(howler: object): void {
  clearTimeout(globalsOf(howler)._suspendTimer ?? undefined);
}

/** A sound cancels that countdown, and only one that plays to its end starts it again. */
export function restartAutoSuspend(howler: object): void {
  globalsOf(howler)._autoSuspend();
}

/** Gives Howler these values for one synchronous call, and then leaves it as it was. */
function withValues<Result>(howler: object, values: object, call: () => Result): Result {
  const before = Object.keys(values).map((name) => [name, Reflect.get(howler, name)]);
  Object.assign(howler, values);
  try {
    return call();
  } finally {
    Object.assign(howler, Object.fromEntries(before));
  }
}

/**
 * The first Howl sets off Howler's unlocking, which replaces the context unless it runs at 44.1 kHz, and resumes it at
 * the next gesture. That is for the app's own first Howl to do. The second name is the flag's before Howler 2.1.
 */
export function withoutUnlocking<Result>(howler: HowlerGlobal, call: () => Result): Result {
  return withValues(howler, { ['autoUnlock' in howler ? 'autoUnlock' : 'mobileAutoEnable']: false }, call);
}

// The rest is needed only for a `destination`.

/**
 * Howler has one context for the whole page, and no option to give it another. A destination's sounds must be
 * made in the destination's context, and the app's own Howls must stay in theirs. So Howler is lent that context,
 * with a state and a countdown of `autoSuspend` that are not its own context's.
 */
export function withContextOf<Result>(howler: HowlerGlobal, node: AudioNode, call: () => Result): Result {
  return withValues(
    howler,
    { ctx: node.context, masterGain: node, state: 'running', _suspendTimer: null },
    call,
  );
}

/** `Howler.stop()` and `Howler.unload()` reach every listed Howl, and must not reach those of a destination. */
export function unlist(howler: HowlerGlobal, howl: Howl): void {
  const globals = globalsOf(howler);
  globals._howls = globals._howls.filter((listed) => listed !== howl);
}

/**
 * A timer marks each sound's end, and each lap of a loop. It reads `Howler.ctx`, which outside `withContextOf` may be
 * null, and restarts the countdown of `autoSuspend`. The sound ends or loops without it.
 */
export function cancelEndTimer(howl: Howl, id: number): void {
  internalsOf(howl)._clearTimer(id);
}
