import type { Material, Object3D } from 'three';
import { foldName } from '../../core/fold-name.js';
import { baseColorOf } from '../../surfaces/nodes/base-color.js';
import { visibilityOf } from '../../surfaces/roles/visibility.js';
import type { Tagged } from '../../surfaces/tags.js';
import type { PartsHost } from './parts.js';
import type { MeshDetail, TrackedMesh } from './tracked-mesh.js';

type ColouredMaterial = Material & { metalness?: number };

/** Apps keep their own state in `userData` too, and a change to that must cost nothing. */
const TAG = /^(surface|sounds|paint.*|area|body|role|layer|look|reverb|amount|uniformity|bus|name)$/;
const MOST_KEYS = 1000;

const isTag = new Map<string, boolean>();
/** Stands in between calls, so that no mesh's materials are kept in memory. */
const IDLE: unknown[] = [];
let signature = IDLE;
let next = 0;
let hasChanged = false;

function note(value: unknown): void {
  if (!Object.is(signature[next], value)) {
    signature[next] = value;
    hasChanged = true;
  }
  next++;
}

function noteTags({ userData }: Tagged): void {
  for (const key in userData) {
    if (isTag.size > MOST_KEYS) isTag.clear();
    if (!isTag.has(key)) isTag.set(key, TAG.test(foldName(key)));
    if (!isTag.get(key)) continue;
    note(key);
    note(userData[key]);
  }
}

function noteMaterial(mesh: Object3D, material: ColouredMaterial | undefined): void {
  note(material);
  if (!material) return;
  const { color, map, vertexColors } = baseColorOf(material);
  note(material.name);
  note(color && color.r + Math.E * color.g + Math.PI * color.b);
  note(map);
  note(map?.source?.data);
  note(material.transparent);
  note(vertexColors);
  note(material.metalness);
  note(visibilityOf(mesh, material));
  noteTags(material);
}

/** Whether anything that names a mesh, or makes it ground, has changed since this was last asked. */
export function updateSignature(tracked: TrackedMesh, detail: MeshDetail, rules: PartsHost): boolean {
  const { mesh, geometry } = tracked;
  ({ signature } = detail);
  next = 0;
  hasChanged = false;
  note(rules);
  note(geometry?.kept);
  note(geometry?.kept.revision);
  // An area keeps a copy of its triangles.
  note(detail.hasAreas && geometry);
  note(rules.isOnDrawnLayer(mesh));
  for (let holder: Object3D | null = mesh; holder; holder = holder.parent) {
    note(holder.name);
    noteTags(holder);
  }
  if (!Array.isArray(mesh.material)) noteMaterial(mesh, mesh.material);
  else for (const material of mesh.material) noteMaterial(mesh, material);
  hasChanged ||= signature.length !== next;
  signature.length = next;
  signature = IDLE;
  return hasChanged;
}
