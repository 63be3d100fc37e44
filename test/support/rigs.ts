// Generated rigs, in the namings of common tools. Every bone of a limb moves a box of skin.
import {
  Bone,
  BufferGeometry,
  Float32BufferAttribute,
  Group,
  Matrix4,
  Skeleton,
  SkinnedMesh,
  Uint16BufferAttribute,
  Vector3,
} from 'three';

/** In metres, facing +Z. */
export const BODY = { hip: 0.9, bone: 0.41, ankle: 0.08, toe: 0.14, side: 0.1, shoulders: 0.9 };

const by = (parts, name) => (part, left) => name(parts[part], left ? 'L' : 'R', left ? 'Left' : 'Right');
/** The name of a thigh (0), shin, foot or toe (3). */
export const NAMINGS = {
  mixamo: by(['UpLeg', 'Leg', 'Foot', 'ToeBase'], (part, _, side) => `mixamorig${side}${part}`),
  vrm: by(['UpperLeg', 'LowerLeg', 'Foot', 'ToeBase'], (part, s) => `J_Bip_${s}_${part}`),
  rigify: by(['thigh', 'shin', 'foot', 'toe'], (part, s) => `DEF-${part}${s}`),
  unreal: by(['thigh', 'calf', 'foot', 'ball'], (part, s) => `${part}_${s.toLowerCase()}`),
  biped: by(['Thigh', 'Calf', 'Foot', 'Toe0'], (part, s) => `Bip01_${s}_${part}`),
  nameless: () => '',
};
const DECOYS = { vrm: 'Normalized_J_Bip_#_Foot', rigify: 'MCH-foot_ik#', unreal: 'ik_foot_#', nameless: '' };

/**
 * With `loose`, the feet are children of the root. With `zUp`, the armature is in centimetres with z up.
 * Gives the `model`, its `hips`, and `legs`, each with a `key` such as `frontLeft` and four `bones`.
 */
export function createRig({ naming = 'mixamo', four = false, loose = false, zUp = false, skin = true } = {}) {
  const model = new Group();
  const armature = new Group();
  model.add(armature);
  if (zUp) armature.rotateX(-Math.PI / 2).scale.setScalar(0.01);
  const bones = [];
  const positions = [];
  const indices = [];
  function add(name, parent, at, box = undefined) {
    const bone = Object.assign(new Bone(), { name });
    bone.position.fromArray(at);
    bone.scale.setScalar(zUp ? 0.01 : 1);
    parent.attach(bone);
    for (let corner = 0; box && corner < 8; corner++) {
      positions.push(...at.map((value, axis) => value + box[axis + (corner & (1 << axis) ? 3 : 0)]));
      indices.push(bones.length, 0, 0, 0);
    }
    bones.push(bone);
    return bone;
  }
  const { hip, bone, ankle, toe, side, shoulders } = BODY;
  const limb = [-0.05, -bone + 0.02, -0.05, 0.05, 0, 0.05];
  const root = add('root', armature, [0, 0, 0]);
  const hips = add('', root, [0, hip + 0.05, 0], [-0.15, -0.1, -0.1, 0.15, 0.2, 0.1]);
  const chest = add('', hips, four ? [0, 1, shoulders] : [0, 1.3, 0], [-0.15, -0.1, -0.1, 0.15, 0.2, 0.1]);
  add('', chest, four ? [0, 1.3, 1.2] : [0, 1.55, 0], [-0.1, 0, -0.1, 0.1, 0.25, 0.1]);
  const legs = [];
  for (const left of [false, true]) {
    const x = left ? side : -side;
    if (naming in DECOYS) add(DECOYS[naming].replace('#', left ? 'L' : 'R'), root, [x, ankle, 0]);
    if (!four) add('', add('', chest, [2.5 * x, 1.45, 0], limb), [2.5 * x, 1.1, 0], limb);
    for (const front of four ? [false, true] : [false]) {
      const name = (part) => NAMINGS[naming](part, left).replace(/foot/i, front ? 'Hand' : '$&');
      const z = front ? shoulders : 0;
      const thigh = add(name(0), front ? chest : hips, [x, hip, z], limb);
      const shin = add(name(1), thigh, [x, hip - bone, z], limb);
      const foot = add(name(2), loose ? root : shin, [x, ankle, z], [-0.05, -ankle, -0.06, 0.05, 0, toe]);
      const tip = add(name(3), foot, [x, 0.02, z + toe], [-0.05, -0.02, 0, 0.05, 0.02, 0.06]);
      const key = front ? (left ? 'frontLeft' : 'frontRight') : left ? 'left' : 'right';
      legs.push({ key, top: new Vector3(x, hip, z), bones: [thigh, shin, foot, tip] });
    }
  }
  if (skin) {
    const geometry = new BufferGeometry()
      .setAttribute('position', new Float32BufferAttribute(positions, 3))
      .setAttribute('skinIndex', new Uint16BufferAttribute(indices, 4))
      .setAttribute(
        'skinWeight',
        new Float32BufferAttribute(
          indices.map((_, i) => +(i % 4 === 0)),
          4,
        ),
      );
    const mesh = new SkinnedMesh(geometry);
    model.add(mesh).updateMatrixWorld(true);
    mesh.bind(new Skeleton(bones), new Matrix4());
  }
  return { model, hips, legs };
}
