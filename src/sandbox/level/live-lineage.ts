import { createSurfaceTable, type SurfaceOptions, type SurfaceTable } from '../../library/surfaces/table.js';

/** Each surface's ancestors by a level's rules as they stand, so that a surface made while walking has them at once. */
export function liveLineage(level: { surfaces: SurfaceOptions }): Pick<SurfaceTable, 'lineage'> {
  let read = level.surfaces;
  let table = createSurfaceTable(read);
  return {
    lineage(surface) {
      if (read !== level.surfaces) {
        read = level.surfaces;
        table = createSurfaceTable(read);
      }
      return table.lineage(surface);
    },
  };
}
