import { type Destination, nodeOf, type ThreeListener } from '../mixer/destination.js';
import type { WatchedOutput } from './context-status.js';
import {
  cancelAutoSuspend,
  hasAutoSuspended,
  isMuted,
  markRunning,
  restartAutoSuspend,
} from './howler-internals.js';

/** What is used of `Howler`. The package's declarations reach this file, and an app may lack Howler's own. */
interface HowlerSettings {
  readonly ctx: BaseAudioContext;
  readonly masterGain: AudioNode;
  readonly usingWebAudio: boolean;
  readonly autoUnlock: boolean;
  volume(): number;
  /** Missing from Howler's core build, which a page may have. */
  orientation?(): ArrayLike<number>;
}

/** Where sound goes: into the app's destination, or else into Howler's master gain. */
export interface BackendOutput extends WatchedOutput {
  readonly context: AudioContext;
  readonly node: AudioNode;
  /** Whether `Howler.unload()` has replaced the context that was shared. */
  isStale(): boolean;
  /** Moves to Howler's new context. False if the app never asked for one: its first Howl did, as it unlocked. */
  renew(): boolean;
  /** Tells Howler that the context has started, whoever started it. */
  noteRunning(): void;
  /** Keeps `autoSuspend` from a Howler that only we use, since waking makes a step late. Call it now and then. */
  keepAwake(): void;
  /** What mutes the sound once it has left the mixer, as a sentence. */
  whyMuted(): string | undefined;
  /** The orientation last given to the context's listener (forward, then up), for browsers that do not say. */
  lastSetOrientation(): ArrayLike<number> | undefined;
  dispose(): void;
}

/** @param isAppsHowler whether the app uses this Howler too */
export function openBackendOutput(
  howler: HowlerSettings,
  isAppsHowler: () => boolean,
  destination?: Destination,
): BackendOutput {
  const node = destination ? nodeOf(destination) : masterGainOf(howler);
  const isHowlers = (): boolean => howler.ctx === output.context;
  let wasToUnlock = howler.autoUnlock;
  /** The orientation that Howler remembers from a context that is gone. */
  let outdated: ArrayLike<number> | undefined;
  const orientation = new Float64Array(6);
  const output = {
    context: node.context as AudioContext,
    node,
    isStale: () => !destination && howler.usingWebAudio && howler.ctx !== output.context,
    renew() {
      output.node = howler.masterGain;
      output.context = howler.ctx as AudioContext;
      outdated = howler.orientation?.();
      const isUnlocking = wasToUnlock && !howler.autoUnlock;
      wasToUnlock = howler.autoUnlock;
      return !isUnlocking;
    },
    causeOfSuspension() {
      if (isHowlers() && hasAutoSuspended(howler)) return 'asleep' as const;
      // Some systems suspend, and do not interrupt. Nobody else would resume a context that only we use.
      return destination || isAppsHowler() ? ('suspended' as const) : ('interrupted' as const);
    },
    noteRunning() {
      if (isHowlers()) markRunning(howler);
    },
    keepAwake() {
      if (!destination && !isAppsHowler()) cancelAutoSuspend(howler);
    },
    whyMuted() {
      if (output.node === howler.masterGain) {
        if (isMuted(howler)) return 'Howler is muted. Call `Howler.mute(false)`.';
        return howler.volume() > 0 ? undefined : 'Howler has no volume. Raise `Howler.volume()`.';
      }
      const isShut = (output.node as Partial<GainNode>).gain?.value === 0;
      return isShut
        ? "The destination has no volume. Raise its gain, or the AudioListener's master volume."
        : undefined;
    },
    lastSetOrientation() {
      const matrix = (destination as ThreeListener | undefined)?.matrixWorld?.elements;
      if (!matrix) {
        const lastSet = isHowlers() ? howler.orientation?.() : undefined;
        return lastSet === outdated ? undefined : lastSet;
      }
      for (let i = 0; i < 3; i++) {
        orientation[i] = -matrix[8 + i];
        orientation[3 + i] = matrix[4 + i];
      }
      return orientation;
    },
    dispose() {
      if (isHowlers() && isAppsHowler()) restartAutoSuspend(howler);
      else output.keepAwake();
    },
  };
  return output;
}

function masterGainOf(howler: HowlerSettings): AudioNode {
  // Reading the volume is what creates the context.
  howler.volume();
  if (!howler.usingWebAudio) throw new Error('There is no sound, because Web Audio is not available here.');
  return howler.masterGain;
}
