import { Vector3 } from 'three';

/** Two joints of a real foot, in the room. */
export interface FootJoints {
  ankle: Vector3;
  ball: Vector3;
}

/** One frame of body tracking. */
export interface TrackedFeet {
  /** False if any joint is missing or a guess. The positions then mean nothing. */
  seen: boolean;
  left: FootJoints;
  right: FootJoints;
}

/** The part of three's `renderer.xr` that is used. Frames and spaces are opaque, so that an app needs no WebXR types. */
export interface XrFrames {
  getFrame(): object | null | undefined;
  getReferenceSpace(): object | null | undefined;
}

/** WebXR Body Tracking's addition to a frame. */
type BodyFrame = XRFrame & { body?: { get(joint: string): XRSpace | undefined } | null };

export const createTrackedFeet = (): TrackedFeet => ({
  seen: false,
  left: { ankle: new Vector3(), ball: new Vector3() },
  right: { ankle: new Vector3(), ball: new Vector3() },
});

function readJoint(frame: BodyFrame, space: XRSpace, name: string, target: Vector3): boolean {
  const joint = frame.body?.get(name);
  const pose = joint && frame.getPose(joint, space);
  if (!pose || pose.emulatedPosition) return false;
  return Number.isFinite(target.copy(pose.transform.position).lengthSq());
}

/** Fills `feet` from the frame that is being drawn. */
export function readFeet(xr: XrFrames, feet: TrackedFeet): void {
  const frame = xr.getFrame() as BodyFrame | undefined;
  const space = xr.getReferenceSpace() as XRSpace | undefined;
  feet.seen =
    !!frame &&
    !!space &&
    readJoint(frame, space, 'left-foot-ankle', feet.left.ankle) &&
    readJoint(frame, space, 'left-foot-ball', feet.left.ball) &&
    readJoint(frame, space, 'right-foot-ankle', feet.right.ankle) &&
    readJoint(frame, space, 'right-foot-ball', feet.right.ball);
}
