import type { Mesh, Object3D } from 'three';
import { createQueue } from '../core/queue.js';
import { isUnder, meshesUnder } from '../core/scene-graph.js';
import { finish, runInSlices, type SliceOptions, type Work } from '../core/slices.js';
import { cannotBeRead, FREED, hasFreedArrays, hasTriangles } from '../ground/can-be-ground.js';
import { awaitsDisplacement } from '../ground/deform.js';
import { countTriangles } from '../ground/geometry/bake.js';
import { updateWorldMatrix } from '../ground/geometry/world-matrix.js';
import type { Setup } from '../steps/setup.js';
import { bakedOriginOf } from '../surfaces/baked/origin.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import { numberScene } from '../surfaces/rule-keys.js';
import { inherit, readTags } from '../surfaces/tags.js';
import { hideHelpers } from './hide-helpers.js';
import type { Part } from './physics/part.js';
import { allParts, type Physics } from './physics/physics.js';

/** Which meshes are in a world, as the app changes that. */
export interface WorldMeshes {
  /** Reads the meshes under the root. */
  load(resolver: SurfaceResolver<Part>): Promise<void>;
  add(object: Object3D): Promise<void>;
  remove(object: Object3D): void;
  /** Keeps an object out whatever is added, or lets it back in. */
  leaveOut(object: Object3D, isLeftOut: boolean): void;
  /** Reads again each mesh whose `displacementMap` has only now arrived, and then calls `onRead`. */
  readLateMaps(onRead: (mesh: Mesh) => void): void;
  /** Whether any mesh that was read has a bake's tags. */
  hasBaked(): boolean;
  /** After a change of the surface rules. */
  reassignRoles(): void;
  dispose(): void;
}

/** A mesh of more triangles takes too long to pass over when a foot is already on it. */
const DENSE_TRIANGLES = 30_000;
/** An object of no more is added within the call. */
const AT_ONCE_TRIANGLES = 50_000;

export function createWorldMeshes(
  root: Object3D,
  physics: Physics,
  { groundFilter, warn }: Pick<Setup, 'groundFilter' | 'warn'>,
  loading: SliceOptions,
): WorldMeshes {
  /** With the meshes that each had then, which the app may have taken apart since. */
  const added = new Map<Object3D, Mesh[]>();
  const adding = new Map<Object3D, AbortController>();
  const leftOut = new WeakMap<Object3D, { wasIn: boolean }>();
  const awaitingMaps = new Set<Mesh>();
  let resolver: SurfaceResolver<Part>;
  let isDisposed = false;
  let hasBaked = false;
  let shows: (() => void)[] = [];
  const enqueue = createQueue();

  /** Notes how materials look before the app retouches them, and makes the slow first pass over dense ones. */
  function* prepareLooks(meshes: readonly Mesh[]): Work {
    if (!resolver.guess) return;
    const wanted = new Set(meshes);
    const counts = new Map<Part['material'], number>();
    for (const part of allParts(physics)) {
      if (!wanted.has(part.object)) continue;
      const count = (counts.get(part.material) ?? 0) + countTriangles(part.object);
      counts.set(part.material, count);
      resolver.rememberMaterial(part.material);
      if (count > DENSE_TRIANGLES && resolver.usesLook(part)) yield* resolver.prepare(part);
      yield;
    }
  }

  function hideAnew(): void {
    for (const show of shows) show();
    const roots = [...added.keys()].filter((object) => object === root || !isUnder(object, root));
    shows = roots.map((object) => hideHelpers(object, resolver.guess));
  }

  function isReadable(mesh: Mesh): boolean {
    if (!hasTriangles(mesh)) return false;
    const isFreed = hasFreedArrays(mesh);
    if (isFreed && readTags(mesh).body !== 'none') warn(cannotBeRead(mesh, FREED));
    return !isFreed;
  }

  function list(object: Object3D): Mesh[] {
    object.traverse(updateWorldMatrix);
    numberScene(isUnder(object, root) ? root : object);
    const meshes = meshesUnder(object).filter(
      (mesh) =>
        !inherit(mesh, (holder) => leftOut.get(holder)) && groundFilter?.(mesh) !== false && isReadable(mesh),
    );
    added.set(object, meshes);
    return meshes;
  }

  function* read(meshes: Mesh[]): Work {
    for (const mesh of meshes) if (awaitsDisplacement(mesh)) awaitingMaps.add(mesh);
    hasBaked ||= meshes.some(({ material }) => [material].flat().some((each) => each && bakedOriginOf(each)));
    yield* physics.add(meshes, resolver.options);
    yield* prepareLooks(meshes);
    hideAnew();
  }

  function takeOut(object: Object3D): void {
    const meshes = new Set(meshesUnder(object));
    for (const [other, own] of added) {
      if (isUnder(other, object)) {
        for (const mesh of own) meshes.add(mesh);
        adding.get(other)?.abort();
        added.delete(other);
      }
    }
    for (const [other, own] of added)
      added.set(
        other,
        own.filter((mesh) => !meshes.has(mesh)),
      );
    for (const mesh of meshes) awaitingMaps.delete(mesh);
    physics.remove(meshes);
  }

  function add(object: Object3D): Promise<void> {
    takeOut(object);
    const meshes = list(object);
    if (meshes.reduce((sum, mesh) => sum + countTriangles(mesh), 0) <= AT_ONCE_TRIANGLES) {
      finish(read(meshes));
      return Promise.resolve();
    }
    const stop = new AbortController();
    adding.set(object, stop);
    return enqueue(() => runInSlices(read(meshes), { signal: stop.signal }))
      .catch((error) => {
        if (!stop.signal.aborted) throw error;
      })
      .finally(() => adding.get(object) === stop && adding.delete(object));
  }

  return {
    add,
    hasBaked: () => hasBaked,
    load(given) {
      resolver = given;
      return runInSlices(read(list(root)), loading);
    },
    remove(object) {
      takeOut(object);
      hideAnew();
    },
    leaveOut(object, isLeftOut) {
      if (isDisposed || isLeftOut === leftOut.has(object)) return;
      const wasIn = leftOut.get(object)?.wasIn;
      if (isLeftOut) {
        leftOut.set(object, { wasIn: [...added.values()].flat().some((mesh) => isUnder(mesh, object)) });
        takeOut(object);
      } else leftOut.delete(object);
      if (wasIn && object.parent) void add(object);
    },
    readLateMaps(onRead) {
      for (const mesh of awaitingMaps) {
        if (awaitsDisplacement(mesh)) continue;
        // Within the call, whatever its size: in slices, whoever stands on it would fall meanwhile.
        awaitingMaps.delete(mesh);
        physics.remove(new Set([mesh]));
        finish(read([mesh]));
        onRead(mesh);
      }
    },
    reassignRoles() {
      physics.reassignRoles([...added.values()].flat(), resolver.options);
      hideAnew();
    },
    dispose() {
      isDisposed = true;
      for (const stop of adding.values()) stop.abort();
      for (const show of shows) show();
    },
  };
}
