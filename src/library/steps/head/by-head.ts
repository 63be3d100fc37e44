// Imported on demand: see load-by-head.ts.
import { type Object3D, Vector3 } from 'three';
import { nameOf } from '../../core/scene-graph.js';
import type { ContactSource, ContactSourceHost } from '../contact-source.js';
import { createGait, createPhysicalWalk, type Gait } from '../motion/gait.js';
import { createGaitDriver } from '../motion/gait-driver.js';
import type { FollowOptions } from '../options.js';
import { preferFeet } from './body/prefer-feet.js';
import { createTrackedFeet, readFeet } from './body/tracked-feet.js';
import { createHeadSteps } from './head-steps.js';
import { createPlaySpace, type PlaySpace } from './play-space.js';
import { MIN_STANDING_METRES, updateStanding } from './standing.js';

/** Eyes that rise or sink further in a frame have been moved there, as when a session begins. */
const TRACKING_JUMP = { metres: 0.2, metresPerSecond: 5 };
/** A stereo camera that is drawn this far from its own pose is offset by a rig that is not its parent. */
const MAX_OFFSET_METRES = 2;

const scratch = new Vector3();

/** Makes `gait` count level travel in the room's metres, so that a giant takes a giant's strides. */
function scaleGait(gait: Gait, space: PlaySpace, onTick: () => void): Gait {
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
      const contact = gait.update(pose, seconds);
      onTick();
      return contact;
    },
  };
}

/** Steps from a real head in its parent, and from that parent's motion, as one gait. */
export function stepByHead(
  head: Object3D,
  { height, inPlace, xr }: FollowOptions,
  host: ContactSourceHost,
): ContactSource {
  const space = createPlaySpace(head, host.matrixOf);
  const { eyes, orientation, axes, feet, rigMotion } = space;
  const joints = createTrackedFeet();
  const steps = preferFeet(createHeadSteps({ inPlace }), joints);
  const physicalWalk = createPhysicalWalk();
  const gait = createGait(physicalWalk);
  /** The detector is fitted and scored with a stride scaled by `tallest`. A jump raises that, so crouches use `standing`. */
  const person = { standing: 0, tallest: 0, crouching: false, eyes: Number.NaN };
  /** Whether the last tick had a real foot, which lands now however long the frame was. */
  let wasReal = false;

  function onTick(): void {
    wasReal = physicalWalk.hasStep;
    physicalWalk.hasStep = false;
  }

  const driver = createGaitDriver(scaleGait(gait, space, onTick), host.findGround, {
    onContact: (contact, secondsAgo) => host.onContact(contact, wasReal ? 0 : secondsAgo),
    onTeleport() {
      physicalWalk.hasStep = false;
      host.onTeleport();
    },
  });

  function measureHeight(seconds: number): void {
    const isSameHead =
      Math.abs(eyes.y - person.eyes) < TRACKING_JUMP.metres + TRACKING_JUMP.metresPerSecond * seconds;
    if (!isSameHead) person.standing = person.tallest = Math.max(MIN_STANDING_METRES, height ?? eyes.y);
    person.eyes = eyes.y;
    if (height === undefined) person.tallest = Math.max(person.tallest, eyes.y);
    updateStanding(person, eyes.y, height === undefined, seconds);
    // With no floor, heights start from the head and say nothing of a crouch.
    person.crouching &&= person.standing > MIN_STANDING_METRES;
  }

  function takeStep(): void {
    const { step } = physicalWalk;
    physicalWalk.hasStep = true;
    step.foot = steps.step.foot;
    step.intensity = steps.step.intensity;
    step.offset.copy(steps.step.offset).applyMatrix3(axes).setY(0);
    step.toes.copy(steps.step.toes).applyMatrix3(axes).setY(0).normalize();
  }

  function checkRig(): void {
    if (head.parent || !('isArrayCamera' in head)) return;
    if (scratch.setFromMatrixPosition(head.matrixWorld).distanceTo(eyes) < MAX_OFFSET_METRES) return;
    host.warn(
      `${nameOf(head)} is not in its rig, so its steps are misplaced. Follow the camera that you draw with.`,
    );
  }

  return {
    position: feet,
    get grounded() {
      return driver.grounded;
    },
    contactOf(foot) {
      return gait.contactOf(foot, feet, person.crouching);
    },
    update(seconds) {
      if (!space.read(Boolean(driver.platform?.moved), seconds)) return;
      measureHeight(seconds);
      if (xr) readFeet(xr, joints);
      if (steps.update(eyes, orientation, person.tallest, seconds)) {
        takeStep();
        checkRig();
      }
      physicalWalk.velocity.copy(steps.velocity).applyMatrix3(axes).divideScalar(space.scale).setY(0);
      // The head's x axis stays level however far it looks up or down.
      scratch.set(1, 0, 0).applyQuaternion(orientation).applyMatrix3(axes);
      gait.facing.set(scratch.z, 0, -scratch.x).normalize();

      driver.shift(scratch.subVectors(feet, rigMotion).sub(driver.position));
      // Rounding must not count as motion: the driver waits out an app that moves its rig less often than it draws.
      const position = rigMotion.lengthSq() > 0 ? feet : driver.position;
      driver.setPosition(position, { ...host.stated, crouching: person.crouching });
      driver.advance(seconds);
      driver.flush();
    },
  };
}
