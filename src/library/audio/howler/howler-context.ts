// With howler-backend.ts, this is all that touches Howler. Its global state belongs to the app.
import { type Destination, nodeOf, type ThreeListener } from '../mixer/destination.js';

/** The parts of the `Howler` global that are used, private ones among them. */
export interface OpenHowler {
  ctx: BaseAudioContext;
  masterGain: AudioNode;
  state: string;
  autoUnlock: boolean;
  autoSuspend: boolean;
  usingWebAudio: boolean;
  volume(): number;
  _counter: number;
  /** Not typed as Howler's: the package's declarations reach this file, and an app may lack Howler's types. */
  _howls: object[];
  _orientation?: number[];
  _suspendTimer: unknown;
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

export function openOutlet(howler: OpenHowler, destination?: Destination): Outlet {
  const output = destination ? nodeOf(destination) : share(howler);
  /** What Howler remembers having told a context that is gone. */
  let outdated: number[] | undefined;
  const facing = new Float64Array(6);
  const outlet = {
    context: output.context as AudioContext,
    output,
    isStale: () => !destination && howler.usingWebAudio && howler.ctx !== outlet.context,
    renew() {
      outlet.output = howler.masterGain;
      outlet.context = howler.ctx as AudioContext;
      outdated = howler._orientation;
    },
    toldFacing() {
      const matrix = (destination as ThreeListener | undefined)?.matrixWorld?.elements;
      if (!matrix) {
        return howler.ctx === outlet.context && howler._orientation !== outdated
          ? howler._orientation
          : undefined;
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

function share(howler: OpenHowler): AudioNode {
  // Reading the volume is what creates the context.
  howler.volume();
  if (!howler.usingWebAudio) throw new Error('There is no sound, because Web Audio is not available here.');
  if (sharers++ === 0) appFlags = { autoUnlock: howler.autoUnlock, autoSuspend: howler.autoSuspend };
  // Howler's own unlocking replaces the context under our nodes, and its suspending swallows a step.
  howler.autoUnlock = howler.autoSuspend = false;
  return howler.masterGain;
}

/** Has Howler work in the context of `node` for the length of one call, and leaves it as it was. */
export function within<Result>(howler: OpenHowler, node: AudioNode, call: () => Result): Result {
  const { ctx, masterGain, state, autoUnlock, autoSuspend, _suspendTimer } = howler;
  howler.ctx = node.context;
  howler.masterGain = node;
  // Howler tracks only the resumes it asked for, and queues a play when it believes otherwise.
  howler.state = 'running';
  howler.autoUnlock = howler.autoSuspend = false;
  howler._suspendTimer = null;
  try {
    return call();
  } finally {
    howler.ctx = ctx;
    howler.masterGain = masterGain;
    howler.state = state;
    howler.autoUnlock = autoUnlock;
    howler.autoSuspend = autoSuspend;
    howler._suspendTimer = _suspendTimer;
  }
}
