import type { Mesh, Object3D } from 'three';
import { suggest } from '../../core/files/suggest.js';
import { foldName, textOf } from '../../core/fold-name.js';
import { authoredName } from '../object-names.js';
import { ruleKey } from '../rule-keys.js';
import type { SurfaceOptions } from '../table.js';
import { ownTag } from '../tags.js';

const OBJECTS_BETWEEN_PAUSES = 32;
/** So many of the scene's names are kept to suggest from. */
const MOST_NAMES = 300;

/** Warns of each rule that names nothing under `root`, in short steps. */
export function* warnOfUnmatchedRules(
  root: Object3D,
  { rules = {}, layers = {} }: SurfaceOptions,
  warn: (message: string) => void,
): Generator<void> {
  const seek = (keys: (string | undefined)[]): { keys: Map<string, string>; names: Set<string> } => ({
    keys: new Map(keys.flatMap((key) => (key === undefined ? [] : [[foldName(key), key] as const]))),
    names: new Set(),
  });
  const { objects = {}, materials = {}, looks = [], strokes = [] } = rules;
  const sought = {
    object: seek([...Object.keys(objects), ...[...looks, ...strokes].map(({ object }) => object)]),
    material: seek([...Object.keys(materials), ...looks.map(({ material }) => material)]),
    layer: seek(Object.keys(layers)),
  };
  const kinds = Object.entries(sought);

  function meet({ keys, names }: ReturnType<typeof seek>, ...own: unknown[]): void {
    for (const name of keys.size > 0 ? own.map(textOf) : []) {
      keys.delete(foldName(name));
      if (name && names.size < MOST_NAMES) names.add(name);
    }
  }

  const path = [[root].values()];
  for (let visited = 1; path.length > 0 && kinds.some(([, { keys }]) => keys.size > 0); visited++) {
    const object = path[path.length - 1].next().value;
    if (!object) {
      path.pop();
      continue;
    }
    path.push(object.children.values());
    meet(sought.object, ruleKey(object), authoredName(object), object.name);
    meet(sought.layer, ownTag(object, 'layer'));
    for (const material of [(object as Mesh).material].flat())
      if (material) meet(sought.material, ruleKey(material), material.name);
    if (visited % OBJECTS_BETWEEN_PAUSES === 0) yield;
  }
  for (const [kind, { keys, names }] of kinds) {
    for (const key of keys.values()) {
      const hint = names.size > 0 ? suggest(key, [...names]) : `No ${kind} has a name.`;
      yield warn(`The rule for the ${kind} "${key}" matches nothing in the scene so far. ${hint}`);
    }
  }
}
