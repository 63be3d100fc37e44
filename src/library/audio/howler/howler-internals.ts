// Every use of Howler's undocumented parts, each with its reason. The version is pinned for their sake, and
// test/browser/audio/ exercises them all.
import type { Howl, HowlerGlobal } from 'howler';

interface Sound {
  _id: number;
  _node: GainNode & { bufferSource: AudioBufferSourceNode };
}

interface HowlInternals {
  _sounds: Sound[];
  _clearTimer(id: number): void;
}

interface GlobalInternals {
  state: string;
  _howls: Howl[];
}

const internalsOf = (howl: Howl): HowlInternals => howl as unknown as HowlInternals;
const globalsOf = (howler: HowlerGlobal): GlobalInternals => howler as unknown as GlobalInternals;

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

/** Howler does not show its samples, and the ends of an MP3 loop must be blended in them. The sound must be playing. */
export function bufferOf(howl: Howl, id: number): AudioBuffer | undefined {
  return outputOf(howl, id)?.bufferSource.buffer ?? undefined;
}

/** Howler notices only the resumes that it asked for. After any other it would queue the next sound, which would be late. */
export function markRunning(howler: HowlerGlobal): void {
  globalsOf(howler).state = 'running';
}

// The rest is needed only for a `destination`.

/**
 * Howler has one context for the whole page, and no option to give it another. A destination's sounds must be
 * made in the destination's context, and the app's own Howls must stay in theirs. So Howler is lent that context
 * for one synchronous call, and is then left as it was.
 */
export function withContextOf<Result>(howler: HowlerGlobal, node: AudioNode, call: () => Result): Result {
  const { ctx, masterGain, autoUnlock } = howler;
  const { state } = globalsOf(howler);
  // Howler's unlocking would close the lent context, unless it runs at 44.1 kHz.
  Object.assign(howler, { ctx: node.context, masterGain: node, autoUnlock: false });
  try {
    return call();
  } finally {
    Object.assign(howler, { ctx, masterGain, autoUnlock, state });
  }
}

/** `Howler.stop()` and `Howler.unload()` reach every listed Howl, and must not reach those of a destination. */
export function unlist(howler: HowlerGlobal, howl: Howl): void {
  const globals = globalsOf(howler);
  globals._howls = globals._howls.filter((listed) => listed !== howl);
}

/** At each lap of a loop a timer reads `Howler.ctx`, which outside `withContextOf` may be null. The loop needs no timer. */
export function cancelLapTimer(howl: Howl, id: number): void {
  internalsOf(howl)._clearTimer(id);
}
