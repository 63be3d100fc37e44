import { Matrix3, type Object3D, Vector3 } from 'three';
import { clamp, type Vec3 } from '../../core/math.js';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';
import { JUMP_INTENSITY, LEG_METRES, landingIntensity } from '../motion/gait.js';
import type { Anatomy } from './anatomy.js';
import { createGroundMotion } from './ground-motion.js';
import { createJumpDetector } from './jump-detector.js';
import { minBy } from './leg-pairs.js';
import { createPoseReader } from './pose.js';
import { createRhythm } from './rhythm.js';
import { createStepClassifier, type StepKindResult } from './step-kind.js';
import { createStrideDetector, type Stride } from './stride-detector.js';
import { createTempo } from './tempo.js';
import { createTreadDetector } from './tread-detector.js';

/** Reused; the listener copies what it needs. */
export interface BoneContact {
  kind: StepKindResult['kind'] | 'jump' | 'land';
  /** The body's own side; `both` for a jump or a landing. */
  foot: 'left' | 'right' | 'both';
  /** A foot of the front half, where there are four or more. */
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
  /** Whether its feet have ever moved under it. */
  readonly isAnimated: boolean;
  /** The point in the world that the app moves, and clips do not. */
  readonly origin: Vector3;
  /** Reads where the app has put the model. `update` does so, unless this has been called since the last. */
  place(): void;
  /**
   * Call once a frame, after the app has animated the model. Calls the listener.
   *
   * @param velocity of the model over the ground, in the world
   * @param isStated whether that is the app's word, which then sets the kind of its steps
   */
  update(seconds: number, velocity?: Vec3, isStated?: boolean): void;
  /** A foot where it is now, with the kind of the last step. */
  contactOf(foot: BoneContact['foot'], front: boolean): BoneContact;
}

/** Poses are read no oftener than `min`. An unchanged one is skipped for up to `held`, and a longer `gap` starts afresh. */
const SECONDS = { min: 0.0105, held: 0.3, gap: 0.45, landing: 0.15 };
/** In leg lengths: how far soles may stray from the floor before it follows. */
const FLOOR_SLACK = 0.08;
/** In leg lengths. A model whose soles start higher than this over its origin does not stand on it. */
const MAX_ORIGIN_GAP = 0.35;
/** Until it has stepped. */
const USUAL_STEP: StepKindResult = { kind: 'walk', intensity: 0.8 };

const point = new Vector3();
const toModel = new Matrix3();

