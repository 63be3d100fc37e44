import type { Color, Material, Mesh, Object3D, Texture } from 'three';
import { foldName } from '../core/fold-name.js';
import { authoredName } from './object-names.js';
import { ownSurfaceTag } from './tags.js';

type Coloured = Material & { color?: Color; map?: Texture | null };

const keys = new WeakMap<Object3D | Material, string>();

/** The name by which a rule reaches this and nothing unlike it. Known once its scene has been numbered. */
export function ruleKey(holder: Object3D | Material): string | undefined {
  return keys.get(holder);
}

/** Whether a material has nothing to be told apart by, as glTF's default and a primitive's have not. */
export function isBlank({ name, map, color }: Coloured): boolean {
  return !name.trim() && !map && (!color || (color.r === color.g && color.g === color.b));
}

/**
 * Gives a key to every object and material under `root`: its name, or `name#2` where that is shared, or
 * `#2` where it has none. Nameless meshes with a surface tag share `#tag`, which outlasts edits to a level.
 */
export function numberScene(root: Object3D): void {
  const objects = createRoll();
  const materials = createRoll();
  root.traverse((object) => {
    const name = authoredName(object).trim();
    const isMesh = 'isMesh' in object;
    const tag = isMesh && ownSurfaceTag(object);
    if (!name && tag) keys.set(object, `#${tag}`);
    else if (name || isMesh) objects.enter(object, name, object.id);
    if (!isMesh) return;
    for (const material of [(object as Mesh).material].flat()) {
      // Primitives are left out of the count, so that adding one does not renumber a model's materials.
      if (isBlank(material) && !Array.isArray((object as Mesh).material)) continue;
      materials.enter(material, material.name.trim(), lookOf(material));
    }
  });
  objects.close();
  materials.close();
}

/** GLTFLoader copies a material for meshes with other attributes. Such copies are still one material. */
function lookOf(material: Coloured): string {
  const { name, color, map, id } = material as Coloured & { id: number };
  return isBlank(material)
    ? `${id}`
    : [name, color?.getHex(), map?.source.uuid, ownSurfaceTag(material)].join();
}

interface Roll {
  /** Holders of one name and one `identity` get one key. */
  enter(holder: Object3D | Material, name: string, identity: unknown): void;
  close(): void;
}

function createRoll(): Roll {
  const byName = new Map<string, Map<unknown, number>>();
  const entries = new Map<
    Object3D | Material,
    { name: string; place: number; peers: Map<unknown, number> }
  >();
  return {
    enter(holder, name, identity) {
      const peers = byName.get(foldName(name)) ?? new Map<unknown, number>();
      const place = peers.get(identity) ?? peers.size + 1;
      byName.set(foldName(name), peers.set(identity, place));
      entries.set(holder, { name, place, peers });
    },
    close() {
      for (const [holder, { name, place, peers }] of entries)
        keys.set(holder, name && peers.size === 1 ? name : `${name}#${place}`);
    },
  };
}
