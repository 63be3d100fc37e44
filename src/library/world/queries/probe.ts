import { FrontSide, type Object3D, type Side, Vector3 } from 'three';
import { checkPoint } from '../../core/checks.js';
import { foldName } from '../../core/fold-name.js';
import type { Vec3 } from '../../core/math.js';
import { MEETS } from '../physics/groups.js';
import type { Part } from '../physics/part.js';
import type { LineCast, WorldLine } from './line-cast.js';
import { createHitWriter, type ProbeHit, type ResolveHit } from './probe-hit.js';

export interface ProbeOptions {
  /** Where the ray starts, in the world. Default: the world's origin. */
  origin?: Vec3;
  /** Where it ends, in the world. Default: a metre below `origin`. */
  target?: Vec3;
  /** The `layer` tags that it can hit. Untagged meshes are on `default`. Default: every layer. */
  layers?: readonly (string | number)[];
  /** Objects that it passes through, with all that is under them. Default none. */
  exclude?: Iterable<Object3D>;
  /** Whether it hits solid meshes. Default true. */
  bodies?: boolean;
  /** Whether it hits areas. Default false. */
  areas?: boolean;
  /** Whether it hits walkers' capsules. To pass through one, exclude its `object`. Default false. */
  walkers?: boolean;
  /** Whether starting inside a closed mesh is a hit, at the origin. Default false. */
  hitFromInside?: boolean;
  /** Whether it hits the backs of triangles. Default true. */
  backFaces?: boolean;
}

/** A ray to aim and cast again and again. It needs no disposal. */
export interface Probe {
  /** Change these three in place. */
  readonly origin: Vector3;
  readonly target: Vector3;
  readonly exclude: Set<Object3D>;
  /** The result for this tick: cast when first read, then held until the next tick or `cast`. */
  readonly hit: ProbeHit | null;
  /** Casts now, after moving whichever ends are given. */
  cast(origin?: Vec3, target?: Vec3): ProbeHit | null;
}

/** What a probe needs of its world. */
export interface ProbeHost {
  castLine: LineCast;
  resolveHit: ResolveHit;
  roles: ReadonlySet<Part['role']>;
  /** The world's time. Throws if the world is gone. */
  now(): number;
}

/**
 * @example
 * const probe = world.createProbe({ exclude: [gun] });
 * probe.cast(muzzle, farPoint)?.surface;
 */
export function createProbe(
  { castLine, resolveHit, roles, now }: ProbeHost,
  options: ProbeOptions = {},
): Probe {
  const { bodies = true, areas = false, walkers = false, hitFromInside = false, backFaces = true } = options;
  if (options.layers !== undefined && !Array.isArray(options.layers))
    throw new TypeError(`A probe's layers must be a list of layer tags, not ${options.layers}.`);
  const layers = options.layers && new Set(options.layers.map((layer) => foldName(String(layer))));
  const exclude = new Set(options.exclude);
  const origin = new Vector3();
  const target = new Vector3();
  const sideOf = backFaces ? undefined : (): Side => FrontSide;
  const line: WorldLine = { origin, target, bodies, areas, walkers, hitFromInside, sideOf };
  const writeHit = createHitWriter(resolveHit);
  let held: ProbeHit | null = null;
  let heldAt = -1;

  function accepts({ object, layer }: Part): boolean {
    for (let holder: Object3D | null = object; holder; holder = holder.parent)
      if (exclude.has(holder)) return false;
    return layers?.has(layer) ?? true;
  }

  function aim(from: Vec3, to: Vec3): void {
    checkPoint(from, "A probe's origin");
    checkPoint(to, "A probe's target");
    // Either may be one of this probe's own vectors, as when an arc goes on from its last target.
    const { x, y, z } = to;
    origin.copy(from);
    target.set(x, y, z);
  }

  function cast(from: Vec3 = origin, to: Vec3 = target): ProbeHit | null {
    const time = now();
    aim(from, to);
    line.accepts = layers || exclude.size > 0 ? accepts : undefined;
    line.groups = MEETS.blockingOrWater;
    let found = castLine(line);
    // A navmesh is no wall or ceiling, but it may be the only floor.
    if (!found && target.y < origin.y && roles.has('navmesh')) {
      line.groups = MEETS.navmesh;
      found = castLine(line);
    }
    held = found ? writeHit(line, found) : null;
    heldAt = time;
    return held;
  }

  const start = options.origin ?? origin;
  aim(start, options.target ?? { x: start.x, y: start.y - 1, z: start.z });
  return {
    origin,
    target,
    exclude,
    get hit() {
      return heldAt === now() ? held : cast();
    },
    cast,
  };
}
