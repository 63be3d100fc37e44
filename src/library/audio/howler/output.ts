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
export interface Outlet {
  readonly context: AudioContext;
  readonly output: AudioNode;
  /** Whether `Howler.unload()` has replaced the context that was shared. */
  isStale(): boolean;
  /** Takes up Howler's new context. */
  renew(): void;
  /** Where the context's listener was last told to face (forward, then up), for browsers that do not say. */
  toldFacing(): ArrayLike<number> | undefined;
  dispose(): void;
}

/** How many outlets share Howler's context, and its flags before the first. */
let sharers = 0;
let appFlags = { autoUnlock: true, autoSuspend: true };

export function openOutlet(howler: HowlerSettings, destination?: Destination): Outlet {
  const output = destination ? nodeOf(destination) : share(howler);
  /** What Howler remembers having told a context that is gone. */
  let outdated: ArrayLike<number> | undefined;
  const facing = new Float64Array(6);
  const outlet = {
    context: output.context as AudioContext,
    output,
    isStale: () => !destination && howler.usingWebAudio && howler.ctx !== outlet.context,
    renew() {
      outlet.output = howler.masterGain;
      outlet.context = howler.ctx as AudioContext;
      outdated = howler.orientation?.();
    },
    toldFacing() {
      const matrix = (destination as ThreeListener | undefined)?.matrixWorld?.elements;
      if (!matrix) {
        const told = howler.ctx === outlet.context ? howler.orientation?.() : undefined;
        return told === outdated ? undefined : told;
      }
      for (let i = 0; i < 3; i++) {
        facing[i] = -matrix[8 + i];
        facing[3 + i] = matrix[4 + i];
      }
      return facing;
    },
    dispose() {
      if (destination || --sharers > 0) return;
      // A flag that the app has since switched on stays on.
      howler.autoUnlock ||= appFlags.autoUnlock;
      howler.autoSuspend ||= appFlags.autoSuspend;
    },
  };
  return outlet;
}

function share(howler: HowlerSettings): AudioNode {
  // Reading the volume is what creates the context.
  howler.volume();
  if (!howler.usingWebAudio) throw new Error('There is no sound, because Web Audio is not available here.');
  if (sharers++ === 0) appFlags = { autoUnlock: howler.autoUnlock, autoSuspend: howler.autoSuspend };
  // Howler's own unlocking replaces the context under our nodes, and its suspending swallows a step.
  howler.autoUnlock = howler.autoSuspend = false;
  return howler.masterGain;
}
