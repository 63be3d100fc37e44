import type { Material, Matrix4, Object3D } from 'three';

/** How the view should draw a placeholder material. Its mesh has vertex colours, and UVs in metres. */
export interface MaterialSpec {
  /** The surface whose texture it uses. Without one, only the vertex colours show. */
  surface?: string;
  /** Emissive strength, as a multiple of its own colour. */
  glow?: number;
  /** In place of `surface`: those whose textures the mesh's `paint` attribute blends. */
  blend?: string[];
}

/** Marks placeholder materials for the view to replace, so that levels can be built where nothing is drawn. */
export const materialSpecs = new WeakMap<Material, MaterialSpec>();

export interface Lamp {
  position: number[];
  /** Linear red, green and blue, times its intensity. */
  colour: number[];
  /** Metres at which its light ends. */
  range: number;
}

/** Text on a rectangle of `size` metres, which faces +z about the origin until `matrix` places it. */
export interface SignText {
  text: string;
  size: [number, number];
  colour: string;
  matrix: Matrix4;
}

/** The lamps and sign texts that the view adds to a level's meshes. */
export interface Decor {
  lamps: Lamp[];
  signTexts: SignText[];
}

/** By a level's root. */
export const decors = new WeakMap<Object3D, Decor>();
