import { Box3, type Object3D, type Triangle, type Vector3 } from 'three';
import type { ResolvedSurface } from '../../../library/entries/index.js';
import {
  cellAt,
  cellsOf,
  type Engine,
  type Face,
  isHelper,
  isUnder,
  type Part,
  worldBoundsOf,
} from '../../../library/entries/internal.js';
import { createVerdicts, type Verdict } from './verdict.js';

/** Says what is heard on one part. */
export interface Judge {
  /** Its verdict on the part as a whole. */
  whole: Verdict;
  /** Whether any place may differ from that. */
  varies: boolean;
  /** Whether a place on this triangle may. */
  variesOn(triangle: Triangle, isFloor: boolean): boolean;
  at(face: Face, point: Vector3): Verdict;
}

/** An area holds a foot a little outside itself. */
const AREA_MARGIN_METRES = 0.1;
const box = new Box3();

/**
 * @param model the part of the level that is written. Areas outside it are lost, so they count as part of the floor
 */
export function createJudges(engine: Engine<Part>, model: Object3D | undefined): (part: Part) => Judge {
  const { resolver, ground, footing } = engine;

  function ofLostArea(area: Part): ResolvedSurface | undefined {
    const resolved = resolver.resolvePart(area);
    return resolved.source === 'area' && !(model && isUnder(area.object, model)) ? resolved : undefined;
  }

  const areaBounds = ground.areas.all
    .filter(({ part }) => ofLostArea(part as Part))
    .map(({ part }) => worldBoundsOf(part.object).clone().expandByScalar(AREA_MARGIN_METRES));

  return (part) => {
    const verdictOf = createVerdicts(part.material);
    const bounds = worldBoundsOf(part.drawn ?? part.object).clone();
    const areas = part.mover ? [] : areaBounds.filter((area) => area.intersectsBox(bounds));
    const [standsIn, hasRegions] = [isHelper(part.role), resolver.varies(part)];
    const cells = cellsOf(part.object.geometry);
    const whole = verdictOf(resolver.resolvePart(part));

    /** Another engine's ray hits the collider, so that takes the surface of the floor that it stands for. */
    function ofDrawnFloor(point: Vector3): Verdict | undefined {
      const floor = footing.floors.floorOf({ part, point });
      if (floor.part === part) return undefined;
      const { surface } = resolver.resolveFloor(floor.part, floor.point);
      // As a tag of its own it would outrank that floor.
      return verdictOf({ surface, source: 'default' });
    }

    return {
      whole,
      varies: hasRegions || standsIn || areas.length > 0,
      variesOn(triangle, isFloor) {
        if (hasRegions || (standsIn && isFloor)) return true;
        box.setFromPoints([triangle.a, triangle.b, triangle.c]);
        return isFloor && areas.some((area) => area.intersectsBox(box));
      },
      at(face, point) {
        const area = areas.length > 0 && ground.findArea(point, ofLostArea);
        if (area) return verdictOf(area);
        const drawn = standsIn && !(whole.isTagged && whole.origin === 'default') && ofDrawnFloor(point);
        if (drawn) return drawn;
        const resolved = resolver.resolveFace(part, face);
        const isCell = cells && cellAt(cells, face.corner, face.barycoord)?.isPainted === false;
        return verdictOf(resolved, resolved.source === 'paint' && !isCell);
      },
    };
  };
}
