import { type Object3D, Vector3 } from 'three';
import { damp, wrapAngle } from '../../library/entries/internal.js';

/** Where something floats, relative to the head. */
export interface FollowOffset {
  metres: number;
  /** Below the horizon. */
  dipRadians: number;
  /** It stays put until the head has turned this far from it, so that it holds still to be aimed at. */
  slackRadians: number;
}

export interface HeadFollower {
  update(offset: FollowOffset, seconds: number): void;
  /** The next update puts it straight ahead at once. */
  reset(): void;
}

const SLACK_METRES = 0.35;
const GLIDE_PER_SECOND = 6;
const ears = new Vector3();

/** Keeps `object` in front of `head`. Both are children of the rig, so a teleport or a turn takes it along. */
export function createHeadFollower(object: Object3D, head: Object3D): HeadFollower {
  const goal = { eye: new Vector3(), yaw: 0 };
  const eye = new Vector3();
  let placed = false;
  return {
    reset() {
      placed = false;
    },
    update({ metres, dipRadians, slackRadians }, seconds) {
      // The ear-to-ear axis stays level however far the head looks up or down.
      ears.set(1, 0, 0).applyQuaternion(head.quaternion);
      const away = Math.atan2(-ears.z, ears.x) - goal.yaw;
      const turn = wrapAngle(away);
      if (!placed || Math.abs(turn) > slackRadians || goal.eye.distanceTo(head.position) > SLACK_METRES) {
        goal.eye.copy(head.position);
        goal.yaw += turn;
      }
      const t = placed ? damp(0, 1, GLIDE_PER_SECOND, seconds) : 1;
      placed = true;
      const { x, y } = object.rotation;
      object.rotation.set(x - (dipRadians + x) * t, y + (goal.yaw - y) * t, 0, 'YXZ');
      object.position.set(0, 0, -metres).applyQuaternion(object.quaternion).add(eye.lerp(goal.eye, t));
    },
  };
}
