import { QueryFilterFlags, Ray, type World } from '@dimforge/rapier3d-compat';
import { Quaternion, Vector3 } from 'three';
import type { Mover } from './movers.js';
import type { Physics } from './physics.js';

const FIXED_SOLIDS = QueryFilterFlags.ONLY_FIXED | QueryFilterFlags.EXCLUDE_SENSORS;
/** A prop whose middle is deeper inside it than this is pushed out by its contacts alone. */
const SMALL_METRES = 0.1;
/** Resting contacts overlap by less than this. */
const SUNK_METRES = 0.004;
/** A prop that is caught in a floor moves slower than this, and a faster one is not worth the rays. */
const CAUGHT_METRES_PER_SECOND = 0.3;
const CLEAR_METRES = 0.002;
/** To the faces and corners of a cube. */
const DIRECTIONS = [-1, 0, 1]
  .flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => new Vector3(x, y, z))))
  .filter((direction) => direction.lengthSq() % 2 === 1);

const from = new Vector3();
const way = new Vector3();
const ray = new Ray(from, way);
const normal = new Vector3();
const middle = new Vector3();
const turn = new Quaternion();

/** Gives a small prop in one convex piece its `tips`, and so the care of `unsink`. */
export function findTips({ parts }: Physics, mover: Mover): void {
  const { body } = mover;
  if (body.numColliders() !== 1 && !mover.across) return;
  const positions = parts.get(body.collider(0).handle)?.shape.pieces[0]?.positions;
  if (!positions) return;
  body.localCom(middle);
  const tips = DIRECTIONS.map((direction) => {
    const tip = new Vector3();
    for (let at = 0; at < positions.length; at += 3) {
      if (way.fromArray(positions, at).sub(middle).dot(direction) > tip.dot(direction)) tip.copy(way);
    }
    return tip;
  });
  const isSmall = tips.some((tip, at) => tip.dot(DIRECTIONS[at]) < SMALL_METRES * DIRECTIONS[at].length());
  if (!isSmall && !mover.across) return;
  mover.tips = tips.filter((tip, at) => tips.findIndex((other) => other.equals(tip)) === at);
}

/**
 * Colliders are hollow, so a small prop that sinks in, as on a seam, is caught there or leaves by the far
 * side. This puts it back on the near one. Call it before the mover notes its new pose.
 */
export function unsink(world: World, mover: Mover): void {
  const { body, pose, tips } = mover;
  if (!tips || body.isSleeping()) return;
  body.worldCom(middle);
  turn.copy(body.rotation());
  from.copy(body.localCom(way)).applyMatrix4(pose);
  way.subVectors(middle, from);
  const wall = world.castRayAndGetNormal(ray, 1, false, FIXED_SOLIDS);
  if (wall) {
    normal.copy(wall.normal);
    if (mover.across) layFlat(mover.across);
    middle.copy(from).addScaledVector(way, wall.timeOfImpact);
    const depths = tips.map((tip) => -way.copy(tip).applyQuaternion(turn).dot(normal));
    body.setAngvel(way.set(0, 0, 0), true);
    moveOut(mover, Math.max(...depths));
    return;
  }
  if (way.copy(body.linvel()).length() > CAUGHT_METRES_PER_SECOND) return;
  from.copy(middle);
  let deepest = SUNK_METRES;
  for (const tip of tips) {
    way.copy(tip).applyQuaternion(turn);
    const hit = world.castRayAndGetNormal(ray, 1, false, FIXED_SOLIDS);
    const depth = hit ? (hit.timeOfImpact - 1) * way.dot(hit.normal) : 0;
    if (!hit || depth <= deepest) continue;
    deepest = depth;
    normal.copy(hit.normal);
  }
  if (deepest > SUNK_METRES) moveOut(mover, deepest);
}

function layFlat(across: Vector3): void {
  const face = across.clone().applyQuaternion(turn);
  if (face.dot(normal) < 0) face.negate();
  turn.premultiply(new Quaternion().setFromUnitVectors(face, normal));
}

/** Sets the body `metres` along `normal` from `middle`, turned by `turn`. */
function moveOut({ body }: Mover, metres: number): void {
  middle.addScaledVector(normal, metres + CLEAR_METRES);
  body.setRotation(turn, true);
  body.setTranslation(middle.sub(way.copy(body.localCom()).applyQuaternion(turn)), true);
  body.setLinvel(way.copy(body.linvel()).projectOnPlane(normal), true);
}
