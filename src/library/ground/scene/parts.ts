import { type Material, type Mesh, Vector3 } from 'three';
import { finish } from '../../core/shared-work.js';
import { isUnseen, namedHelper } from '../../surfaces/roles/helpers.js';
import { roleOf, statedRole } from '../../surfaces/roles/roles.js';
import type { SurfaceTable } from '../../surfaces/table.js';
import { readTags } from '../../surfaces/tags.js';
import type { Areas } from '../areas.js';
import { bake } from '../geometry/bake.js';
import { isCharacter } from '../geometry/is-character.js';
import type { Carrier } from '../ground-ray.js';
import { isAttached } from './signature.js';
import type { ScenePart, TrackedMesh } from './tracked-mesh.js';

export interface PartsHost {
  areas: Areas;
  table: SurfaceTable;
  guess: boolean;
  carrierOf(tracked: TrackedMesh): Carrier;
}

/** A clear sheet no wider than this, which nothing names, is a blob shadow, a ring or a decal. */
const DECAL_METRES = { wide: 2.5, thick: 0.03 };

const size = new Vector3();

function isDecal(tracked: TrackedMesh, material: Material, table: SurfaceTable): boolean {
  if (!material.transparent) return false;
  tracked.bounds.getSize(size);
  const isSheet = size.y < DECAL_METRES.thick && Math.max(size.x, size.z) < DECAL_METRES.wide;
  return isSheet && table.resolve(tracked.mesh, material).source === 'default';
}

/** Undefined for what is no part of the ground. */
function roleIn(
  tracked: TrackedMesh,
  mesh: Mesh,
  material: Material,
  { table, guess }: PartsHost,
): ScenePart['role'] {
  const told = statedRole(mesh, material) ?? namedHelper(mesh, material);
  if (told === 'collider' || told === 'navmesh') return guess ? told : 'solid';
  if (isUnseen(mesh, material) || (!told && isDecal(tracked, material, table))) return undefined;
  return guess ? roleOf(mesh, material, table, false) : 'solid';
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
  // A sword or a boot that hangs from someone's bones.
  if (geometry.drawn === mesh && isCharacter(mesh)) return;
  const made = new Map<Material, ScenePart | undefined>();

  function partOf(material: Material): ScenePart | undefined {
    const role = material && roleIn(tracked, geometry?.drawn ?? mesh, material, host);
    if (!role || (tags.body === 'none' && role !== 'solid')) return undefined;
    return {
      object: geometry?.drawn ?? mesh,
      owner: mesh,
      material,
      area: false,
      role: tags.body === 'none' ? 'scenery' : role,
      shape: tracked,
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
