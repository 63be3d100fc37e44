// What moves under someone and along with them is a platform, or else something that the app keeps with them. Their
// motion is the same, so shape and place have to tell.
import { Box3, Matrix4, type Mesh, Vector3 } from 'three';
import type { GroundPart } from '../../ground/ground.js';
import type { FoundCarrier } from '../../ground/ground-ray.js';
import { isBearing } from '../../surfaces/roles/role.js';
import { ownSurfaceTag } from '../../surfaces/tags.js';
import type { FollowerSpace } from './space.js';

/** A floor at least this wide both ways, and centred on someone, is an endless one. */
const ENDLESS_METRES = { level: 19.9, any: 150 };
/** How far from someone the middle of what is kept with them may be, besides two frames' travel. */
const CENTRED_METRES = 0.2;
/** Too narrow to ride, as a gizmo or a shader's blade of grass is, if a floor lies within `drop` under it. */
const SMALL = { wide: 0.35, drop: 1 };
/** A selection disc: no thicker than `thick` and no wider than `wide`, unless it is `flat`, and within `lift` of a floor. */
const DISC = { flat: 0.005, thick: 0.055, wide: 4.1, lift: 0.08 };
/** The follower's own body, where that is not under the followed object. */
const BODY = { wide: 1.25, drop: 0.4 };

const matrix = new Matrix4();
const box = new Box3();
const size = new Vector3();
const middle = new Vector3();
const origin = new Vector3();

/** Whether its box, in the follower's axes, is centred on the follower. That box is left in `box` and `size`. */
export function isCentred({ bounds, pose }: FoundCarrier, space: FollowerSpace): boolean {
  const { footing } = space;
  matrix.copy(pose);
  origin.copy(space.origin);
  if (footing.frame) {
    matrix.premultiply(footing.frame.fromGround);
    origin.applyMatrix4(footing.frame.fromGround);
  }
  box
    .copy(bounds ?? box.makeEmpty())
    .applyMatrix4(matrix)
    .getSize(size);
  const offset = box.getCenter(middle).sub(origin).setY(0).length();
  return !box.isEmpty() && offset < CENTRED_METRES + 2 * space.origin.distanceTo(space.lastOrigin);
}

/** @param isLevel whether it neither rises nor sinks. A ship's deck does, and so does a sea, which is a sheet */
export function isEndless(found: FoundCarrier, space: FollowerSpace, isLevel: boolean): boolean {
  if (!isCentred(found, space)) return false;
  return (
    Math.min(size.x, size.z) > (isLevel || size.y < DISC.flat ? ENDLESS_METRES.level : ENDLESS_METRES.any)
  );
}

/**
 * If it has the shape of something that is kept with the follower, and slides over a floor, gives how far its top is over
 * that floor. `isLeftBehind` tells a floor that does not move with it.
 */
export function companionHeightOf(
  found: FoundCarrier,
  space: FollowerSpace,
  isLeftBehind: (part: GroundPart) => boolean,
): number | undefined {
  const { object } = found;
  if ([object, (object as Mesh).material ?? []].flat().some((holder) => holder && ownSurfaceTag(holder)))
    return undefined;
  const isOverFeet = isCentred(found, space);
  const wide = Math.max(size.x, size.z);
  const { min, max } = box;
  const top = max.y;
  let bottom: number;
  if (box.isEmpty()) return undefined;
  if (wide < SMALL.wide) bottom = min.y - SMALL.drop;
  else if (!isOverFeet) return undefined;
  else if (wide < BODY.wide && size.y > wide / 2) bottom = min.y - BODY.drop;
  else if (size.y < (wide < DISC.wide ? DISC.thick : DISC.flat)) bottom = top - DISC.lift;
  else return undefined;
  const isFloor = (part: GroundPart): boolean => part.object !== object && isBearing(part.role);
  const floors = space.footing.vertical.under(origin.x, origin.z, top + DISC.flat, bottom, isFloor);
  const floor = floors.find(({ part }) => isLeftBehind(part));
  return floor && top - floor.point.y;
}
