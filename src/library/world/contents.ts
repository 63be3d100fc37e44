import type { Mesh, Object3D } from 'three';
import { runInSlices, type SliceOptions, type Work } from '../core/slices.js';
import { countTriangles } from '../ground/geometry/bake.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import { numberScene } from '../surfaces/rule-keys.js';
import { inherit } from '../surfaces/tags.js';
import { hideHelpers } from './hide-helpers.js';
import type { Part } from './physics/part.js';
import type { Physics } from './physics/physics.js';

/** What is in a world, as the app changes that. */
export interface Contents {
  /** Notes how the first meshes look, and hides their helpers. */
  open(options: SliceOptions): Promise<void>;
  add(object: Object3D): Promise<void>;
  remove(object: Object3D): void;
  /** Hides or shows helper meshes, after a change of `guess`. */
  hideAnew(): void;
  dispose(): void;
}

/** A mesh of more triangles takes too long to pass over when a foot is already on it. */
const DENSE_TRIANGLES = 30_000;
/** An object of no more is added within the call. */
const AT_ONCE_TRIANGLES = 50_000;

const meshesOf = (object: Object3D): Mesh[] => object.getObjectsByProperty('isMesh', true) as Mesh[];

export function createContents(root: Object3D, physics: Physics, resolver: SurfaceResolver<Part>): Contents {
  /** With the meshes that each had then, which the app may have taken apart since. */
  const added = new Map([[root, meshesOf(root)]]);
  const adding = new Map<Object3D, AbortController>();
  let shows: (() => void)[] = [];
  let queue: Promise<unknown> = Promise.resolve();

  function* meetParts(meshes: readonly Mesh[]): Work {
    if (!resolver.options.guess) return;
    const wanted = new Set(meshes);
    const counts = new Map<Part['material'], number>();
    for (const part of new Set(physics.parts.values())) {
      if (!wanted.has(part.object)) continue;
      const count = (counts.get(part.material) ?? 0) + countTriangles(part.object);
      counts.set(part.material, count);
      resolver.rememberMaterial(part.material);
      if (count > DENSE_TRIANGLES) for (const _ of resolver.prepare(part)) yield 1;
      yield 1;
    }
  }

  const isUnder = (object: Object3D, holder: Object3D): boolean =>
    inherit(object, (each) => each === holder || undefined) ?? false;

  function hideAnew(): void {
    for (const show of shows) show();
    const roots = [...added.keys()].filter((object) => object === root || !isUnder(object, root));
    shows = resolver.options.guess ? roots.map(hideHelpers) : [];
  }

  function remove(object: Object3D): void {
    const meshes = meshesOf(object);
    for (const [other, own] of added) {
      if (!isUnder(other, object)) continue;
      meshes.push(...own);
      adding.get(other)?.abort();
      added.delete(other);
    }
    physics.remove(new Set(meshes));
  }

  return {
    hideAnew,
    async open(options) {
      await runInSlices(meetParts(added.get(root) ?? []), options);
      hideAnew();
    },
    remove(object) {
      remove(object);
      hideAnew();
    },
    add(object) {
      remove(object);
      const meshes = meshesOf(object);
      added.set(object, meshes);
      numberScene(isUnder(object, root) ? root : object);
      function* work(): Work {
        yield* physics.add(object, resolver.options);
        yield* meetParts(meshes);
        hideAnew();
      }
      if (meshes.reduce((sum, mesh) => sum + countTriangles(mesh), 0) <= AT_ONCE_TRIANGLES) {
        Array.from(work());
        return Promise.resolve();
      }
      const stop = new AbortController();
      adding.set(object, stop);
      const done = queue
        .then(() => runInSlices(work(), { signal: stop.signal }))
        .catch((error) => {
          if (!stop.signal.aborted) throw error;
        })
        .finally(() => adding.get(object) === stop && adding.delete(object));
      queue = done.catch(() => {});
      return done;
    },
    dispose() {
      for (const stop of adding.values()) stop.abort();
      for (const show of shows) show();
    },
  };
}
