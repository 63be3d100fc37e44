import { Vector3 } from 'three';
import type { Quat } from '../../../library/entries/audio.js';
import type { Vec3, Walker } from '../../../library/entries/index.js';
import {
  CROUCHING_METRES,
  createHeadSteps,
  createTrackedFeet,
  damp,
  lengthOf,
  partsOf,
  preferFeet,
  rotateStep,
} from '../../../library/entries/internal.js';
import type { EyeHeight } from './eye-height.js';
import { createHeadPenetration } from './head-penetration.js';
import { createWalkInPlace } from './walk-in-place.js';

/** One frame of a headset. */
export interface HeadPose {
  /** The eyes, in the play space. */
  position: Vec3;
  orientation: Quat;
  /** Radians that the play space is turned in the world. */
  yaw: number;
  /** Metres that the player has chosen to be taller. */
  raise: number;
  seated: boolean;
  /** Whether steps on the spot sound, and move the player. */
  walksInPlace?: boolean;
  /** The real room is in sight, so steps on the spot only sound. */
  passthrough?: boolean;
  /** The position is emulated, or the session is hidden: the eyes keep the height that they had. */
  untracked?: boolean;
  /** Since the pose before, on the real clock. */
  seconds: number;
}

/** Makes a walker follow a tracked head. The head leads: nothing here ever moves it sideways. */
export interface RoomScale {
  /** From the feet to the eyes, in world axes. It has a horizontal part where the body cannot follow the head. */
  readonly offset: Vector3;
  /** Metres a second that walking on the spot asks for. */
  readonly pace: number;
  /** Moves the eyes. Call it every frame, paused or not. */
  track(pose: HeadPose): void;
  /** Brings the body under the eyes, and hands it their steps. Call it while the world runs. */
  follow(): void;
  /** How far the eyes are in a wall, 0 to 1. */
  penetration(): number;
  /** Keeps the head's motion until the next pose from counting as walking. */
  interrupt(): void;
  /** The next pose is in a new play space, and leaves the eyes where they are. */
  rebase(): void;
  /** Gives the walker back to the other controls. */
  release(): void;
}

const UP = new Vector3(0, 1, 0);
const CROWN_METRES = 0.12;
/** Within this distance a head that is not walking leans over a ledge or a stair, and the feet stay. */
const LEAN_METRES = 0.85;
/** A body left further behind is up against something, and makes no steps. */
const BLOCKED_METRES = 0.3;
/** Per second: how fast the eyes ease after a stair, or a crouch made with a button. */
const EASE_RATE = 12;

/** The caller fills `feet` before each pose, where there is body tracking. */
export function createRoomScale(walker: Walker, eyeHeight: EyeHeight, feet = createTrackedFeet()): RoomScale {
  const { physics, body, controls, gait, physicalWalk } = partsOf(walker);
  const detection = { inPlace: false };
  const steps = preferFeet(createHeadSteps(detection), feet);
  const walkInPlace = createWalkInPlace();
  const penetration = createHeadPenetration(physics);
  const offset = new Vector3();
  const last = new Vector3();
  const moved = new Vector3();
  const eased = { stair: 0, duck: 0 };
  let hasLastPose = false;
  let stepped = false;
  /** Whether the body is low although the person is not, so that the view has to go down with it. */
  let ducking = false;

  function interrupt(): void {
    steps.interrupt();
    walkInPlace.stop();
    physicalWalk.velocity.set(0, 0, 0);
    physicalWalk.hasStep = physicalWalk.timesSteps = stepped = false;
  }

  walker.on('teleport', () => {
    offset.x = offset.z = eased.stair = 0;
    ducking = body.crouching && !eyeHeight.crouching;
    interrupt();
  });

  return {
    offset,
    get pace() {
      return walkInPlace.pace;
    },
    interrupt,
    track({
      position,
      orientation,
      yaw,
      raise,
      seated,
      walksInPlace = false,
      passthrough,
      untracked,
      seconds,
    }) {
      if (hasLastPose) offset.add(moved.subVectors(position, last).applyAxisAngle(UP, yaw));
      hasLastPose = true;
      last.copy(position);
      if (!untracked) eyeHeight.update(position, orientation, seconds);
      if (seated || !eyeHeight.worn) steps.interrupt();
      detection.inPlace = walksInPlace;
      stepped = steps.update(position, orientation, eyeHeight.standing, seconds);
      if (stepped) rotateStep(steps.step, yaw, physicalWalk.step);
      if (walksInPlace && !passthrough)
        walkInPlace.update(position, stepped && steps.step.foot !== 'both', seconds);
      else walkInPlace.stop();
      physicalWalk.timesSteps = walkInPlace.pace > 0;
      physicalWalk.velocity.copy(steps.velocity).applyAxisAngle(UP, yaw);

      const eyes = eyeHeight.eyes + raise;
      controls.stooping = eyeHeight.crouching;
      controls.crown = eyes + CROWN_METRES;
      ducking = body.crouching && (ducking || controls.crouch);
      const duck = ducking
        ? Math.max(0, eyeHeight.standing + raise - CROUCHING_METRES + 2 * CROWN_METRES)
        : 0;
      eased.duck = damp(eased.duck, duck, EASE_RATE, seconds);
      eased.stair = damp(eased.stair, 0, EASE_RATE, seconds);
      offset.y = Math.max(eyes - eased.duck, Math.min(eyes, CROUCHING_METRES / 2)) - eased.stair;
    },
    follow() {
      const leaning = !steps.walking && lengthOf(offset.x, offset.z) < LEAN_METRES;
      moved.copy(body.position);
      body.follow(offset, controls, leaning);
      moved.subVectors(body.position, moved);
      offset.sub(moved);
      eased.stair += moved.y;
      gait.shift(moved);
      if (lengthOf(offset.x, offset.z) > BLOCKED_METRES) physicalWalk.velocity.set(0, 0, 0);
      else if (stepped) {
        physicalWalk.hasStep = true;
        physicalWalk.step.offset.add(offset).setY(0);
      }
      stepped = false;
    },
    penetration: () => penetration(body.position, offset),
    rebase() {
      hasLastPose = false;
      interrupt();
    },
    release() {
      offset.set(0, 0, 0);
      controls.stooping = hasLastPose = false;
      controls.crown = Infinity;
      interrupt();
    },
  };
}
