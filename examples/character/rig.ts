// A skinned figure that faces +z. In your app this comes from a glTF file.
import * as THREE from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';

/** Metres: a thigh or a shin, and the ankle's height. */
export const SEGMENT = 0.44;
export const ANKLE = 0.08;

const [COAT, TROUSERS, SKIN, BOOTS] = ['#d9622b', '#2f4257', '#e2b48c', '#3a2a20'];

const limb = (radius: number, length: number): THREE.BufferGeometry =>
  new THREE.CapsuleGeometry(radius, length - radius, 6, 12).translate(0, -length / 2, 0);

export function createRig(): THREE.SkinnedMesh {
  const bones: THREE.Bone[] = [];
  const parts: THREE.BufferGeometry[] = [];

  /** A bone at `x`, `y` from its parent, and the shape that it moves. */
  function add(
    name: string,
    parent: THREE.Bone | null,
    [x, y]: number[],
    shape: THREE.BufferGeometry,
    color: string,
  ): THREE.Bone {
    const bone = new THREE.Bone();
    bone.name = name;
    bone.position.set(x, y, 0);
    parent?.add(bone);
    bone.updateWorldMatrix(true, false);
    const each = (values: number[]): number[] => Array(shape.attributes.position.count).fill(values).flat();
    shape.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(each([bones.length, 0, 0, 0]), 4));
    shape.setAttribute('skinWeight', new THREE.Float32BufferAttribute(each([1, 0, 0, 0]), 4));
    shape.setAttribute('color', new THREE.Float32BufferAttribute(each(new THREE.Color(color).toArray()), 3));
    parts.push(shape.applyMatrix4(bone.matrixWorld));
    bones.push(bone);
    return bone;
  }

  const pelvis = new THREE.SphereGeometry(0.18).scale(1, 0.7, 0.7);
  const hips = add('Hips', null, [0, 2 * SEGMENT + ANKLE], pelvis, TROUSERS);
  const spine = add('Spine', hips, [0, 0.05], limb(0.19, 0.4).translate(0, 0.44, 0).scale(1, 1, 0.7), COAT);
  add('Head', spine, [0, 0.65], new THREE.SphereGeometry(0.125), SKIN);
  for (const [side, x] of Object.entries({ Left: 1, Right: -1 })) {
    const arm = add(`${side}Arm`, spine, [0.23 * x, 0.43], limb(0.055, 0.28), COAT);
    add(`${side}ForeArm`, arm, [0, -0.28], limb(0.045, 0.28), SKIN);
    const thigh = add(`${side}UpLeg`, hips, [0.1 * x, 0], limb(0.08, SEGMENT), TROUSERS);
    const shin = add(`${side}Leg`, thigh, [0, -SEGMENT], limb(0.062, SEGMENT), TROUSERS);
    const boot = new THREE.BoxGeometry(0.11, ANKLE, 0.26).translate(0, -ANKLE / 2, 0.06);
    add(`${side}Foot`, shin, [0, -SEGMENT], boot, BOOTS);
  }

  const rig = new THREE.SkinnedMesh(
    mergeGeometries(parts),
    new THREE.MeshStandardMaterial({ vertexColors: true }),
  );
  rig.castShadow = true;
  rig.add(hips).bind(new THREE.Skeleton(bones));
  return rig;
}
