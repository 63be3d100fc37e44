import type { BakedOrigin, SurfaceCells } from '../../library/entries/internal.js';

/** The `extras` that a bake gives a material. docs/content/bake.md says what each means. */
export interface BakedTags {
  surface?: string;
  role?: string;
  baked?: BakedOrigin;
  overlay?: true;
  paint?: 'none';
}

/** Triangles of a primitive that get one material. */
export interface Piece {
  tags: BakedTags;
  /** Their vertices, three to each. Undefined if it is the whole primitive. */
  indices?: Uint32Array;
  cells?: SurfaceCells;
}

/** The pieces of each primitive of a mesh, the largest floor first. One with none stays as it is. */
export type MeshPlan = Piece[][];

export interface NodePlan {
  /** Its place in the file's `nodes`. */
  node: number;
  /** One, unless its instances differ. Then each lists its own. */
  meshes: { plan: MeshPlan; instances?: number[] }[];
  /** For a node with no mesh, whose collider shape a rule names. */
  surface?: string;
}

/** Equal for plans that would be written alike. */
export const keyOf = (plan: MeshPlan): string =>
  JSON.stringify(plan, (_, value) => (value instanceof Uint32Array ? value.join() : value));
