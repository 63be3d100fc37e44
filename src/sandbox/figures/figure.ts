import { Vector3 } from 'three';
import type { Walker } from '../../library/entries/index.js';
import { cadenceAt, FOOT_SIDE_METRES, partsOf, wrapAngle } from '../../library/entries/internal.js';
import { blendPoses, createFigurePose, type FigurePose } from './figure-pose.js';

/** Gives a walker legs: each foot comes down where and when its step sounds, and stays there. */
export interface Figure {
  /** The poses of the last two ticks, to draw between. */
  readonly before: FigurePose;
  readonly pose: FigurePose;
  /** Call it after each `world.step`. */
  follow(seconds: number): void;
}

/** The height of the hips above the soles: standing, and at their lowest in a long stride. */
const HIP_METRES = { standing: 0.86, lowest: 0.76 };
const LIFT_METRES = 0.11;
const STILL_METRES_PER_SECOND = 0.1;
/** Per second. */
const RATES = { settle: 12, pace: 9, turn: 8 };

const restPosition = new Vector3();

export function createFigure(walker: Walker): Figure {
  const { body, controls, gait } = partsOf(walker);
  const [before, pose] = [createFigurePose(), createFigurePose()];
  /** The soles, before the swinging one is lifted. */
  const soles = { left: new Vector3(), right: new Vector3() };
  const velocity = new Vector3();
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = { yaw: 0, swung: 0, lift: 0 };
  let landed: Vector3 | undefined;

  /** Where the gait would put this foot down now. */
  function restPositionOf(sole: Vector3): Vector3 {
    const side = sole === soles.right ? FOOT_SIDE_METRES : -FOOT_SIDE_METRES;
    restPosition.copy(body.position);
    restPosition.x -= pose.facing.z * side;
    restPosition.z += pose.facing.x * side;
    return restPosition;
  }

  function carry(sole: Vector3): void {
    if (sole !== landed) sole.add(body.carried);
  }

  function follow(seconds: number): void {
    blendPoses(before, pose, pose, 0);
    const isWalking =
      body.grounded && controls.velocity.lengthSq() > 0 && body.velocity.length() > STILL_METRES_PER_SECOND;
    velocity.lerp(restPosition.copy(body.velocity).setY(0), 1 - Math.exp(-RATES.pace * seconds));
    if (isWalking) {
      const turn = Math.atan2(-body.velocity.x, -body.velocity.z) - now.yaw;
      now.yaw += wrapAngle(turn) * (1 - Math.exp(-RATES.turn * seconds));
      pose.facing.set(-Math.sin(now.yaw), 0, -Math.cos(now.yaw));
    }

    carry(soles.left);
    carry(soles.right);
    const { stride } = gait;
    const swing = stride % 1;
    const swung = swing * swing * (3 - 2 * swing);
    const swinging = Math.floor(stride) % 2 === 0 ? soles.right : soles.left;
    const settle = body.grounded ? 1 - Math.exp(-RATES.settle * seconds) : 1;
    if (swung > now.swung) swinging.lerp(restPositionOf(swinging), (swung - now.swung) / (1 - now.swung));
    if (!isWalking && !landed) {
      soles.left.lerp(restPositionOf(soles.left), settle);
      soles.right.lerp(restPositionOf(soles.right), settle);
    }
    now.swung = swung;
    now.lift += ((isWalking ? LIFT_METRES : 0) - now.lift) * settle;
    landed = undefined;
    pose.left.copy(soles.left);
    pose.right.copy(soles.right);
    (swinging === soles.left ? pose.left : pose.right).y += now.lift * Math.sin(Math.PI * swing);

    // A step sounds under the walker, and a foot lands ahead of the hips, so they trail by half a step.
    const speed = Math.max(velocity.length(), STILL_METRES_PER_SECOND);
    pose.ground.copy(body.position).addScaledVector(velocity, -0.5 / cadenceAt(speed, 0));
    pose.ground.y = (soles.left.y + soles.right.y) / 2;
    pose.up.copy(body.slope);
    const reach = Math.min(
      HIP_METRES.standing,
      soles.left.distanceTo(soles.right) / 2 - FOOT_SIDE_METRES / 2,
    );
    pose.hips.copy(pose.ground);
    pose.hips.y += Math.max(HIP_METRES.lowest, Math.sqrt(HIP_METRES.standing ** 2 - reach ** 2));
  }

  function stand(): void {
    soles.left.copy(restPositionOf(soles.left));
    soles.right.copy(restPositionOf(soles.right));
    velocity.set(0, 0, 0);
    follow(0);
    blendPoses(before, pose, pose, 0);
  }

  walker.on('teleport', stand);
  walker.on('footstep', ({ kind, foot, position }) => {
    // A scuff is the slide of the feet as they settle.
    if (foot !== 'both' && kind !== 'scuff') landed = soles[foot].copy(position);
  });
  stand();
  return { before, pose, follow };
}
