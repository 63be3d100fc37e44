import type { Material, Object3D } from 'three';
import type { Vec3 } from '../core/math.js';
import type { Wearer } from './wearer.js';

export const STEP_KINDS = ['walk', 'run', 'sneak', 'jump', 'land', 'scuff'] as const;

export type StepKind = (typeof STEP_KINDS)[number];

/** Which rule named a surface, from the strongest to the weakest. */
export type SurfaceSource =
  'app' | 'area' | 'rule' | 'paint' | 'tag' | 'layer' | 'name' | 'material' | 'look' | 'default';

/** A foot meeting a surface: the event that the simulation emits. Listeners may keep it. */
export interface Footstep extends Wearer {
  kind: StepKind;
  foot: 'left' | 'right' | 'both';
  surface: string;
  source: SurfaceSource;
  /** Where the foot landed. */
  position: Vec3;
  /** The ground's unit normal there. Every step that the library makes has one. */
  normal?: Vec3;
  /** The mesh that was heard, and its material. They are not enumerable, so that a step can be cloned or sent as JSON. */
  object?: Object3D;
  material?: Material;
  /** How sure the surface is: 1 if someone said so, less for a guess, and 0 for the default. */
  confidence?: number;
  /** Set on the front feet of a skeleton with four or more. */
  front?: true;
  /** World time in seconds. */
  time: number;
  /** How hard the foot came down, 0 to 1: the gain to play its kind at. */
  intensity: number;
  /** On painted terrain, the weight of each surface at the foot. The weights sum to 1. */
  blend?: Record<string, number>;
  /** When wading, the depth of the water over the foot. */
  depth?: number;
  /** When wading on a bed, the bed's surface. */
  bed?: string;
  /** The foliage that the body brushes. `amount` is 1 where it reaches above the knee, and less below. */
  rustle?: { surface: string; amount: number };
  /** What the foot still carries from water or mud. `amount` fades from under 1 towards 0. */
  wet?: { surface: 'water' | 'mud'; amount: number };
}
