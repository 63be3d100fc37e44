import type { Material } from 'three';

/** What a stand-in material asks to be drawn as. Its mesh has vertex colours, and UVs in metres. */
export interface Look {
  /** The surface whose texture to wear. Without one, the vertex colours show alone. */
  surface?: string;
  /** In place of `surface`: those whose textures the mesh's `paint` attribute blends. */
  blend?: string[];
}

const looks = new WeakMap<Material, Look>();

/** Marks a material for the view to dress, so that levels can be built where nothing is drawn. */
export function markLook(material: Material, look: Look): void {
  looks.set(material, look);
}

export function readLook(material: Material): Look | undefined {
  return looks.get(material);
}
