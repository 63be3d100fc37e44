import { Vector3 } from 'three';
import { type FindGround, STEP_METRES } from '../../ground/find-ground.js';
import type { Physics } from '../physics/physics.js';
import type { CapsuleQueries } from '../queries/capsule.js';
import { isEnclosed } from '../queries/enclosed.js';

const WAIST_METRES = 0.7;
const RING_METRES = 0.15;
const RINGS = 20;
/** Up, then eight ways round. Never down, which leads under the floor. */
const WAYS = [
  new Vector3(0, 1, 0),
  ...Array.from({ length: 8 }, (_, i) => new Vector3().setFromCylindricalCoords(1, (i * Math.PI) / 4, 0)),
];

/** Moves `feet` to the nearest place where the capsule fits, if one is within three metres. */
export function findFreeSpot(
  physics: Physics,
  queries: CapsuleQueries,
  findGround: FindGround,
  feet: Vector3,
): void {
  const spot = feet.clone();
  const fits = (): boolean =>
    !queries.overlaps(spot) && !isEnclosed(physics, { ...spot, y: spot.y + WAIST_METRES });

  function search(needsGround: boolean): boolean {
    for (let ring = 1; ring <= RINGS; ring++) {
      for (const way of WAYS) {
        spot.copy(feet).addScaledVector(way, ring * RING_METRES);
        if ((!needsGround || findGround(spot, STEP_METRES, 0)) && fits()) return true;
      }
    }
    return false;
  }

  queries.pushOut(spot);
  const sank = spot.y < feet.y - RING_METRES;
  if ((!sank && fits()) || search(true) || search(false)) feet.copy(spot);
}
