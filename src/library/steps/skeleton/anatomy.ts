import type { Object3D, Vector3 } from 'three';

export interface Leg {
  foot: Object3D;
  hip: Object3D;
  left: boolean;
  /** Whether a name or the user gave the side, so that a mirror does not change it. */
  named: boolean;
  front: boolean;
  /** The ankle and the ball of the foot, in the foot's own space. */
  points: Vector3[];
  /** How far above the sole each of them rests, in leg lengths. */
  heights: number[];
}

export interface Anatomy {
  legs: Leg[];
  trunk: Object3D;
  /** The way the body faces, a leg long, in the trunk's own space. */
  forward: Vector3;
  /** Its up, in that space. */
  up: Vector3;
  /** How far the hips are above the legs' `hip` nodes, in leg lengths. */
  hipOffset: number;
  /** Whether the legs stand out from the body, so that its height says nothing of a crouch. */
  isSprawled?: boolean;
}
