import type { BufferGeometry, InstancedMesh, Mesh } from 'three';
import type { BoxIndex } from '../bvh/box-index.js';
import { deform, deformationOf } from '../deform.js';
import { hasInstances } from '../geometry/mesh-data.js';
import { isSkinned } from '../geometry/pose.js';
import { standInFor } from '../geometry/stand-in.js';
import { type GeometryBvh, geometryBvhOf } from './geometry-bvh.js';
import { countInstances, Instances } from './instances.js';
import { type KeptGeometry, keepGeometry } from './kept-geometry.js';
import { geometryVersionOf } from './mesh-version.js';

/** The triangles of one mesh, in its own coordinates. */
export interface MeshGeometry {
  readonly kept: KeptGeometry;
  /** With its vertices where they are drawn. */
  readonly geometry: BufferGeometry;
  /** Of its instances if it has any, and otherwise of its triangles. */
  readonly index: BoxIndex;
  readonly bvh: GeometryBvh | undefined;
  readonly instances: Instances | undefined;
}

/** Gives a mesh's triangles with an index that has yet to be fitted. It is that of `before`, where that still serves. */
export function* readMeshGeometry(mesh: Mesh, before: MeshGeometry | null): Generator<void, MeshGeometry> {
  const kept = keepGeometry(mesh.geometry);
  const version = geometryVersionOf(mesh.geometry);
  const isDeformed = isSkinned(mesh) || deformationOf(mesh) !== 0;
  const { geometry } = isDeformed ? yield* deform(standInFor(mesh, { geometry: kept.geometry })) : kept;
  if (!hasInstances(mesh)) {
    const bvh = geometryBvhOf(geometry, version);
    return { kept, geometry, index: bvh.index, bvh, instances: undefined };
  }
  const hasRoom = before?.instances && countInstances(mesh as InstancedMesh) <= before.index.count;
  const instances = (hasRoom && before.instances) || new Instances(mesh as InstancedMesh);
  yield* instances.read(geometry, version);
  return { kept, geometry, index: instances.index, bvh: undefined, instances };
}
