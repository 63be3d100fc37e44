import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { sizeOf } from '../../ground/geometry/bounds.js';
import type { GroundPart, VerticalQueries } from '../../ground/ground.js';
import { drawnMeshOf } from '../../surfaces/looks/triangle-reader.js';
import { inherit } from '../../surfaces/tags.js';
import { isNamed } from '../../surfaces/words.js';

const LADDER_WORDS =
  /^(ladders?|rungs?|climb(able|ing)?|vines?|ropes?|trellis|leiter|[eé]chelle|escalera|escada)$/;
/** A ladder or its rail is no wider and no lower than this, and a rung is no thicker. */
const SHAPE_METRES = { wide: 1.5, tall: 1.5, rung: 0.15 };
/** Around the feet: the hands and toes reach further than a capsule is thick. */
const REACH_METRES = { aside: [0.45, 0.8], up: 0.5, down: 0.4 };

const size = new Vector3();

const isFirm = ({ role = 'solid' }: GroundPart): boolean =>
  role !== 'water' && role !== 'hidden' && role !== 'air';

const isNamedLadder = (part: GroundPart): boolean =>
  isNamed(part.material, LADDER_WORDS) ||
  inherit(part.object, (holder) => isNamed(holder, LADDER_WORDS) || undefined) === true;

function isShapedAsLadder(part: GroundPart): boolean {
  const { x, y, z } = sizeOf(drawnMeshOf(part), size);
  const { wide, tall, rung } = SHAPE_METRES;
  if (part.role === 'foliage' || Math.min(x, z) > wide) return false;
  // One that leans takes more room.
  return y > tall ? Math.max(x, z) < Math.max(wide, y / 2) : Math.max(y, Math.min(x, z)) < rung;
}

/** What a body at `feet` climbs: something named or shaped as a ladder, or with `isStated` whatever is nearest. */
export function findLadder<Part extends GroundPart>(
  { around }: VerticalQueries<Part>,
  feet: Vec3,
  isStated: boolean,
): Part | undefined {
  const { aside, up, down } = REACH_METRES;
  for (const isWanted of [isNamedLadder, isShapedAsLadder, ...(isStated ? [isFirm] : [])]) {
    // The floor at its foot is no wall.
    const bottom = feet.y + (isWanted === isFirm ? down : -down);
    for (const reach of aside) {
      const part = around(feet, reach, feet.y + up, bottom, (each) => isFirm(each) && isWanted(each));
      if (part) return part;
    }
  }
  return undefined;
}
