/**
 * Rapier's interaction groups for what does not block, beside those of `held.ts`: what it is in the high
 * half, what it meets in the low half. A solid is in every group, so every query here meets solids too.
 */
export const GROUPS = {
  solid: 0xffff_ffff,
  /** The floor that water lends a walker at wading depth. */
  bed: 0x0004_ffff,
  water: 0x0008_ffff,
  navmesh: 0x0014_ffff,
  foliage: 0x0020_ffff,
  scenery: 0x0040_ffff,
  air: 0x0080_ffff,
} as const;

/** For queries. */
export const MEETS = {
  ground: 0xffff_0005,
  water: 0xffff_0009,
  navmesh: 0xffff_0011,
  /** All that is drawn, and colliders. */
  looks: 0xffff_0069,
} as const;
