import { Group, type Object3D } from 'three';
import { isDown, isHandProfile, isPushed, watchLayout, type XrLayout } from './xr-layout.js';

/** `transient` lasts for one action only: a Vision Pro's gaze and pinch, or a tap on a screen. */
export type SourceKind = 'controller' | 'hand' | 'gaze' | 'transient';

/** One thing the user points with. */
export interface XrSource {
  /** A pinch has the handedness of the hand that made it, from the start of its select. */
  readonly handedness: XRHandedness;
  readonly kind: SourceKind;
  readonly layout: XrLayout;
  /** A thumbstick, or a touchpad in its place. */
  readonly hasStick: boolean;
  /**
   * A bare hand, or a controller with joints whose thumb controls have yet to move. Wolvic's hands pass for
   * controllers, so until then everything stays within reach of select alone.
   */
  readonly mayBeHand: boolean;
  /** The tracked hand that made this pinch. */
  readonly hand: XrSource | undefined;
  /** A hand whose pinches arrive as sources of their own, aimed by the eyes. Its ray selects nothing. */
  readonly selectsByGaze: boolean;
  readonly gamepad: Gamepad | undefined;
  /** False without a pose or without the focus. `ray` and `grip` are then hidden where they last were. */
  readonly tracked: boolean;
  /** A child of the rig that points along its -z. */
  readonly ray: Object3D;
  /** A child of the rig in the middle of the fist, with -z along a held rod. Without a grip, it is on the ray. */
  readonly grip: Object3D;
  /** A hand's 25 joint matrices in the rig's space and WebXR's order, while all of them are tracked. */
  readonly joints: Float32Array | undefined;
  readonly selecting: boolean;
  readonly squeezing: boolean;
  /** The browser's own object. */
  readonly native: XRInputSource;
  /** Vibrates at a `strength` from 0 to 1, where the device can. Never throws. */
  pulse(strength: number, seconds: number): void;
}

/** The writable form of a source, for the list that manages it. */
export type MutableSource = { -readonly [Key in keyof XrSource]: XrSource[Key] } & {
  skeleton: { spaces: XRJointSpace[]; matrices: Float32Array } | undefined;
  /** Whether its stick or a thumb button has ever moved. */
  hasThumbInput: boolean;
};

/** `@types/webxr` lacks this part of the hand input module, which poses every joint with no garbage. */
interface JointFrame extends XRFrame {
  fillPoses?(spaces: XRSpace[], baseSpace: XRSpace, matrices: Float32Array): boolean;
}

export function createXrSource(native: XRInputSource): MutableSource {
  const spaces = native.hand && [...native.hand.values()];
  const getLayout = watchLayout(native);
  const namesHand = Boolean(native.profiles?.some(isHandProfile));
  const source: MutableSource = {
    handedness: native.handedness,
    get kind() {
      if (native.targetRayMode !== 'tracked-pointer')
        return native.targetRayMode === 'gaze' ? 'gaze' : 'transient';
      // Joints alone do not make it a hand: SteamVR reports them for a hand that holds a controller.
      const { stick, squeeze } = getLayout();
      return source.mayBeHand && (namesHand || !(stick || squeeze)) ? 'hand' : 'controller';
    },
    get layout() {
      return getLayout();
    },
    get hasStick() {
      return native.targetRayMode === 'tracked-pointer' && getLayout().stick !== undefined;
    },
    get mayBeHand() {
      return (namesHand || Boolean(spaces)) && !(source.hasThumbInput && source.hasStick);
    },
    hasThumbInput: false,
    hand: undefined,
    selectsByGaze: false,
    get gamepad() {
      return native.gamepad ?? undefined;
    },
    tracked: false,
    ray: new Group(),
    grip: new Group(),
    joints: undefined,
    skeleton: spaces ? { spaces, matrices: new Float32Array(spaces.length * 16) } : undefined,
    selecting: false,
    squeezing: false,
    native,
    pulse(strength, seconds) {
      if (!(strength > 0 && seconds > 0)) return;
      // A vibration that fails is nothing the user could act on.
      vibrate(native.gamepad, Math.min(strength, 1), seconds * 1000).catch(() => {});
    },
  };
  setTracked(source, false);
  return source;
}

export function setTracked(source: MutableSource, tracked: boolean): void {
  source.tracked = source.ray.visible = source.grip.visible = tracked;
  if (!tracked) source.joints = undefined;
}

/** Poses the ray, the grip and any joints, and brings the world matrices up to date. */
export function poseSource(source: MutableSource, frame: JointFrame, space: XRReferenceSpace): void {
  const { targetRaySpace, gripSpace } = source.native;
  if (source.mayBeHand) source.hasThumbInput ||= isThumbActive(source);
  const ray = frame.getPose(targetRaySpace, space);
  setTracked(source, Boolean(ray));
  if (!ray) return;
  place(source.ray, ray);
  place(source.grip, (gripSpace && frame.getPose(gripSpace, space)) ?? ray);
  const { skeleton, hand } = source;
  if (hand && !gripSpace) source.grip.copy(hand.grip, false).visible = true;
  if (skeleton)
    source.joints = frame.fillPoses?.(skeleton.spaces, space, skeleton.matrices)
      ? skeleton.matrices
      : undefined;
}

function place(object: Object3D, { transform }: XRPose): void {
  object.position.copy(transform.position);
  object.quaternion.copy(transform.orientation);
  object.updateWorldMatrix(true, false);
}

function isThumbActive(source: XrSource): boolean {
  const { click, lower, upper } = source.layout;
  return isPushed(source) || isDown(source, click) || isDown(source, lower) || isDown(source, upper);
}

async function vibrate(gamepad: Gamepad | undefined, strength: number, milliseconds: number): Promise<void> {
  const actuator = gamepad?.hapticActuators?.[0];
  if (actuator?.pulse) await actuator.pulse(strength, milliseconds);
  else {
    const effect = { duration: milliseconds, strongMagnitude: strength, weakMagnitude: strength };
    await gamepad?.vibrationActuator?.playEffect('dual-rumble', effect);
  }
}
