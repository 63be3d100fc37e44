import type { Vec3 } from '../core/math.js';
import type { Frame } from '../ground/frame.js';
import type { GroundPart } from '../ground/ground.js';
import type { Footing } from './footing/footing.js';
import type { Outfit } from './footing/outfit.js';
import type { StepResolver } from './footing/step-resolver.js';
import type { Follower } from './options.js';

/** How much of an actor's work is done in a frame: all, only what cannot wait for the next, or none. */
export type Activity = 'awake' | 'resting' | 'asleep';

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
  /** Whether it is hidden, or out of the scene. */
  isAbsent?(): boolean;
  update?(seconds: number, activity: Activity): void;
  /** Does what its first update would have to. */
  prepare?(): void;
  onDispose?(): void;
}
