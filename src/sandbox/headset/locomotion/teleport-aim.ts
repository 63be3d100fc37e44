import { type Object3D, Vector3 } from 'three';
import type { Probe, ProbeHit, Vec3, Walker } from '../../../library/entries/index.js';
import { GRAVITY, lengthOf, STEP_METRES, WALKABLE_NORMAL_Y } from '../../../library/entries/internal.js';

export type TeleportStatus = 'valid' | 'steep' | 'cramped' | 'walled' | 'far';

/** The ray that aims a teleport, and the player's eyes, in world space. */
export interface TeleportRay {
  eyes: Vec3;
  origin: Vec3;
  /** Of unit length. */
  direction: Vec3;
  /** A gaze aims along a straight line, and a hand along an arc. */
  straight: boolean;
}

/** The last aim. The next `trace` overwrites it. */
export interface TeleportAim {
  /** The path is the first `count` of these. */
  readonly points: readonly Vector3[];
  count: number;
  /** Of whatever the path ends on. */
  readonly normal: Vector3;
  status: TeleportStatus;
  trace(teleportRay: TeleportRay): void;
  /** Where the aimed spot is now, having moved with its floor. Undefined unless the aim was valid. */
  landing(): Vec3 | undefined;
}

const THROW_METRES_PER_SECOND = 9.5;
const SEGMENT_SECONDS = 0.05;
const SEGMENTS = 48;
const RANGE_METRES = 12;
const DROP_METRES = 6;
/** The walker's width. */
const WIDTH_METRES = 0.5;
/** Keeps a ray off the floor it starts on, and under the ceiling it ends at. */
const GAP_METRES = 0.05;
/** How far behind a riser its tread is looked for. */
const TREAD_METRES = 0.1;
const ACROSS = [0, 1, 2, 3].map((i) => new Vector3().setFromCylindricalCoords(1, (i * Math.PI) / 4, 0));

/** Finds where a teleport would go, and whether `walker` may go there. */
export function createTeleportAim(probe: Probe, walker: Pick<Walker, 'position' | 'height'>): TeleportAim {
  const points = Array.from({ length: SEGMENTS + 1 }, () => new Vector3());
  const from = new Vector3();
  const to = new Vector3();
  const onFloor = new Vector3();
  let floor: Object3D | undefined;

  function traceArc({ origin, direction, straight }: TeleportRay): ProbeHit | null {
    points[0].copy(origin);
    for (let i = 1; i <= SEGMENTS; i++) {
      const seconds = i * SEGMENT_SECONDS;
      const point = points[i].copy(direction).multiplyScalar(THROW_METRES_PER_SECOND * seconds);
      if (!straight) point.y -= (GRAVITY * seconds ** 2) / 2;
      aim.count = i + 1;
      const hit = probe.cast(points[i - 1], point.add(origin));
      if (hit) return hit;
    }
    return null;
  }

  function above(point: Vec3, metres: number, result: Vector3): Vector3 {
    return result.copy(point).setY(point.y + metres);
  }

  /** Ends the path on `hit`. */
  function endOn(hit: ProbeHit): void {
    floor = hit.object;
    floor.worldToLocal(onFloor.copy(hit.point));
    points[aim.count - 1].copy(hit.point);
    aim.normal.copy(hit.normal);
  }

  /** Returns whether the path ends on walkable ground. An aim at a stair's riser means the tread above it. */
  function endOnGround(hit: ProbeHit): boolean {
    endOn(hit);
    if (hit.normal.y >= WALKABLE_NORMAL_Y) return true;
    to.copy(hit.normal).setY(0).setLength(-TREAD_METRES).add(hit.point);
    const tread = probe.cast(above(to, STEP_METRES, from), to);
    if (!tread || tread.normal.y < WALKABLE_NORMAL_Y) return false;
    endOn(tread);
    return true;
  }

  function freeMetres(way: Vector3, metres: number): number {
    return probe.cast(from, to.copy(from).addScaledVector(way, metres))?.distance ?? WIDTH_METRES;
  }

  function fits(spot: Vector3): boolean {
    if (probe.cast(above(spot, GAP_METRES, from), above(spot, walker.height, to))) return false;
    above(spot, STEP_METRES + WIDTH_METRES / 2, from);
    for (const way of ACROSS)
      if (freeMetres(way, WIDTH_METRES) + freeMetres(way, -WIDTH_METRES) < WIDTH_METRES) return false;
    return true;
  }

  function classify({ eyes, origin }: TeleportRay, walkable: boolean, spot: Vector3): TeleportStatus {
    const feet = walker.position;
    // A real head or hand goes through walls that the body cannot.
    above(feet, Math.min(Math.max(eyes.y - feet.y, STEP_METRES), walker.height - GAP_METRES), from);
    if (probe.cast(from, eyes) || probe.cast(eyes, origin)) return 'walled';
    if (lengthOf(spot.x - feet.x, spot.z - feet.z) > RANGE_METRES || feet.y - spot.y > DROP_METRES)
      return 'far';
    if (!walkable) return 'steep';
    if (!fits(spot)) return 'cramped';
    // An arc may clear a low wall, but not one that would hide the player from head to foot.
    const hidden =
      probe.cast(eyes, above(spot, walker.height - GAP_METRES, to)) &&
      probe.cast(eyes, above(spot, GAP_METRES, to));
    return hidden ? 'walled' : 'valid';
  }

  const aim: TeleportAim = {
    points,
    count: 0,
    normal: new Vector3(),
    status: 'far',
    trace(teleportRay) {
      const hit = traceArc(teleportRay);
      if (!hit) aim.normal.copy(teleportRay.direction).negate();
      aim.status = hit ? classify(teleportRay, endOnGround(hit), points[aim.count - 1]) : 'far';
    },
    landing: () => (aim.status === 'valid' ? floor?.localToWorld(to.copy(onFloor)) : undefined),
  };
  return aim;
}
