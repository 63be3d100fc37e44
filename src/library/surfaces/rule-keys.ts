import type { Color, Material, Mesh, Object3D, Texture } from 'three';
import { foldName, textOf } from '../core/fold-name.js';
import { originalOf } from '../ground/geometry/stand-in.js';
import { authoredName } from './object-names.js';
import { ownSurfaceTag } from './tags.js';

type ColouredMaterial = Material & { color?: Color; map?: Texture | null };

const keys = new WeakMap<Object3D | Material, string>();

/** The name by which a rule selects this and nothing unlike it. Known once its scene has been numbered. */
export function ruleKey(holder: Object3D | Material): string | undefined {
  return keys.get(originalOf(holder));
}

/** Whether a material has nothing to be told apart by, as glTF's default and a primitive's have not. */
export function isBlank({ name, map, color }: ColouredMaterial): boolean {
  return !textOf(name).trim() && !map && (!color || (color.r === color.g && color.g === color.b));
}

/**
 * Gives a key to every object and material under `root`: its name, or `name#2` where that is shared, or
 * `#2` where it has none. Nameless meshes with a surface tag share `#tag`, which outlasts edits to a level.
 */
export function numberScene(root: Object3D): void {
  const objects = createKeyAssigner();
  const materials = createKeyAssigner();
  root.traverse((object) => {
    const name = authoredName(object).trim();
    const isMesh = 'isMesh' in object;
    const tag = isMesh && ownSurfaceTag(object);
    if (!name && tag) keys.set(object, `#${tag}`);
    else if (name || isMesh) objects.add(object, name, object.id);
    if (!isMesh) return;
    for (const material of [(object as Mesh).material].flat()) {
      // Primitives are left out of the count, so that adding one does not renumber a model's materials.
      if (!material || (isBlank(material) && !Array.isArray((object as Mesh).material))) continue;
      materials.add(material, textOf(material.name).trim(), identityOf(material));
    }
  });
  objects.assignKeys();
  materials.assignKeys();
}

/** GLTFLoader copies a material for meshes with other attributes. Such copies are still one material. */
function identityOf(material: ColouredMaterial): string {
  const { name, color, map, id } = material as ColouredMaterial & { id: number };
  return isBlank(material)
    ? `${id}`
    : [textOf(name), color?.getHex?.(), map?.source?.uuid, ownSurfaceTag(material)].join();
}

interface KeyAssigner {
  /** Holders of one name and one `identity` get one key. */
  add(holder: Object3D | Material, name: string, identity: unknown): void;
  assignKeys(): void;
}

function createKeyAssigner(): KeyAssigner {
  const byName = new Map<string, Map<unknown, number>>();
  const entries = new Map<
    Object3D | Material,
    { name: string; ordinal: number; namesakes: Map<unknown, number> }
  >();
  return {
    add(holder, name, identity) {
      const namesakes = byName.get(foldName(name)) ?? new Map<unknown, number>();
      const ordinal = namesakes.get(identity) ?? namesakes.size + 1;
      byName.set(foldName(name), namesakes.set(identity, ordinal));
      entries.set(holder, { name, ordinal, namesakes });
    },
    assignKeys() {
      for (const [holder, { name, ordinal, namesakes }] of entries)
        keys.set(holder, name && namesakes.size === 1 ? name : `${name}#${ordinal}`);
    },
  };
}
