import { type Destination, nodeOf, type ThreeListener } from '../mixer/destination.js';

/** What is used of `Howler`. The package's declarations reach this file, and an app may lack Howler's own. */
interface HowlerSettings {
  readonly ctx: BaseAudioContext;
  readonly masterGain: AudioNode;
  readonly usingWebAudio: boolean;
  autoUnlock: boolean;
  autoSuspend: boolean;
  volume(): number;
  /** Missing from Howler's core build, which a page may have. */
  orientation?(): ArrayLike<number>;
}

/** Where sound goes: into the app's destination, or else into Howler's master gain. */
export interface BackendOutput {
  readonly context: AudioContext;
  readonly node: AudioNode;
  /** Whether `Howler.unload()` has replaced the context that was shared. */
  isStale(): boolean;
  /** Moves to Howler's new context. */
  renew(): void;
  /** The orientation last given to the context's listener (forward, then up), for browsers that do not say. */
  lastSetOrientation(): ArrayLike<number> | undefined;
  dispose(): void;
}

/** How many outputs share Howler's context, and its flags before the first. */
let howlerUsers = 0;
let appFlags = { autoUnlock: true, autoSuspend: true };

export function openBackendOutput(howler: HowlerSettings, destination?: Destination): BackendOutput {
  const node = destination ? nodeOf(destination) : useHowlerOutput(howler);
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
    },
    lastSetOrientation() {
      const matrix = (destination as ThreeListener | undefined)?.matrixWorld?.elements;
      if (!matrix) {
        const lastSet = howler.ctx === output.context ? howler.orientation?.() : undefined;
        return lastSet === outdated ? undefined : lastSet;
      }
      for (let i = 0; i < 3; i++) {
        orientation[i] = -matrix[8 + i];
        orientation[3 + i] = matrix[4 + i];
      }
      return orientation;
    },
    dispose() {
      if (destination || --howlerUsers > 0) return;
      // A flag that the app has since switched on stays on.
      howler.autoUnlock ||= appFlags.autoUnlock;
      howler.autoSuspend ||= appFlags.autoSuspend;
    },
  };
  return output;
}

function useHowlerOutput(howler: HowlerSettings): AudioNode {
  // Reading the volume is what creates the context.
  howler.volume();
  if (!howler.usingWebAudio) throw new Error('There is no sound, because Web Audio is not available here.');
  if (howlerUsers++ === 0) appFlags = { autoUnlock: howler.autoUnlock, autoSuspend: howler.autoSuspend };
  // Howler's own unlocking replaces the context under our nodes, and its suspending swallows a step.
  howler.autoUnlock = howler.autoSuspend = false;
  return howler.masterGain;
}
