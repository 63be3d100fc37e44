import type { Vec3 } from '../core/math.js';
import type { Ground, GroundPart } from '../ground/ground.js';
import type { Prefetcher } from '../surfaces/resolver/prefetcher.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import type { AudioOutput } from './audio-output.js';
import type { FloorFinder } from './footing/floor-finder.js';
import type { Outfit } from './footing/outfit.js';
import type { StepEmitter } from './footing/step-emitter.js';
import type { StepResolver } from './footing/step-resolver.js';
import type { Footsteps } from './options.js';

/** Anyone whose steps the engine sounds: a follower, or a world's walker or character. */
export interface Actor {
  readonly outfit: Outfit;
  /** Where it stands, once that is known. */
  readonly position: Vec3 | undefined;
  /** For one who stands on more than the engine's ground. Default: the engine's. */
  readonly stepResolver?: StepResolver;
  /** Whether its steps are the listener's own. Undefined leaves that to where they land. */
  isOwn?(): boolean | undefined;
  /** @param mayRest whether costly work may wait for the next frame */
  update?(seconds: number, mayRest: boolean): void;
  onDispose?(): void;
}

/** A `Footsteps`, with what only the library and the sandbox may do to it. */
export interface Engine<Part = GroundPart> {
  readonly footsteps: Footsteps;
  readonly ground: Ground<Part>;
  readonly resolver: SurfaceResolver<Part>;
  readonly floors: FloorFinder<Part>;
  readonly stepResolver: StepResolver;
  readonly prefetcher: Prefetcher<Part>;
  /** The seconds that have passed. */
  readonly time: number;
  /** Called at the end of every update, with the time, and at disposal without. */
  readonly frames: Set<(time?: number) => void>;
  /** Where the steps sound, if anywhere. */
  output: AudioOutput | undefined;
  /** Gives the emitter for an actor's foot contacts. Disposing of that takes the actor out. */
  addActor(actor: Actor): StepEmitter;
  /** Updates everyone, unless `time` has already been reached. */
  advanceTo(time: number): void;
  warn(message: string): void;
  /** Aborts on `dispose`. */
  readonly signal: AbortSignal;
}

export const engines = new WeakMap<Footsteps, unknown>();

export function engineOf<Part = GroundPart>(footsteps: Footsteps): Engine<Part> {
  const engine = engines.get(footsteps);
  if (!engine) throw new TypeError('This needs what `await createFootsteps(scene)` gives.');
  return engine as Engine<Part>;
}
