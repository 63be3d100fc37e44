import {
  Bone,
  Box3,
  type BufferGeometry,
  CapsuleGeometry,
  CylinderGeometry,
  type Material,
  type SkinnedMesh,
  SphereGeometry,
  TorusGeometry,
  Vector3,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Side } from '../../input/xr/xr-roles.js';
import { addSkinAttributes, createSkinnedMesh } from './skin.js';
import { capsuleSdf, createSurfaceNet, smoothUnion } from './surface-net.js';

export interface ControllerModel {
  /** In grip space. */
  mesh: SkinnedMesh;
  /** Moves the stick and the buttons as the user's are. */
  pose(gamepad: Gamepad | undefined): void;
}

const BONE = { body: 0, stick: 1, trigger: 2, squeeze: 3, lower: 4, upper: 5 } as const;
/** Each button's bone, its index in the `xr-standard` mapping, and its travel in metres on a right controller. */
const BUTTONS = [
  { bone: BONE.trigger, index: 0, travel: new Vector3(0, 0, 0.008) },
  { bone: BONE.squeeze, index: 1, travel: new Vector3(0.004, 0, 0) },
  { bone: BONE.lower, index: 4, travel: new Vector3(0, -0.002, 0) },
  { bone: BONE.upper, index: 5, travel: new Vector3(0, -0.002, 0) },
];
const STICK_PIVOT = new Vector3(0.008, -0.006, -0.008);
const STICK_RADIANS = 0.4;
/** The shape is modelled about the middle of its level face, which sits here in grip space, tipped forward. */
const FACE_POSITION = new Vector3(0, -0.004, -0.056);
const FACE_RADIANS = -Math.PI / 4;
const FACE_RADIUS_METRES = 0.028;
const COLOURS = { shell: '#d9dde2', face: '#252b33', control: '#66727f', accent: '#f0a94a' };

/** A right controller of no particular make. */
export function createControllerShape(): BufferGeometry {
  const handle = capsuleSdf(new Vector3(0, -0.022, 0.012), new Vector3(0, -0.074, 0.064), 0.018, 0.015);
  const head = (point: Vector3): number =>
    Math.hypot(Math.max(Math.hypot(point.x, point.z) - 0.021, 0), point.y + 0.009) - 0.012;
  const shell = createSurfaceNet(
    (point) => -smoothUnion(-smoothUnion(head(point), handle(point), 0.018), -point.y - 0.001, 0.002),
    new Box3(new Vector3(-0.045, -0.1, -0.045), new Vector3(0.045, 0.01, 0.09)),
    0.005,
  );
  const disc = (radius: number, height: number, sides = 14): BufferGeometry =>
    new CylinderGeometry(radius * 0.92, radius, height, sides);
  const ring = new TorusGeometry(FACE_RADIUS_METRES, 0.0014, 5, 32).rotateX(Math.PI / 2);
  const cap = new SphereGeometry(0.0085, 14, 6).scale(1, 0.35, 1);
  const trigger = new CapsuleGeometry(0.007, 0.014, 3, 10).scale(1.1, 1, 1.2).rotateX(0.3);
  const squeeze = new CapsuleGeometry(0.007, 0.014, 3, 10).rotateX(FACE_RADIANS);
  const { x, z } = STICK_PIVOT;
  const parts: [BufferGeometry, string, number][] = [
    [shell, COLOURS.shell, BONE.body],
    [disc(FACE_RADIUS_METRES, 0.002, 32), COLOURS.face, BONE.body],
    [ring, COLOURS.accent, BONE.body],
    [disc(0.0035, 0.012).translate(x, 0.004, z), COLOURS.control, BONE.stick],
    [cap.translate(x, 0.011, z), COLOURS.control, BONE.stick],
    [trigger.translate(0, -0.026, -0.016), COLOURS.face, BONE.trigger],
    [squeeze.translate(-0.014, -0.04, 0.026), COLOURS.face, BONE.squeeze],
    [disc(0.005, 0.004).translate(-0.006, 0.002, 0.012), COLOURS.shell, BONE.lower],
    [disc(0.005, 0.004).translate(-0.014, 0.002, -0.001), COLOURS.shell, BONE.upper],
  ];
  return mergeGeometries(
    parts.map(([geometry, style, bone]) =>
      addSkinAttributes(geometry, (_point, colour) => {
        colour.set(style);
        return [[bone, 1]];
      }),
    ),
  );
}

export function createControllerModel(
  shape: BufferGeometry,
  material: Material,
  side: Side,
): ControllerModel {
  const flip = new Vector3(side === 'left' ? -1 : 1, 1, 1);
  const stick = new Bone();
  const pivot = STICK_PIVOT.clone().multiply(flip);
  const bones = Object.values(BONE).map((bone) => (bone === BONE.stick ? stick : new Bone()));
  const mesh = createSkinnedMesh(shape, material, bones);
  mesh.position.copy(FACE_POSITION);
  mesh.rotation.x = FACE_RADIANS;
  return {
    mesh,
    pose(gamepad) {
      for (const { bone, index, travel } of BUTTONS) {
        bones[bone]?.position
          .multiplyVectors(travel, flip)
          .multiplyScalar(gamepad?.buttons[index]?.value ?? 0);
      }
      stick.rotation.set(
        (gamepad?.axes[3] ?? 0) * STICK_RADIANS,
        0,
        -(gamepad?.axes[2] ?? 0) * STICK_RADIANS,
      );
      stick.position.copy(pivot).applyQuaternion(stick.quaternion).negate().add(pivot);
    },
  };
}
