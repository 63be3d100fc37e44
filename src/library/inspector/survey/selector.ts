import type { Object3D } from 'three';
import { foldName } from '../../core/fold-name.js';
import type { GroundPart } from '../../ground/ground.js';
import { isHelper } from '../../surfaces/roles/role.js';
import { isBlank, ruleKey } from '../../surfaces/rule-keys.js';
import type { SurfaceTable } from '../../surfaces/table.js';

/** What one rule by name reaches. */
export interface Selector {
  list: 'materials' | 'objects';
  key: string;
}

export const idOf = ({ list, key }: Selector): string => `${list}/${foldName(key)}`;

export const objectSelector = (object: Object3D): Selector => ({
  list: 'objects',
  key: ruleKey(object) ?? object.name,
});

/** Undefined where the material says nothing of the part, or cannot be told from others. */
export function materialSelector({ object, material, area, role }: GroundPart): Selector | undefined {
  const key = ruleKey(material);
  const isPlain = isBlank(material) && !Array.isArray(object.material);
  // A helper often wears the material of what it stands for.
  return key && !area && !isHelper(role) && !isPlain ? { list: 'materials', key } : undefined;
}

/** A part goes by its material, unless it has none to go by or a rule for that would be overruled. */
export function selectorOf(part: GroundPart, table: SurfaceTable): Selector {
  return (
    (table.hasObjectRule(part.object) ? undefined : materialSelector(part)) ?? objectSelector(part.object)
  );
}

/** A key for people: `#3` is the third nameless one, and `#grass` every nameless mesh tagged so. */
export const labelOfKey = ({ list, key }: Selector): string =>
  key
    .replace(/^#(\d+)$/, `${list === 'objects' ? 'Mesh' : 'Material'} $1`)
    .replace(/^#(.+)/, 'Shapes tagged $1');
