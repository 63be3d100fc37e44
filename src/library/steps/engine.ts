import type { Vector3 } from 'three';
import type { Ground, GroundPart } from '../ground/ground.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import type { Actor } from './actor.js';
import type { AudioOutput } from './audio-output.js';
import type { Footing } from './footing/footing.js';
import type { StepEmitter } from './footing/step-emitter.js';
import type { Footsteps } from './options.js';
import type { Setup } from './setup.js';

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
