import type { Material, Mesh } from 'three';
import { finish } from '../../core/slices.js';
import { roleOf } from '../../surfaces/roles/roles.js';
import { visibilityOf } from '../../surfaces/roles/visibility.js';
import type { SurfaceTable } from '../../surfaces/table.js';
import { readTags } from '../../surfaces/tags.js';
import type { Areas } from '../areas.js';
import { isUntaggedCharacter } from '../can-be-ground.js';
import { bake } from '../geometry/bake.js';
import { isSkinned } from '../geometry/pose.js';
import { standInFor } from '../geometry/stand-in.js';
import type { Carrier } from '../ground-ray.js';
import type { MeshDetail, ScenePart, TrackedMesh } from './tracked-mesh.js';

export interface PartsHost {
  areas: Areas;
  table: SurfaceTable;
  carrierOf(tracked: TrackedMesh): Carrier;
  isOnDrawnLayer(mesh: Mesh): boolean;
}

export function dropParts({ mesh, detail }: TrackedMesh, areas: Areas): void {
  if (!detail) return;
  if (detail.hasAreas) areas.remove((other) => other === mesh);
  detail.hasAreas = false;
  detail.needsParts = true;
  detail.parts = [];
}

/** Keeps the parts' stand-in up with a mesh that is deformed anew, so that they need not be named anew. */
export function updateStandIn({ geometry }: TrackedMesh, { own }: MeshDetail): void {
  Object.assign(own, { geometry: geometry?.geometry, instanceMatrix: geometry?.instances?.instanceMatrix });
}

/** Works out what a mesh is now: ground, an area or neither. */
export function makeParts(tracked: TrackedMesh, detail: MeshDetail, host: PartsHost): void {
  const { mesh } = tracked;
  dropParts(tracked, host.areas);
  detail.needsParts = false;
  detail.kept = tracked.geometry?.kept;
  detail.own = { matrixWorld: detail.matrixWorld };
  updateStandIn(tracked, detail);
  const drawn = standInFor(mesh, detail.own);
  const tags = readTags(mesh);
  if (tags.area) {
    host.areas.add(mesh, { ...tags, body: 'moving' }, finish(bake(drawn, detail.matrixWorld)));
    detail.hasAreas = true;
    return;
  }
  // A skinned character has no geometry here.
  if (!isSkinned(mesh) && isUntaggedCharacter(mesh)) return;
  const made = new Map<Material, ScenePart | undefined>();

  function partOf(material: Material): ScenePart | undefined {
    const role =
      material &&
      roleOf(drawn, material, host.table, visibilityOf(mesh, material, host.isOnDrawnLayer(mesh)));
    if (!role || role === 'air' || role === 'hidden') return undefined;
    return {
      object: mesh,
      drawn,
      material,
      area: false,
      role,
      isFixture: role === 'solid' && tags.body === 'static',
      tracked,
      get mover() {
        return host.carrierOf(tracked);
      },
    };
  }

  detail.parts = [mesh.material].flat().map((material) => {
    if (!made.has(material)) made.set(material, partOf(material));
    return made.get(material);
  });
}
