import { type Material, Mesh, type Object3D, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import type { Frame } from '../frame.js';
import type { DownRay, GroundHit } from '../ground-ray.js';
import type { Carriers } from './carriers.js';
import type { ScenePart } from './tracked-mesh.js';

/** What an app's own physics found under a point. */
export interface GroundAnswer {
  /** The height of the ground there. */
  y: number;
  /** Default: straight up. */
  normal?: Vec3;
  /** Default: what `object` is tagged or named, or else the mesh that is drawn within 0.6 m of that height. */
  surface?: string;
  /** What it belongs to. A ride on it is not walking. */
  object?: Object3D;
}

/**
 * A raycast from `origin` straight down for `length`, in the scene's units. A number is the ground's height. With no answer, or one
 * beyond that length, the scene's meshes are asked. `origin` is reused.
 */
export type GroundCallback = (origin: Vector3, length: number) => GroundAnswer | number | null | undefined;

/** The callback's ray is straight down, so it is asked only for someone whose `up` is this near to y. */
const MIN_UP_Y = 0.99999;

/**
 * Gives the function that lets an app answer ahead of a ray, which may be in a `frame`. A part is named once, so there
 * are new ones in each `epoch`.
 */
export function createOwnGround(
  ask: GroundCallback,
  unitsPerMeter: number,
  carriers: Carriers,
  epoch: () => number,
): (otherwise: DownRay<ScenePart>, frame?: Frame) => DownRay<ScenePart> {
  const origin = new Vector3();
  const hit = { point: new Vector3(), normal: new Vector3() } as GroundHit<ScenePart>;
  const blank = new Mesh();
  let made = { epoch: -1, parts: new Map<Object3D | undefined, Map<string | undefined, ScenePart>>() };

  function makePart(owner: Object3D | undefined, surface: string | undefined): ScenePart {
    // It has its owner for a parent, and so its tags and its name, but is not among its children.
    const object: Mesh = Object.assign(Object.create(blank), {
      parent: owner ?? null,
      userData: { surface },
    });
    const drawn = surface ? undefined : (owner as Mesh | undefined)?.material;
    return {
      object,
      owner,
      material: [drawn ?? blank.material].flat()[0] as Material,
      area: false,
      role: 'collider',
      get mover() {
        return owner && carriers.of(owner);
      },
    };
  }

  function partOf(owner: Object3D | undefined, surface: string | undefined): ScenePart {
    if (made.epoch !== epoch()) made = { epoch: epoch(), parts: new Map() };
    const own = made.parts.get(owner) ?? new Map<string | undefined, ScenePart>();
    const part = own.get(surface) ?? makePart(owner, surface);
    made.parts.set(owner, own.set(surface, part));
    return part;
  }

  return (otherwise, frame) => (x, z, top, bottom) => {
    if (frame && frame.up.y < MIN_UP_Y) return otherwise(x, z, top, bottom);
    origin.set(x, top, z);
    if (frame) origin.applyMatrix4(frame.toGround);
    const lift = top - origin.y;
    const answer = ask(origin.multiplyScalar(unitsPerMeter), (top - bottom) * unitsPerMeter) ?? undefined;
    const said = typeof answer === 'object' ? answer : undefined;
    const y = said ? said.y : answer;
    if ((y !== undefined && typeof y !== 'number') || (said && y === undefined)) {
      throw new TypeError('`ground` must give a height, `{ y }` or nothing.');
    }
    const height = (y ?? Number.NaN) / unitsPerMeter + lift;
    if (!(height <= top && height >= bottom)) return otherwise(x, z, top, bottom);
    hit.part = partOf(said?.object, said?.surface);
    hit.point.set(x, height, z);
    if (said?.normal) hit.normal.copy(said.normal).normalize();
    if (!said?.normal || !(hit.normal.y > 0)) hit.normal.set(0, 1, 0);
    if (frame) hit.normal.transformDirection(frame.fromGround);
    return hit;
  };
}
