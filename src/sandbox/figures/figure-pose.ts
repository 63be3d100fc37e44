import { Vector3 } from 'three';

/** Where a figure is, in world space: all that drawing it takes. */
export interface FigurePose {
  hips: Vector3;
  /** The soles. */
  left: Vector3;
  right: Vector3;
  /** Horizontal, and of unit length. */
  facing: Vector3;
  /** The point under the hips, and the ground's normal there. */
  ground: Vector3;
  up: Vector3;
}

export function createFigurePose(): FigurePose {
  const [hips, left, right, ground] = Array.from({ length: 4 }, () => new Vector3());
  return { hips, left, right, ground, facing: new Vector3(0, 0, -1), up: new Vector3(0, 1, 0) };
}

export function blendPoses(out: FigurePose, from: FigurePose, to: FigurePose, t: number): void {
  out.hips.lerpVectors(from.hips, to.hips, t);
  out.left.lerpVectors(from.left, to.left, t);
  out.right.lerpVectors(from.right, to.right, t);
  out.facing.lerpVectors(from.facing, to.facing, t);
  out.ground.lerpVectors(from.ground, to.ground, t);
  out.up.lerpVectors(from.up, to.up, t);
}
