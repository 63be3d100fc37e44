import { type Object3D, Vector3 } from 'three';
import { clamp } from '../../core/math.js';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';
import { isRunning, JUMP_INTENSITY, LEG_METRES, landingIntensity, stepIntensity } from '../motion/gait.js';
import type { Anatomy } from './anatomy.js';
import { createJumpDetector } from './jump-detector.js';
import { createPoseReader } from './pose.js';
import { createStrideDetector } from './stride-detector.js';

/** Reused; the listener copies what it needs. */
export interface BoneContact {
  kind: 'walk' | 'run' | 'sneak' | 'jump' | 'land';
  /** The body's own side; `both` for a jump or a landing. */
  foot: 'left' | 'right' | 'both';
  /** A quadruped's forefoot. */
  front: boolean;
  /** 0 to 1, on the gait's scale, whatever the model's size. */
  intensity: number;
  /** In the world. */
  sole: Vector3;
  /** The way the body faces in the world, level and a unit long. */
  toes: Vector3;
}

export interface LegTracker {
  /** A leg's length in world units, now. */
  readonly metres: number;
  /** The point in the world on the model's own floor, under its hips. It does not bob, nor jump with a clip. */
  readonly stance: Vector3;
  /** Call once a frame, after the app has animated the model. Calls the listener. */
  update(seconds: number): void;
}

/** Poses are read no oftener than `min`. An unchanged one is skipped for up to `lastFeet`, and a longer `gap` starts afresh. */
const SECONDS = { min: 0.0105, held: 0.1, gap: 0.3, landing: 0.15 };
/** In leg lengths: how far soles may stray from the floor before it follows, and how low a sneak's hips are. */
const FLOOR_SLACK = 0.08;
const CROUCH_HEIGHT = 0.72;
/** In leg lengths. A model whose soles start higher than this over its origin does not stand on it. */
const MAX_ORIGIN_GAP = 0.35;

export function createLegTracker(
  reference: Object3D | null,
  anatomy: Anatomy,
  listener: (contact: BoneContact) => void,
  matrixOf: MatrixOf,
): LegTracker {
  const { pose, toWorld, updateWorldMatrix, read } = createPoseReader(reference, anatomy, matrixOf);
  const metresPerLeg = anatomy.legs.length > 2 ? LEG_METRES.four : LEG_METRES.two;
  const sole = new Vector3();
  const toes = new Vector3();
  const contact: BoneContact = { kind: 'walk', foot: 'both', front: false, intensity: 0, sole, toes };
  const lastFeet = new Vector3();
  const point = new Vector3();
  let sinceLanding = Infinity;
  let needsReset = true;

  function emit(
    kind: BoneContact['kind'],
    foot: BoneContact['foot'],
    front: boolean,
    intensity: number,
  ): void {
    sole.multiplyScalar(pose.legLength).applyMatrix4(toWorld);
    toes.copy(pose.facing).transformDirection(toWorld).setY(0).normalize();
    contact.kind = kind;
    contact.foot = foot;
    contact.front = front;
    contact.intensity = clamp(intensity, 0, 1);
    listener(contact);
  }

  const strides = createStrideDetector(pose, (index) => {
    if (sinceLanding < SECONDS.landing) return;
    const { left, named, front } = anatomy.legs[index];
    const [ankle, ball] = pose.feet[index];
    sole.lerpVectors(ankle, ball, 0.5).setY(Math.min(ankle.y, ball.y));
    if (pose.lowest > pose.floor + 2 * FLOOR_SLACK) pose.floor = pose.lowest - FLOOR_SLACK;
    jumps.reset();
    const speed = strides.speed * metresPerLeg;
    const slowKind = pose.hips.y - pose.lowest < CROUCH_HEIGHT ? 'sneak' : 'walk';
    const kind = isRunning(speed, contact.kind === 'run') ? 'run' : slowKind;
    const isLeft = left === (named || toWorld.determinant() > 0);
    emit(kind, isLeft ? 'left' : 'right', front, stepIntensity(speed, kind));
  });
  const jumps = createJumpDetector(pose, strides, (kind) => {
    strides.cancelSwings();
    sinceLanding = 0;
    sole.copy(pose.hips).setY(pose.floor);
    const fall = jumps.fallSpeed * metresPerLeg;
    emit(kind, 'both', false, kind === 'jump' ? JUMP_INTENSITY : landingIntensity(fall));
  });

  function sample(): void {
    read();
    point.addVectors(pose.feet[0][0], pose.feet[1][1]);
    // Some apps animate less often than they draw.
    if (!needsReset && point.equals(lastFeet) && pose.seconds < SECONDS.held) return;
    lastFeet.copy(point);
    const isValid = Number.isFinite(point.lengthSq() + pose.lowest + pose.hips.y);
    if (needsReset || !isValid || pose.seconds > SECONDS.gap) {
      // Most models stand on their origin, even if this pose is in the air.
      if (needsReset)
        pose.floor = pose.lowest > -FLOOR_SLACK && pose.lowest < MAX_ORIGIN_GAP ? 0 : pose.lowest;
      strides.reset();
      jumps.reset();
      // The pose before the first frame may be no clip's.
      needsReset = !isValid || pose.seconds === 0;
    } else {
      pose.floor = Math.min(pose.floor, pose.lowest + FLOOR_SLACK);
      sinceLanding += pose.seconds;
      jumps.update();
      strides.update();
    }
    pose.seconds = 0;
  }

  const legs = {
    metres: 0,
    stance: new Vector3(),
    update(seconds: number): void {
      if (updateWorldMatrix()) needsReset = true;
      if (seconds > 0) pose.seconds += seconds;
      if (needsReset || pose.seconds > SECONDS.min) sample();
      const metres = pose.legLength * point.setFromMatrixColumn(toWorld, 1).length();
      legs.metres = metres || 0;
      if (metres > 0)
        legs.stance.copy(pose.hips).setY(pose.floor).multiplyScalar(pose.legLength).applyMatrix4(toWorld);
    },
  };
  legs.update(0);
  return legs;
}
