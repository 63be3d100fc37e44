import type { Material } from 'three';
import { finish } from '../../core/slices.js';
import { roleOf } from '../../surfaces/roles/roles.js';
import { visibilityOf } from '../../surfaces/roles/visibility.js';
import type { SurfaceTable } from '../../surfaces/table.js';
import { readTags } from '../../surfaces/tags.js';
import type { Areas } from '../areas.js';
import { isUntaggedCharacter } from '../can-be-ground.js';
import { bake } from '../geometry/bake.js';
import type { Carrier } from '../ground-ray.js';
import { isAttached } from './signature.js';
import type { ScenePart, TrackedMesh } from './tracked-mesh.js';

export interface PartsHost {
  areas: Areas;
  table: SurfaceTable;
  carrierOf(tracked: TrackedMesh): Carrier;
}

export function dropAreas(tracked: TrackedMesh, areas: Areas): void {
  if (tracked.hasAreas) areas.remove((mesh) => mesh === tracked.mesh);
  tracked.hasAreas = false;
}

/** Works out what a mesh is now: ground, an area or neither. */
export function makeParts(tracked: TrackedMesh, host: PartsHost): void {
  const { mesh, geometry } = tracked;
  dropAreas(tracked, host.areas);
  tracked.parts = [];
  if (!geometry || !isAttached(tracked)) return;
  const tags = readTags(mesh);
  if (tags.area) {
    host.areas.add(mesh, { ...tags, body: 'moving' }, finish(bake(geometry.drawn, mesh.matrixWorld)));
    tracked.hasAreas = true;
    return;
  }
  if (isUntaggedCharacter(mesh)) return;
  const { drawn } = geometry;
  const made = new Map<Material, ScenePart | undefined>();

  function partOf(material: Material): ScenePart | undefined {
    const role = material && roleOf(drawn, material, host.table, visibilityOf(mesh, material));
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

  tracked.parts = [mesh.material].flat().map((material) => {
    if (!made.has(material)) made.set(material, partOf(material));
    return made.get(material);
  });
}
