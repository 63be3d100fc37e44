import type { Material, Matrix4, Object3D } from 'three';

/** What a stand-in material asks to be drawn as. Its mesh has vertex colours, and UVs in metres. */
export interface Look {
  /** The surface whose texture to wear. Without one, the vertex colours show alone. */
  surface?: string;
  /** How much of its own colour it gives off, whatever the light. */
  glow?: number;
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

export interface Lamp {
  position: number[];
  /** Linear red, green and blue, times its intensity. */
  colour: number[];
  /** Metres at which its light ends. */
  range: number;
}

/** Text on a rectangle of `size` metres, which faces +z about the origin until `matrix` places it. */
export interface Inscription {
  text: string;
  size: [number, number];
  colour: string;
  matrix: Matrix4;
}

/** What a level asks the view to add to its meshes. */
export interface Fittings {
  lamps: Lamp[];
  inscriptions: Inscription[];
}

const fittings = new WeakMap<Object3D, Fittings>();

export function markFittings(root: Object3D, own: Fittings): void {
  fittings.set(root, own);
}

export function fittingsOf(root: Object3D): Fittings {
  return fittings.get(root) ?? { lamps: [], inscriptions: [] };
}
