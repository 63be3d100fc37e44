import type { PartRole } from '../../surfaces/roles/role.js';

/** What a collider is, as a bit of Rapier's interaction groups. */
const IS = {
  solid: 1,
  collider: 1,
  hidden: 2,
  navmesh: 4,
  water: 8,
  foliage: 16,
  scenery: 32,
  air: 64,
  /** The floor on which a walker wades where the water is deeper. */
  bed: 128,
  /** Beside the role of a prop that bumps into walkers. */
  prop: 256,
  held: 512,
  walker: 1024,
} as const satisfies Record<PartRole, number> & Record<string, number>;

const ALL = 0xffff;

/** Rapier packs what a thing is in the high half, and what it meets in the low half. */
const pack = (is: number, meets: number): number => ((is << 16) | meets) >>> 0;

export const groupsOf = (role: PartRole | 'bed', isProp = false): number =>
  pack(IS[role] | (isProp ? IS.prop : 0), ALL);

/** Only props collide with a walker's capsule. What stops the walker is found by queries. */
export const WALKER_GROUPS = pack(IS.walker, IS.prop);

const BLOCKS = IS.solid | IS.hidden;

/** What each kind of query meets. None meets a held prop or a walker. */
export const MEETS = {
  /** Whatever stops a body or a sound. */
  blocking: pack(ALL, BLOCKS),
  /** Whatever a walker stands on. */
  bearing: pack(ALL, BLOCKS | IS.navmesh | IS.bed),
  /** Ground to the ear, as in the live scene. */
  ground: pack(ALL, IS.solid | IS.navmesh),
  blockingOrWater: pack(ALL, BLOCKS | IS.water),
  navmesh: pack(ALL, IS.navmesh),
  /** Whatever a step may sound like. */
  audible: pack(ALL, IS.solid | IS.navmesh | IS.water | IS.foliage | IS.scenery),
} as const;

/** A held prop still collides with the level and with other props, but no query or walker meets it. */
export const HELD_GROUPS = pack(IS.held, ALL);
