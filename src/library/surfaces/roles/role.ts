export const ROLES = ['solid', 'collider', 'navmesh', 'foliage', 'water', 'air'] as const;

/**
 * What a mesh is to a walker, as a `role` tag says it. A `solid` blocks and supports. So does a `collider`, which is
 * not drawn. A `navmesh` is not drawn and only supports. `foliage` does neither, and `water` is waded. `air`, such as
 * fog or a sky, is only drawn.
 */
export type Role = (typeof ROLES)[number];

/**
 * Two more roles follow from other facts. `scenery` is a solid tagged `body: none`: it supports nobody, but a collider
 * beside it sounds like it. `hidden` is an invisible mesh or a decal: it is never heard, though a world's bodies still
 * collide with it.
 */
export type PartRole = Role | 'scenery' | 'hidden';

/** Whether it is a stand-in for the floor that is drawn. */
export const isHelper = (role: PartRole | undefined): role is 'collider' | 'navmesh' =>
  role === 'collider' || role === 'navmesh';

/** Whether a foot can stand on it. */
export const isBearing = (role: PartRole | undefined): boolean => role === 'solid' || isHelper(role);
