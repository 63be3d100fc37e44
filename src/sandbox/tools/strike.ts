import type { Collider } from '@dimforge/rapier3d-compat';
import { type Mesh, Vector3 } from 'three';
import type { ProbeHit, Walker, World } from '../../library/entries/index.js';
import { internalsOf, isWater } from '../../library/entries/internal.js';
import type { Attack } from './definitions.js';

/** The next hit overwrites this one, so copy what you keep. */
export interface ToolHit {
  readonly point: Vector3;
  /** Faces the side that was hit. */
  readonly normal: Vector3;
  /** The direction of the attack, of unit length. */
  readonly direction: Vector3;
  surface: string;
  /** Null for an area of water. */
  collider: Collider | null;
  object: Mesh;
  instance: number | null;
  damage: number;
  /** Newton seconds along `direction`. */
  impulse: number;
}

/** Lands `attack` on the first thing between two points, and returns whether there was one. */
export type Strike = (from: Vector3, to: Vector3, attack: Readonly<Attack>) => boolean;

/** Solids, water and any walker but `user` stop a blow. Rooms and other areas let it by. */
export function createStrike(world: World, user: Walker | undefined, onHit: (hit: ToolHit) => void): Strike {
  const { resolver } = internalsOf(world).engine;
  const solids = world.createProbe({ walkers: true, exclude: user && [user.object] });
  const areas = world.createProbe({ bodies: false, areas: true });
  const hit = { point: new Vector3(), normal: new Vector3(), direction: new Vector3() } as ToolHit;

  function findWater(from: Vector3, to: Vector3): ProbeHit | null {
    if (areas.exclude.size > 0) areas.exclude.clear();
    let found = areas.cast(from, to);
    while (found && !isWater(resolver, found.surface)) {
      areas.exclude.add(found.object);
      found = areas.cast(from, to);
    }
    return found;
  }

  return (from, to, { damage, impulse }) => {
    const solid = solids.cast(from, to);
    const found = findWater(from, solid?.point ?? to) ?? solid;
    if (!found) return false;
    hit.point.copy(found.point);
    hit.normal.copy(found.normal);
    hit.direction.subVectors(to, from).normalize();
    hit.surface = found.surface;
    hit.collider = found.collider;
    hit.object = found.object;
    hit.instance = found.instance;
    hit.damage = damage;
    hit.impulse = impulse;
    onHit(hit);
    return true;
  };
}
