import { Matrix4 } from 'three';
import { nameOf } from '../../core/scene-graph.js';
import { isBearing } from '../../surfaces/roles/role.js';
import { visibilityOf } from '../../surfaces/roles/visibility.js';
import { readTags } from '../../surfaces/tags.js';
import type { RaySegment } from '../bvh/ray-segment.js';
import { hasTriangles, isUntaggedCharacter } from '../can-be-ground.js';
import type { LiveGroundOptions } from './live-ground-options.js';
import { writeRoughBox } from './places.js';
import type { TrackedMesh } from './tracked-mesh.js';
import type { TrackedMeshes } from './tracked-meshes.js';

const TAG_SOLID = 'tag it `role: "solid"` if it is a floor';

/** A sentence on the first mesh whose box a line meets, and which bears nobody. */
export function whyNotGround(
  segment: RaySegment,
  meshes: TrackedMeshes,
  { groundFilter, isOnDrawnLayer, matrixOf }: LiveGroundOptions,
): string | undefined {
  function reasonFor(tracked: TrackedMesh): string | undefined {
    const { mesh, geometry, detail, box } = tracked;
    if (!mesh.geometry?.attributes?.position || !meshes.holds(mesh)) return undefined;
    if (!geometry) writeRoughBox(mesh, matrixOf(mesh, new Matrix4()), box);
    if (!segment.intersectsBox(box, 0)) return undefined;
    const [material] = [mesh.material].flat();
    const failure = meshes.reader.failureOf(tracked);
    const { area, body } = readTags(mesh);
    if (groundFilter?.(mesh) === false) return 'is refused by `groundFilter`.';
    if (failure) return `cannot be read. ${failure}`;
    if (!hasTriangles(mesh)) return 'is placed by a shader: answer for it with the `ground` option.';
    if (body === 'none') return 'is tagged `body: "none"`.';
    if (tracked.isBeingRead || geometry?.index.isSearchable === false)
      return 'is still being read. `warmUp()` waits for that.';
    if (area || !material || !geometry || isUntaggedCharacter(mesh)) return undefined;
    const roles = detail?.parts.map((part) => part?.role) ?? [];
    if (roles.some(isBearing)) return undefined;
    if (!isOnDrawnLayer(mesh) || visibilityOf(mesh, material) !== 'visible') {
      const state = isOnDrawnLayer(mesh) ? 'hidden' : "on a layer that the listener's camera does not draw";
      return `is ${state}: tag it \`role: "collider"\` to walk on it.`;
    }
    return `is taken for ${roles.find(Boolean) ?? 'air or a decal'}: ${TAG_SOLID}.`;
  }

  for (const tracked of meshes.all()) {
    const reason = reasonFor(tracked);
    if (reason) return `${nameOf(tracked.mesh)} is there, but ${reason}`;
  }
  return undefined;
}
