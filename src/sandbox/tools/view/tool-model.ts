import { type BufferGeometry, Group, Mesh, type Object3D, Quaternion, type Vector3 } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { DRAW_ORDER } from '../../scenery/draw-order.js';
import { DESIGNS, type Design } from './designs.js';
import { poseAt, REST } from './pose.js';
import { createToolMaterial } from './tool-material.js';

const METRES_PER_CENTIMETRE = 0.01;
/** The share of an animation's travel that shows in a hand, which moves for itself. */
const IN_HAND_SHARE = 0.3;
/** How far a tool may leave the fist to bring its barrel onto the ray. */
const MOST_SHIFT_METRES = 0.05;
const SQUEEZE = 0.98;
/** A screen narrower than this has the tool nearer its middle. */
const WIDE_ASPECT = 1.4;

export interface ToolModel {
  /** Goes in a hand's grip, or on the camera. */
  readonly root: Group;
  choose(name: string): void;
  /** Lays the barrel along `ray`. Both are in the same space. */
  placeInHand(grip: Object3D, ray: Object3D): void;
  placeOnScreen(aspect: number): void;
  /** Call it after placing. `side` is 1 for the right and -1 for the left. */
  animate(state: string, progress: number, moment: number, side: number): void;
  /** In the world. */
  muzzle(target: Vector3): Vector3;
}

/** Whichever tool is held: one draw call, and one for `readout`. */
export function createToolModel(readout: Object3D): ToolModel {
  const shapes = new Map<Design, BufferGeometry>();
  for (const design of Object.values(DESIGNS)) {
    const scale = METRES_PER_CENTIMETRE;
    shapes.set(design, mergeGeometries(design.pieces()).scale(scale, scale, scale));
  }
  let design = DESIGNS.knife;
  const material = createToolMaterial();
  const { uniforms } = material;
  const mesh = new Mesh(shapes.get(design), material).add(readout);
  Object.assign(mesh, { name: 'tool', frustumCulled: false });
  mesh.renderOrder = readout.renderOrder = DRAW_ORDER.hands;
  const root = new Group().add(mesh);
  const pose = { ...REST };
  const inverse = new Quaternion();
  let inHand = false;

  return {
    root,
    choose(name) {
      design = DESIGNS[name];
      mesh.geometry = shapes.get(design) as BufferGeometry;
      uniforms.muzzle.value.fromArray(design.muzzle);
      if (design.readout) readout.position.fromArray(design.readout);
    },
    placeInHand(grip, ray) {
      inHand = true;
      root.quaternion.copy(grip.quaternion).invert().multiply(ray.quaternion);
      const shift = root.position.subVectors(ray.position, grip.position);
      shift.applyQuaternion(inverse.copy(ray.quaternion).invert());
      shift.set(shift.x, shift.y - design.muzzle[1], 0).clampLength(0, design.kick ? MOST_SHIFT_METRES : 0);
      shift.applyQuaternion(root.quaternion);
    },
    placeOnScreen(aspect) {
      inHand = false;
      root.quaternion.identity();
      root.position.fromArray(design.onScreen).x *= Math.min(1, aspect / WIDE_ASPECT);
    },
    animate(state, progress, moment, side) {
      poseAt(pose, state, progress, moment, design.kick);
      const share = inHand ? IN_HAND_SHARE : 1;
      const tilted = inHand ? 0 : 1;
      const { tilt } = design;
      mesh.position.set(side * pose.x, pose.y, pose.z).multiplyScalar(share);
      mesh.rotation.set(
        share * pose.pitch + tilted * tilt[0],
        side * (share * pose.yaw + tilted * tilt[1]),
        side * (share * pose.roll + tilted * tilt[2]),
        'YXZ',
      );
      if (!inHand) root.position.x = side * Math.abs(root.position.x);
      uniforms.slide.value = pose.slide;
      uniforms.magazine.value = pose.magazine;
      uniforms.flash.value = pose.flash;
      uniforms.squeeze.value = inHand ? 0 : SQUEEZE;
    },
    muzzle: (target) => mesh.localToWorld(target.fromArray(design.muzzle)),
  };
}
