import type { Material, Mesh } from 'three';
import { createSurfaceTable, type ResolvedSurface, type SurfaceOptions } from '../surfaces/table.js';
import type { Mover } from './movers.js';

/**
 * A collider's user data: one material of one mesh, and so one surface under any rules.
 * The chunks of a big mesh share their part.
 */
export interface Part {
  object: Mesh;
  material: Material;
  /** The body that it moves with, unless it is static. */
  mover?: Mover;
}

/** Names parts under one set of rules, each once and only when it is first asked for. */
export function createPartResolver(options?: SurfaceOptions): (part: Part) => ResolvedSurface {
  const table = createSurfaceTable(options);
  const known = new WeakMap<Part, ResolvedSurface>();
  return (part) => {
    const resolved = known.get(part) ?? table.resolve(part.object, part.material);
    known.set(part, resolved);
    return resolved;
  };
}
