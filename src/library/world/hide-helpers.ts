import type { Material, Object3D } from 'three';
import { meshesUnder } from '../core/scene-graph.js';
import { namedHelper } from '../surfaces/roles/helpers.js';
import { isHelper } from '../surfaces/roles/role.js';
import { statedRole } from '../surfaces/roles/roles.js';
import { visibilityOf } from '../surfaces/roles/visibility.js';

type Hideable = Object3D | Material;

/** How many worlds hide each thing, so that the first to end does not show what another still hides. */
const hidings = new WeakMap<Hideable, { count: number; show(): void }>();

function hide(drawn: Hideable): () => void {
  // `visible` would take the children with it.
  if ('children' in drawn && drawn.children.length > 0) {
    const { mask } = drawn.layers;
    drawn.layers.disableAll();
    return () => Object.assign(drawn.layers, { mask });
  }
  const { visible } = drawn;
  drawn.visible = false;
  return () => Object.assign(drawn, { visible });
}

/**
 * Stops the colliders and navmeshes under `root` from being drawn, unless there is nothing else to see.
 * Returns the function that shows them again.
 */
export function hideHelpers(root: Object3D, guess: boolean): () => void {
  const helpers = new Set<Hideable>();
  let hasOthers = false;
  for (const mesh of meshesUnder(root)) {
    const materials = [mesh.material].flat().filter(Boolean);
    const own = materials.filter((material) =>
      isHelper(statedRole(mesh, material) ?? (guess ? namedHelper(mesh, material) : undefined)),
    );
    for (const drawn of own.length === materials.length ? [mesh] : own) helpers.add(drawn);
    hasOthers ||= materials.some(
      (material) => !own.includes(material) && visibilityOf(mesh, material) === 'visible',
    );
  }
  if (!hasOthers) helpers.clear();
  for (const drawn of helpers) {
    const hiding = hidings.get(drawn) ?? { count: 0, show: hide(drawn) };
    hiding.count++;
    hidings.set(drawn, hiding);
  }
  return () => {
    for (const drawn of helpers) {
      const hiding = hidings.get(drawn);
      if (!hiding || --hiding.count > 0) continue;
      hiding.show();
      hidings.delete(drawn);
    }
    helpers.clear();
  };
}
