import { Box3, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import type { Layer, Layers } from '../../steps/footing/underfoot.js';
import { ROLES } from '../../surfaces/roles/roles.js';
import type { CastLine } from '../geometry/line.js';
import type { Face } from '../geometry/nearest-face.js';
import type { DownRay, RayHit } from '../ground-ray.js';
import type { Entry, ScenePart } from './entry.js';
import { Sweep } from './sweep.js';
import { Crossing, type Tracing, trace } from './trace.js';

/** The searches of the live scene. */
export interface Queries {
  castDown: DownRay<ScenePart>;
  castLine: CastLine<ScenePart>;
  layers: Layers<ScenePart>;
  faceAt(part: ScenePart, point: Vec3): Face | undefined;
}

/** Fills a list with the meshes that a line may meet, each up to date, and says how many there are. */
export type Gather = (sweep: Sweep, found: Entry[]) => number;

type Accepts = Tracing['accepts'];

/** Most points are on the mesh. */
const FACE_REACHES_METRES = [0.005, 0.6];

const bears: Accepts = ({ role }) => role === 'solid' || role === 'collider' || role === 'navmesh';
const blocks: Accepts = ({ role }) => role === 'solid' || role === 'collider';

export function createQueries(gather: Gather): Queries {
  const sweep = new Sweep();
  const found: Entry[] = [];
  const [front, back] = [new Crossing(), new Crossing()];
  const box = new Box3();
  const hit = { point: new Vector3(), normal: new Vector3() } as RayHit<ScenePart>;
  let countsBacks = false;
  let asked: Accepts | undefined;

  const first: Tracing = {
    sweep,
    accepts: bears,
    cross(crossing) {
      // Nobody sees a helper, so nobody checks which way it faces.
      if (countsBacks || !crossing.isBack || crossing.part.role !== 'solid')
        sweep.share = front.copy(crossing).share;
      else if (crossing.share < back.share) back.copy(crossing);
    },
  };

  function run(tracing: Tracing): void {
    for (let at = 0, count = gather(sweep, found); at < count; at++) trace(found[at], tracing);
  }

  function findFirst(accepts: Accepts, backs: boolean, only?: Entry): Crossing | undefined {
    first.accepts = accepts;
    countsBacks = backs;
    front.share = back.share = Infinity;
    if (only) trace(only, first);
    else run(first);
    return front.share <= 1 ? front : undefined;
  }

  function aimDown(x: number, z: number, top: number, bottom: number, pad = 0): void {
    sweep.origin.set(x, top, z);
    sweep.span.set(0, bottom - top, 0);
    sweep.aim(pad);
  }

  const blocksAsked: Accepts = (part) => blocks(part) && (asked?.(part) ?? true);
  const isAsked: Accepts = (part) => part.role !== 'navmesh' && (asked as Accepts)(part);
  let met: Layer<ScenePart>[] = [];
  let touched: ScenePart | undefined;

  const every: Tracing = {
    sweep,
    accepts: isAsked,
    cross({ part, share }) {
      const { x, y: top, z } = sweep.origin;
      const y = top + share * sweep.span.y;
      const layer = met.find((each) => each.part === part);
      if (layer) layer.point.y = Math.max(layer.point.y, y);
      else met.push({ part, point: { x, y, z } });
    },
  };
  const near: Tracing = {
    sweep,
    accepts: isAsked,
    pass(part, triangle) {
      if (touched || !box.intersectsTriangle(triangle)) return;
      touched = part;
      sweep.share = -1;
    },
  };

  return {
    castDown(x, z, top, bottom) {
      aimDown(x, z, top, bottom);
      // A ray from inside someone's capsule leaves by a back face. So does one through a floor that is upside down.
      const crossing = findFirst(bears, false) ?? (back.share <= 1 ? back : undefined);
      if (!crossing) return undefined;
      hit.part = crossing.part;
      hit.point.set(x, top + crossing.share * (bottom - top), z);
      hit.normal.copy(crossing.normal);
      (crossing.part.entry as Entry).instance = crossing.instance;
      return hit;
    },
    castLine({ origin, target, backFaces, accepts }) {
      sweep.origin.copy(origin);
      sweep.span.subVectors(target, origin);
      sweep.aim(0);
      asked = accepts;
      return findFirst(blocksAsked, backFaces);
    },
    faceAt(part, { x, y, z }) {
      for (const reach of part.entry ? FACE_REACHES_METRES : []) {
        aimDown(x, z, y + reach, y - reach);
        if (findFirst((other) => other === part, true, part.entry)) return front;
      }
      return undefined;
    },
    layers: {
      // A mesh's role is not known until a ray comes near it.
      roles: new Set(ROLES),
      under(x, z, top, bottom, wanted) {
        met = [];
        asked = wanted;
        aimDown(x, z, top, bottom);
        if (top > bottom) run(every);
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
        run(near);
        return touched;
      },
    },
  };
}
