import type { GLTF } from '@gltf-transform/core';
import type { BakedTags } from '../plan.js';
import { copyChannels } from './copy-channels.js';
import { withTags } from './extras.js';
import { append, type GltfJson } from './gltf-file.js';

export interface MaterialUse {
  primitive: GLTF.IMeshPrimitive;
  /** Undefined if it is to stay as it is. */
  tags?: BakedTags;
}

/** A primitive's own material, and those of its variants. */
function holdersOf(primitive: GLTF.IMeshPrimitive): { material?: number }[] {
  const variants = primitive.extensions?.KHR_materials_variants as { mappings?: { material: number }[] };
  return [primitive, ...(variants?.mappings ?? [])];
}

/** Tags each material, and copies one for the primitives that need other tags on it. A copy is named for its surface. */
export function tagMaterials(json: GltfJson, uses: MaterialUse[]): void {
  const sources = structuredClone(json.materials ?? []);
  const names = new Set(sources.map(({ name }) => name));
  const made = new Map<string, number>();
  const taken = new Set<number>();
  const wanted = uses.flatMap(({ primitive, tags }) =>
    holdersOf(primitive).map((holder) => {
      const source = sources[holder.material ?? -1];
      const extras = tags ? withTags(source?.extras, tags) : source?.extras;
      const isSame = JSON.stringify(extras) === JSON.stringify(source?.extras);
      return { holder, tags, source, extras, isSame };
    }),
  );

  function nameFor(stem: string): string {
    let name = stem;
    for (let copy = 2; names.has(name); copy++) name = `${stem}_${copy}`;
    names.add(name);
    return name;
  }

  for (const { holder, isSame } of wanted) if (isSame) taken.add(holder.material ?? -1);
  for (const { holder, tags, source, extras } of wanted.filter(({ isSame }) => !isSame)) {
    const { material: original } = holder;
    const key = JSON.stringify([original, extras]);
    let index = made.get(key);
    if (index === undefined && original !== undefined && !taken.has(original)) {
      index = original;
      taken.add(index);
      (json.materials as GLTF.IMaterial[])[index].extras = extras;
    } else if (index === undefined) {
      const name = nameFor([source?.name, tags?.surface ?? tags?.role].filter(Boolean).join('_'));
      index = append(json, 'materials', { ...structuredClone(source), name, extras });
      if (original !== undefined) copyChannels(json, 'materials', original, index);
    }
    made.set(key, index);
    holder.material = index;
  }
}
