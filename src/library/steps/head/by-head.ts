// Imported on demand: see load-by-head.ts.
import { type Object3D, Vector3 } from 'three';
import { readNetwork } from '../../core/network.js';
import { type ContactSource, type ContactSourceHost, nameOf } from '../contact-source.js';
import { createGait, createStroll, type Gait } from '../motion/gait.js';
import { createTracker } from '../motion/tracker.js';
import type { FollowOptions } from '../options.js';
import { preferFeet } from './body/prefer-feet.js';
import { createTrackedFeet, readFeet } from './body/tracked-feet.js';
import { createHeadSteps } from './head-steps.js';
import { createPlaySpace, type PlaySpace } from './play-space.js';
import { SHORTEST_METRES, watchStanding } from './standing.js';
import { WEIGHTS } from './weights.js';

/** Eyes that rise or sink further in a frame have been put there, as when a session begins. */
const LEAP = { metres: 0.2, metresPerSecond: 5 };
/** A stereo camera that is drawn this far from its own pose is in a rig that it does not hang from. */
const ASTRAY_METRES = 2;

const scratch = new Vector3();

/** Makes `gait` count level travel in the room's metres, so that a giant takes a giant's strides. */
function toScale(gait: Gait, space: PlaySpace, ticked: () => void): Gait {
  const last = new Vector3();
  return {
    ...gait,
    reset(pose) {
      last.copy(pose.position);
      gait.reset(pose);
    },
    shift(offset) {
      last.add(offset);
      gait.shift(offset);
    },
    update(pose, seconds) {
      scratch.subVectors(pose.position, last).setY(0);
      gait.shift(scratch.multiplyScalar(1 - 1 / space.scale));
      last.copy(pose.position);
      const footfall = gait.update(pose, seconds);
      ticked();
      return footfall;
    },
  };
}

/** Steps from a real head in its parent, and from that parent's motion, as one gait. */
export function stepByHead(
  head: Object3D,
  { height, xr }: FollowOptions,
  host: ContactSourceHost,
): ContactSource {
  const space = createPlaySpace(head);
  const { eyes, orientation, axes, feet, driven } = space;
  const joints = createTrackedFeet();
  const steps = preferFeet(createHeadSteps(readNetwork(WEIGHTS)), joints);
  const stroll = createStroll();
  const gait = createGait(stroll);
  /** The detector is fitted and scored with a stride that goes by `tallest`. A jump would spoil that for crouches. */
  const person = { standing: 0, tallest: 0, crouching: false, eyes: Number.NaN };
  /** Whether the last tick had a real foot, which lands now however long the frame was. */
  let wasReal = false;

  function ticked(): void {
    wasReal = stroll.due;
    stroll.due = false;
  }

  const tracker = createTracker(toScale(gait, space, ticked), host.findGround, {
    onContact: (footfall, secondsAgo) => host.onContact(footfall, wasReal ? 0 : secondsAgo),
    onTeleport() {
      stroll.due = false;
      host.onTeleport();
    },
  });

  function measure(seconds: number): void {
    const isSameHead = Math.abs(eyes.y - person.eyes) < LEAP.metres + LEAP.metresPerSecond * seconds;
    if (!isSameHead) person.standing = person.tallest = Math.max(SHORTEST_METRES, height ?? eyes.y);
    person.eyes = eyes.y;
    if (height === undefined) person.tallest = Math.max(person.tallest, eyes.y);
    watchStanding(person, eyes.y, height === undefined, seconds);
    // With no floor, heights start from the head and say nothing of a crouch.
    person.crouching &&= person.standing > SHORTEST_METRES;
  }

  function takeStep(): void {
    const { step } = stroll;
    stroll.due = true;
    step.foot = steps.step.foot;
    step.intensity = steps.step.intensity;
    step.offset.copy(steps.step.offset).applyMatrix3(axes).setY(0);
    step.toes.copy(steps.step.toes).applyMatrix3(axes).setY(0).normalize();
  }

  function checkRig(): void {
    if (head.parent || !('isArrayCamera' in head)) return;
    if (scratch.setFromMatrixPosition(head.matrixWorld).distanceTo(eyes) < ASTRAY_METRES) return;
    host.warn(
      `${nameOf(head)} is not in its rig, so its steps are misplaced. Follow the camera that you draw with.`,
    );
  }

  return {
    position: feet,
    get grounded() {
      return tracker.grounded;
    },
    update(seconds) {
      if (!space.read(tracker.riding, seconds)) return;
      measure(seconds);
      if (xr) readFeet(xr, joints);
      if (steps.update(eyes, orientation, person.tallest, seconds)) {
        takeStep();
        checkRig();
      }
      stroll.velocity.copy(steps.velocity).applyMatrix3(axes).divideScalar(space.scale).setY(0);
      // The ear-to-ear axis stays level however far the head looks up or down.
      scratch.set(1, 0, 0).applyQuaternion(orientation).applyMatrix3(axes);
      gait.facing.set(scratch.z, 0, -scratch.x).normalize();

      tracker.shift(scratch.subVectors(feet, driven).sub(tracker.position));
      // Rounding must not pass for motion: the tracker waits out an app that moves its rig less often than it draws.
      tracker.feed(driven.lengthSq() > 0 ? feet : tracker.position, person);
      tracker.ride(seconds);
      tracker.catchUp();
    },
  };
}
