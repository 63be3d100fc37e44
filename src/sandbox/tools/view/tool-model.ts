import { type BufferGeometry, Group, Mesh, type Object3D, Quaternion, type Vector3 } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { DRAW_ORDER } from '../../scenery/draw-order.js';
import { poseAt, REST } from './pose.js';
import { createToolMaterial } from './tool-material.js';
import { TOOL_SHAPES, type ToolShape } from './tool-shapes.js';

const METRES_PER_CENTIMETRE = 0.01;
/** The fraction of an animation's travel that shows in a tracked hand, which moves by itself. */
const IN_HAND_SCALE = 0.3;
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
  const geometries = new Map<ToolShape, BufferGeometry>();
  for (const shape of Object.values(TOOL_SHAPES)) {
    const scale = METRES_PER_CENTIMETRE;
    geometries.set(shape, mergeGeometries(shape.pieces()).scale(scale, scale, scale));
  }
  let shape = TOOL_SHAPES.knife;
  const material = createToolMaterial();
  const { uniforms } = material;
  const mesh = new Mesh(geometries.get(shape), material).add(readout);
  Object.assign(mesh, { name: 'tool', frustumCulled: false });
  mesh.renderOrder = readout.renderOrder = DRAW_ORDER.hands;
  const root = new Group().add(mesh);
  const pose = { ...REST };
  const inverse = new Quaternion();
  let inHand = false;

  return {
    root,
    choose(name) {
      shape = TOOL_SHAPES[name];
      mesh.geometry = geometries.get(shape) as BufferGeometry;
      uniforms.muzzle.value.fromArray(shape.muzzle);
      if (shape.readout) readout.position.fromArray(shape.readout);
    },
    placeInHand(grip, ray) {
      inHand = true;
      root.quaternion.copy(grip.quaternion).invert().multiply(ray.quaternion);
      const shift = root.position.subVectors(ray.position, grip.position);
      shift.applyQuaternion(inverse.copy(ray.quaternion).invert());
      shift.set(shift.x, shift.y - shape.muzzle[1], 0).clampLength(0, shape.kick ? MOST_SHIFT_METRES : 0);
      shift.applyQuaternion(root.quaternion);
    },
    placeOnScreen(aspect) {
      inHand = false;
      root.quaternion.identity();
      root.position.fromArray(shape.onScreen).x *= Math.min(1, aspect / WIDE_ASPECT);
    },
    animate(state, progress, moment, side) {
      poseAt(pose, state, progress, moment, shape.kick);
      const travel = inHand ? IN_HAND_SCALE : 1;
      const tilted = inHand ? 0 : 1;
      const { tilt } = shape;
      mesh.position.set(side * pose.x, pose.y, pose.z).multiplyScalar(travel);
      mesh.rotation.set(
        travel * pose.pitch + tilted * tilt[0],
        side * (travel * pose.yaw + tilted * tilt[1]),
        side * (travel * pose.roll + tilted * tilt[2]),
        'YXZ',
      );
      if (!inHand) root.position.x = side * Math.abs(root.position.x);
      uniforms.slide.value = pose.slide;
      uniforms.magazine.value = pose.magazine;
      uniforms.flash.value = pose.flash;
      uniforms.squeeze.value = inHand ? 0 : SQUEEZE;
    },
    muzzle: (target) => mesh.localToWorld(target.fromArray(shape.muzzle)),
  };
}
