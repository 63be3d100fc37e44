import type { Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import type { Frame } from '../ground/frame.js';
import type { Ground, GroundPart } from '../ground/ground.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import type { AudioOutput } from './audio-output.js';
import type { Activity } from './crowd.js';
import type { Footing } from './footing/footing.js';
import type { Outfit } from './footing/outfit.js';
import type { StepEmitter } from './footing/step-emitter.js';
import type { StepResolver } from './footing/step-resolver.js';
import type { Follower, Footsteps } from './options.js';
import type { Setup } from './setup.js';

/** Anyone whose steps the engine sounds: a follower, or a world's walker or character. */
export interface Actor<Part = GroundPart> {
  readonly outfit: Outfit;
  /** Where it stands, in the ground's metres and axes. */
  readonly position: Vec3;
  readonly stepResolver: StepResolver;
  readonly follower?: Follower;
  /** For one with axes of its own: those, and the ground as it finds it. */
  readonly frame?: Frame;
  readonly footing?: Footing<Part>;
  /** Whether its steps are the listener's own. Undefined leaves that to where they land. */
  isOwn?(): boolean | undefined;
  update?(seconds: number, activity: Activity): void;
  /** Does what its first update would have to. */
  prepare?(): void;
  onDispose?(): void;
}

/** A `Footsteps`, with what only the library and the sandbox may do to it. Its lengths are metres. */
export interface Engine<Part = GroundPart> {
  readonly footsteps: Footsteps;
  readonly setup: Setup;
  readonly ground: Ground<Part>;
  readonly resolver: SurfaceResolver<Part>;
  /** For anyone whose up is y. */
  readonly footing: Footing<Part>;
  readonly actors: ReadonlyMap<Actor<Part>, StepEmitter>;
  readonly ears: Vector3;
  /** The seconds that have passed. */
  readonly time: number;
  /** What is wrong with the seconds that it is being given, if anything. */
  mistake: string | undefined;
  /** Called at the end of every update, with the time, and at disposal without. */
  readonly frames: Set<(time?: number) => void>;
  /** Where the steps sound, if anywhere. */
  output: AudioOutput | undefined;
  /** Gives the emitter for an actor's foot contacts. Disposing of that takes the actor out. */
  addActor(actor: Actor<Part>): StepEmitter;
  /** Updates everyone, unless `time` has already been reached. */
  advanceTo(time: number): void;
  /** Aborts on `dispose`. */
  readonly signal: AbortSignal;
}

export const engines = new WeakMap<Footsteps, unknown>();

export function engineOf<Part = GroundPart>(footsteps: Footsteps): Engine<Part> {
  const engine = engines.get(footsteps);
  if (!engine) throw new TypeError('This needs what `await createFootsteps(scene)` gives.');
  return engine as Engine<Part>;
}
