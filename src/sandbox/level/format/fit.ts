import type { Object3D } from 'three';

export const UP_AXES = ['y', 'z'] as const;
export type UpAxis = (typeof UP_AXES)[number];

/** What a level file's `scale` may be. */
export const SCALE_LIMITS = { min: 1e-6, max: 10_000 };

/** How a model is sized and turned about its origin. */
export interface Fit {
  /** Metres to a unit of the model. */
  scale: number;
  /** The model's axis that points up. */
  up: UpAxis;
}

/** Replaces the transform of a model's root. */
export function applyFit(model: Object3D, { scale, up }: Fit): void {
  model.position.setScalar(0);
  model.rotation.set(up === 'z' ? -Math.PI / 2 : 0, 0, 0);
  model.scale.setScalar(scale);
  model.updateMatrixWorld(true);
}
