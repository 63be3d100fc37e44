import type { Mesh, Object3D, SkinnedMesh } from 'three';
import { componentOf } from '../../core/component.js';
import { textOf } from '../../core/fold-name.js';
import { measureFacing } from './facing.js';
import { isSkinned } from './pose.js';

const BODY_PART =
  /(?<![a-z])(?:left|right|upper|lower|fore|up)*(hip|pelvis|spine|chest|torso|neck|head|jaw|shoulder|arm|elbow|hand|finger|thigh|leg|knee|shin|calf|foot|toe|tail|wing)s?(?![a-z])/;
/** A crane has an arm and a head. A rig that names this many parts of a body is a body. */
const FEWEST_BODY_PARTS = 3;
/** A denser mesh is judged by a sample. */
const MOST_SAMPLES = 1000;
/** Of a deck's area, this fraction is level. A ball has 0.2, a cube 0.33 and a lying cylinder 0.41. */
const DECK_FRACTION = 0.5;
const NARROWEST_DECK_METRES = 0.6;
const WIDEST_CHARACTER_METRES = 3;

/**
 * Whether a mesh is part of a skinned person or animal, or is carried by one, as against skinned
 * scenery such as a rope bridge. Bones named after a body say so. Failing those, scenery is what is
 * mostly level or is wider than a creature.
 */
export function isCharacter(mesh: Mesh): boolean {
  if (!isSkinned(mesh)) return isOnBody(mesh, new Map());
  return followsBody(mesh) || !hasSceneryShape(mesh);
}

function bodyPart({ name }: Object3D): string | undefined {
  return BODY_PART.exec(
    textOf(name)
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase(),
  )?.[1];
}

/** Whether `object` hangs from a body part of a rig that has several. `known` remembers rigs. */
function isOnBody(object: Object3D, known: Map<Object3D, boolean>): boolean {
  let rig: Object3D | undefined;
  let named = false;
  for (let holder: Object3D | null = object; holder; holder = holder.parent) {
    if (!('isBone' in holder)) continue;
    rig = holder;
    named ||= bodyPart(holder) !== undefined;
  }
  if (!rig || !named) return false;
  if (!known.has(rig)) {
    const parts = new Set(rig.getObjectsByProperty('isBone', true).flatMap((bone) => bodyPart(bone) ?? []));
    known.set(rig, parts.size >= FEWEST_BODY_PARTS);
  }
  return known.get(rig) === true;
}

/** Exporters may put a whole scene on one skeleton, so only the bones that move this mesh count. */
function followsBody({ skeleton, geometry }: SkinnedMesh): boolean {
  const known = new Map<Object3D, boolean>();
  const onBody = skeleton.bones.map((bone) => isOnBody(bone, known));
  const { skinIndex, skinWeight } = geometry.attributes;
  let lead = 0;
  for (let vertex = 0; vertex < skinIndex.count; vertex += Math.ceil(skinIndex.count / MOST_SAMPLES))
    for (let slot = 0; slot < 4; slot++)
      lead += componentOf(skinWeight, vertex, slot) * (onBody[componentOf(skinIndex, vertex, slot)] ? 1 : -1);
  return lead > 0;
}

function hasSceneryShape(mesh: SkinnedMesh): boolean {
  const { bounds, area, up, down } = measureFacing(mesh, MOST_SAMPLES);
  const width = Math.max(bounds.max.x - bounds.min.x, bounds.max.z - bounds.min.z);
  return width > (up + down >= DECK_FRACTION * area ? NARROWEST_DECK_METRES : WIDEST_CHARACTER_METRES);
}
