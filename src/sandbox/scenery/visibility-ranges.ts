import { Box3, type Material, type Mesh, type Object3D, Vector3 } from 'three';
import { canFade, type LodRange, type LodState, lodRanges, updateLod } from '../level/format/visibility.js';

export interface VisibilityRanges {
  /** Shows what is in range of `head`. One point decides for both eyes, so that they agree. */
  update(head: Vector3): void;
  /**
   * Shows full detail and no stand-ins until the next update, for shadows that are drawn once.
   * Returns whether there are any ranges.
   */
  showDetail(): boolean;
  /** Gives the meshes their materials back. */
  dispose(): void;
}

interface RangeEntry extends LodState {
  object: Object3D;
  range: LodRange;
  parent: RangeEntry | undefined;
  standsIn: boolean;
  centre: Vector3;
  /** The group's own copy of each material, if it can fade. */
  copies: { material: Material; opacity: number }[];
}

/** Draws the marked objects under `root` by their distance. Their materials must be final. */
export function createVisibilityRanges(root: Object3D): VisibilityRanges {
  const byRange = new Map<LodRange | undefined, RangeEntry>();
  const undo: (() => void)[] = [];

  function copyMaterials(object: Object3D): RangeEntry['copies'] {
    const copies = new Map<Material, Material>();
    object.traverse((child) => {
      const mesh = child as Mesh<Mesh['geometry'], Material>;
      if (!mesh.isMesh) return;
      const shared = mesh.material;
      mesh.material = copies.get(shared) ?? fadingCopy(shared);
      copies.set(shared, mesh.material);
      undo.push(() => {
        mesh.material.dispose();
        mesh.material = shared;
      });
    });
    return [...copies.values()].map((material) => ({ material, opacity: material.opacity }));
  }

  root.traverse((object) => {
    const range = lodRanges.get(object);
    if (!range) return;
    const parent = byRange.get(range.parent);
    const bounds = new Box3().setFromObject(object);
    // A group with no members has nothing to stand in with.
    if (bounds.isEmpty()) return;
    if (parent) parent.standsIn = true;
    const centre = bounds.getCenter(new Vector3());
    const copies = canFade(range) ? copyMaterials(object) : [];
    const sight = { within: true, opacity: 1, dependents: 0 };
    byRange.set(range, { ...sight, object, range, parent, standsIn: false, centre, copies });
  });
  const entries = [...byRange.values()];

  return {
    update(head) {
      for (let i = 0; i < entries.length; i++) {
        const entry = entries[i];
        updateLod(entry.range, entry, head.distanceTo(entry.centre), entry.parent?.dependents ?? 1);
        entry.object.visible = entry.opacity > 0;
        for (let j = 0; j < entry.copies.length; j++) {
          const copy = entry.copies[j];
          copy.material.opacity = copy.opacity * entry.opacity;
        }
      }
    },
    showDetail() {
      for (const { object, standsIn } of entries) object.visible = !standsIn;
      return entries.length > 0;
    },
    dispose() {
      for (const step of undo) step();
    },
  };
}

/** A solid material fades by dropping pixels, which needs no sorting and only a uniform to change. */
function fadingCopy(shared: Material): Material {
  const { onBeforeCompile, customProgramCacheKey, defines, transparent } = shared;
  const alphaHash = !transparent;
  return Object.assign(shared.clone(), { onBeforeCompile, customProgramCacheKey, defines, alphaHash });
}
