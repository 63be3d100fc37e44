import type { Material, Object3D } from 'three';
import { numberScene } from '../../surfaces/rule-keys.js';
import { createSurfaceTable, type SurfaceOptions, usesKeys } from '../../surfaces/table.js';
import { keepGeometry } from './kept-geometry.js';
import type { LiveGroundOptions } from './live-ground-options.js';
import { dropParts, makeParts, type PartsHost } from './parts.js';
import { updateSignature } from './signature.js';
import { detailOf, type TrackedMesh } from './tracked-mesh.js';
import type { TrackedMeshes } from './tracked-meshes.js';

/** Keeps the parts of the meshes that rays come near up with their tags, names and materials. */
export interface PartsUpdater {
  /** Rises whenever those are to be compared again. */
  epoch: number;
  /** Brings a mesh's place and parts up to date, as far as there is time. */
  check(tracked: TrackedMesh): void;
  setSurfaces(surfaces: SurfaceOptions): void;
}

export function createPartsUpdater(
  root: Object3D,
  meshes: TrackedMeshes,
  host: LiveGroundOptions & Omit<PartsHost, 'table'> & { onRenamed(material: Material): void },
): PartsUpdater {
  const rulesOf = (surfaces: SurfaceOptions = {}): PartsHost & { hasKeys: boolean } => ({
    ...host,
    table: createSurfaceTable(surfaces),
    hasKeys: usesKeys(surfaces),
  });
  let rules = rulesOf(host.surfaces);
  let numbered = -1;

  function update(tracked: TrackedMesh, hasClaimed: boolean): void {
    const { mesh } = tracked;
    const detail = detailOf(tracked, host.matrixOf);
    if (detail.checked !== updater.epoch) {
      if (meshes.holds(mesh)) meshes.reader.notice(tracked);
      detail.checked = updater.epoch;
      if (!tracked.geometry || !meshes.holds(mesh) || host.groundFilter?.(mesh) === false) {
        detail.signature = [];
        dropParts(tracked, host.areas);
        detail.needsParts = false;
        return;
      }
      // Colours and UVs may have been replaced.
      if (!tracked.isBeingRead) keepGeometry(mesh.geometry);
      if (updateSignature(tracked, detail, rules)) detail.needsParts = true;
    }
    if (!detail.needsParts || !tracked.geometry || !(hasClaimed || host.scheduler.claim())) return;
    if (rules.hasKeys && numbered !== updater.epoch) numberScene(root);
    numbered = updater.epoch;
    makeParts(tracked, detail, rules);
    updateSignature(tracked, detail, rules);
    for (const part of detail.parts) if (part) host.onRenamed(part.material);
  }

  const updater: PartsUpdater = {
    epoch: 0,
    check(tracked) {
      // So that a crowd of new meshes costs nothing until its turn comes.
      const isNew = !tracked.detail;
      if (isNew && !host.scheduler.claim()) return;
      meshes.refresh(tracked);
      try {
        update(tracked, isNew);
      } catch (error) {
        meshes.reader.fail(tracked, error);
      }
    },
    setSurfaces(surfaces) {
      rules = rulesOf(surfaces);
      updater.epoch++;
    },
  };
  return updater;
}