export function createLegTracker(
  reference: Object3D | null,
  anatomy: Anatomy,
  listener: (contact: BoneContact) => void,
  matrixOf: MatrixOf,
): LegTracker {
  const { pose, toWorld, updateWorldMatrix, read } = createPoseReader(reference, anatomy, matrixOf);
  const [sole, toes, lastFeet] = [new Vector3(), new Vector3(), new Vector3()];
  const contact: BoneContact = { kind: 'walk', foot: 'both', front: false, intensity: 0, sole, toes };
  const updateTempo = createTempo(pose);
  const ground = createGroundMotion(pose);
  const rhythm = createRhythm(pose);
  const classify = createStepClassifier(anatomy);
  const now = {
    sinceLanding: Infinity,
    needsReset: true,
    isPlaced: false,
    isStated: false,
    step: USUAL_STEP,
  };

  const sideOf = (leg: number): 'left' | 'right' =>
    anatomy.legs[leg].left === (anatomy.legs[leg].named || toWorld.determinant() > 0) ? 'left' : 'right';

  /** Of one leg, or with none of all. With `isAnyPose`, the foot may not be down in this pose. */
  function describe(
    leg: number | undefined,
    { kind, intensity }: Pick<BoneContact, 'kind' | 'intensity'>,
    isAnyPose = pose.isCoarse,
  ): BoneContact {
    if (leg === undefined) sole.copy(pose.hips).setY(pose.floor);
    else {
      const [ankle, ball] = pose.feet[leg];
      sole.lerpVectors(ankle, ball, 0.5).setY(isAnyPose ? pose.floor : Math.min(ankle.y, ball.y));
    }
    sole.multiplyScalar(pose.legLength).applyMatrix4(toWorld);
    toes.copy(pose.facing).transformDirection(toWorld).setY(0).normalize();
    contact.kind = kind;
    contact.foot = leg === undefined ? 'both' : sideOf(leg);
    contact.front = leg !== undefined && anatomy.legs[leg].front;
    contact.intensity = clamp(intensity, 0, 1);
    return contact;
  }

  function onStep({ leg, ...stride }: Stride): void {
    treads.cancel(leg);
    if (now.sinceLanding < SECONDS.landing || !rhythm.add(leg)) return;
    if (pose.lowest > pose.floor + 2 * FLOOR_SLACK && !pose.isCoarse) pose.floor = pose.lowest - FLOOR_SLACK;
    jumps.reset();
    // Few poses to a cycle hide how fast the feet go.
    if (pose.isCoarse) stride.speed = Math.max(stride.speed, pose.travel.length());
    now.step = classify(stride, now.isStated ? pose.travel.length() : undefined);
    listener(describe(leg, now.step));
  }

  const strides = createStrideDetector(pose, ground, onStep);
  const treads = createTreadDetector(pose, ground, (leg) => {
    strides.cancelSwings(leg);
    onStep({ leg, speed: 0, hipHeight: pose.hips.y - pose.lowest, isFirst: true, isPartial: true });
  });
  const jumps = createJumpDetector(pose, ground, (kind, fallSpeed) => {
    strides.cancelSwings();
    now.sinceLanding = 0;
    const intensity = kind === 'jump' ? JUMP_INTENSITY : landingIntensity(fallSpeed * LEG_METRES.two);
    listener(describe(undefined, { kind, intensity }));
  });

  function restart(isValid: boolean): void {
    // Most models stand on their origin, even if this pose is in the air.
    if (now.needsReset)
      pose.floor = pose.lowest > -FLOOR_SLACK && pose.lowest < MAX_ORIGIN_GAP ? 0 : pose.lowest;
    for (const each of [ground, strides, treads, jumps]) each.reset();
    // The pose before the first frame may be no clip's.
    now.needsReset = !isValid || pose.seconds === 0;
  }

  function sample(velocity: Vec3 | undefined): void {
    read();
    point.set(0, 0, 0);
    // Weighted unequally, so that no two moves cancel.
    for (const [ankle, ball] of pose.feet) point.add(ankle).add(ball).multiplyScalar(Math.SQRT1_2);
    // Some apps animate less often than they draw.
    if (!now.needsReset && point.equals(lastFeet) && pose.seconds < SECONDS.held) return;
    legs.isAnimated ||= !now.needsReset && point.distanceToSquared(lastFeet) > Number.EPSILON;
    lastFeet.copy(point);
    const isValid = Number.isFinite(point.lengthSq() + pose.lowest + pose.hips.y);
    if (now.needsReset || !isValid || pose.seconds > SECONDS.gap) restart(isValid);
    else {
      pose.travel.set(velocity?.x ?? 0, 0, velocity?.z ?? 0);
      if (pose.travel.lengthSq() > 0)
        pose.travel.applyMatrix3(toModel.setFromMatrix4(toWorld).invert()).divideScalar(pose.legLength);
      pose.floor = Math.min(pose.floor, pose.lowest + FLOOR_SLACK);
      now.sinceLanding += pose.seconds;
      updateTempo();
      rhythm.advance();
      ground.update();
      jumps.update();
      strides.update();
      treads.update(strides.isWalking);
    }
    pose.seconds = 0;
  }

  function placeStance(): void {
    const metres = pose.legLength * point.setFromMatrixColumn(toWorld, 1).length();
    legs.metres = metres || 0;
    if (metres > 0)
      legs.stance.copy(pose.hips).setY(pose.floor).multiplyScalar(pose.legLength).applyMatrix4(toWorld);
  }

  const legs = {
    metres: 0,
    isAnimated: false,
    stance: new Vector3(),
    origin: new Vector3(),
    place(): void {
      if (updateWorldMatrix()) now.needsReset = true;
      now.isPlaced = true;
      legs.origin.setFromMatrixPosition(toWorld);
      placeStance();
    },
    update(seconds: number, velocity?: Vec3, isStated = false): void {
      if (!now.isPlaced) legs.place();
      now.isPlaced = false;
      if (seconds > 0) pose.seconds += seconds;
      now.isStated = isStated;
      if (now.needsReset || pose.seconds > SECONDS.min) sample(velocity);
      placeStance();
    },
    contactOf(foot: BoneContact['foot'], front: boolean): BoneContact {
      legs.place();
      now.isPlaced = false;
      read();
      const onSide = [...anatomy.legs.keys()].filter((leg) => sideOf(leg) === foot);
      const inHalf = onSide.filter((leg) => anatomy.legs[leg].front === front);
      const leg = minBy(inHalf.length > 0 ? inHalf : onSide, (each) => pose.feet[each][0].y);
      return describe(leg, now.step, true);
    },
  };
  legs.update(0);
  return legs;
}
