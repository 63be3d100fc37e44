import { Box3, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { isBearing, ROLES } from '../../surfaces/roles/role.js';
import { RaySegment } from '../bvh/ray-segment.js';
import type { Frame } from '../frame.js';
import type { CastLine } from '../geometry/line.js';
import type { Face } from '../geometry/nearest-face.js';
import type { PartHit, UprightQueries } from '../ground.js';
import type { GroundHit } from '../ground-ray.js';
import { RayHit, type RayQuery } from './raycast-mesh.js';
import type { MeshDetail, ScenePart, TrackedMesh } from './tracked-mesh.js';

/** The searches of the live scene. */
export interface Queries extends UprightQueries<ScenePart> {
  castLine: CastLine<ScenePart>;
  faceAt(part: ScenePart, point: Vec3, up?: Vec3): Face | undefined;
}

/** Follows a line through the meshes that it may meet, each up to date, or through `only` one. */
export type Trace = (query: RayQuery, only?: TrackedMesh) => void;

type Accepts = RayQuery['accepts'];

/** Most points are on the mesh. */
const FACE_REACHES_METRES = [0.005, 0.6];

const bears: Accepts = ({ role }) => isBearing(role);
const blocks: Accepts = ({ role }) => role === 'solid' || role === 'collider';

const UP = { x: 0, y: 1, z: 0 };

/** With a `frame`, `castDown` and `vertical` work in its axes. */
export function createQueries(trace: Trace, frame?: Frame): Queries {
  const segment = new RaySegment();
  /** The last upright line, in the frame's axes. */
  const upright = { x: 0, z: 0, top: 0, bottom: 0 };
  const [front, back] = [new RayHit(), new RayHit()];
  const box = new Box3();
  const ground = { point: new Vector3(), normal: new Vector3() } as GroundHit<ScenePart>;
  let countsBacks = false;
  let asked: Accepts | undefined;

  const first: RayQuery = {
    segment,
    accepts: bears,
    onHit(hit) {
      // Nobody sees a helper, so nobody checks which way it faces.
      if (countsBacks || !hit.isBackFace || hit.part.role !== 'solid') segment.t = front.copy(hit).t;
      else if (hit.t < back.t) back.copy(hit);
    },
  };

  function findFirst(accepts: Accepts, backs: boolean, only?: TrackedMesh): RayHit | undefined {
    first.accepts = accepts;
    countsBacks = backs;
    front.t = back.t = Infinity;
    trace(first, only);
    return front.t <= 1 ? front : undefined;
  }

  function aimDown(x: number, z: number, top: number, bottom: number, pad = 0): void {
    upright.x = x;
    upright.z = z;
    upright.top = top;
    upright.bottom = bottom;
    segment.origin.set(x, top, z);
    if (frame) segment.origin.applyMatrix4(frame.toGround);
    segment.delta.copy(frame?.up ?? UP).multiplyScalar(bottom - top);
    segment.update(frame ? Math.SQRT2 * pad : pad);
  }

  const blocksAsked: Accepts = (part) => blocks(part) && (asked?.(part) ?? true);
  const isAsked: Accepts = (part) => (asked as Accepts)(part);
  let met: PartHit<ScenePart>[] = [];
  let touched: ScenePart | undefined;

  const every: RayQuery = {
    segment,
    accepts: isAsked,
    onHit({ part, t }) {
      const { x, z, top, bottom } = upright;
      const y = top + t * (bottom - top);
      const layer = met.find((each) => each.part === part);
      if (layer) layer.point.y = Math.max(layer.point.y, y);
      else met.push({ part, point: { x, y, z } });
    },
  };
  const near: RayQuery = {
    segment,
    accepts: isAsked,
    onTriangle(part, triangle) {
      if (frame)
        for (const corner of [triangle.a, triangle.b, triangle.c]) corner.applyMatrix4(frame.fromGround);
      if (touched || !box.intersectsTriangle(triangle)) return;
      touched = part;
      segment.t = -1;
    },
  };

  return {
    castDown(x, z, top, bottom) {
      aimDown(x, z, top, bottom);
      // A ray from inside someone's capsule leaves by a back face. So does one through a floor that is upside down.
      const hit = findFirst(bears, false) ?? (back.t <= 1 ? back : undefined);
      if (!hit) return undefined;
      ground.part = hit.part;
      ground.point.set(x, top + hit.t * (bottom - top), z);
      ground.normal.copy(hit.normal);
      if (frame) ground.normal.transformDirection(frame.fromGround);
      (hit.part.tracked?.detail as MeshDetail).instance = hit.instance;
      return ground;
    },
    castLine({ origin, target, sideOf, accepts }) {
      segment.origin.copy(origin);
      segment.delta.subVectors(target, origin);
      segment.update(0);
      asked = accepts;
      return findFirst(blocksAsked, !sideOf);
    },
    faceAt(part, point, up = UP) {
      for (const reach of part.tracked ? FACE_REACHES_METRES : []) {
        segment.origin.copy(point).addScaledVector(up, reach);
        segment.delta.copy(up).multiplyScalar(-2 * reach);
        segment.update(0);
        if (findFirst((other) => other === part, true, part.tracked)) return front;
      }
      return undefined;
    },
    vertical: {
      // A mesh's role is not known until a ray comes near it.
      roles: new Set(ROLES),
      under(x, z, top, bottom, wanted) {
        met = [];
        asked = wanted;
        aimDown(x, z, top, bottom);
        if (top > bottom) trace(every);
        return met.length > 1 ? met.sort((one, other) => other.point.y - one.point.y) : met;
      },
      around({ x, z }, reach, top, bottom, wanted) {
        touched = undefined;
        asked = wanted;
        box.min.set(x - reach, bottom, z - reach);
        box.max.set(x + reach, top, z + reach);
        // The padding reaches up and down too.
        const inset = Math.min(reach, (top - bottom) / 2);
        aimDown(x, z, top - inset, bottom + inset, reach);
        trace(near);
        return touched;
      },
    },
  };
}
