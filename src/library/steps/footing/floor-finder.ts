import type { Vec3 } from '../../core/math.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import { footprintOf } from '../../ground/geometry/bounds.js';
import type { GroundPart, PartHit, VerticalQueries } from '../../ground/ground.js';
import { EVEN_METRES, findSpan, SPAN_METRES } from '../../ground/span.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { SurfaceResolver } from '../../surfaces/resolver/surface-resolver.js';
import { isHelper } from '../../surfaces/roles/role.js';
import { isStated, type ResolvedSurface } from '../../surfaces/table.js';
import { inherit, ownSurfaceTag } from '../../surfaces/tags.js';

/** Finds what is heard at a place, which is not always what bears the body. Meant for footfalls, not ticks. */
export interface FloorFinder<Part> {
  /** The drawn floor that a sole rests on, where `ground` is what a ray met. */
  floorOf(ground: PartHit<Part>): PartHit<Part>;
  /** The highest water that lies open over `point`, or `drop` metres below it. */
  waterOver(point: Vec3, drop?: number): PartHit<Part> | undefined;
  /** The foliage that a body standing at `feet` brushes. */
  rustleAt(feet: Vec3): Footstep['rustle'];
}

/** How far a collider may lie from the floor that it stands for. */
export const STAND_IN_METRES = 0.6;
const FLUSH_METRES = 0.004;
/** Rounding in single precision. */
const TIE_METRES = 1e-4;
const DEEPEST_METRES = 2;
/** A stride passes what lies this far from the body's middle, from the ankles to the head. */
const BRUSH = { reach: 0.35, ankle: 0.05, knee: 0.4, head: 1.7 };
/** Of foliage that stays below the knee. */
const LOW_RUSTLE = 0.5;

type Test = (part: GroundPart) => boolean;

const isSolid: Test = ({ role = 'solid' }) => role === 'solid';
const isDrawn: Test = (part) => isSolid(part) || part.role === 'scenery';
const isRoof: Test = (part) => isSolid(part) || part.role === 'collider';
const isWaded: Test = ({ role }) => role === 'water';
const isFoliage: Test = ({ role }) => role === 'foliage';

/** Of equal ones, the mesh that was made last. */
function smallest<Part extends GroundPart>(hits: PartHit<Part>[]): PartHit<Part> {
  return hits.reduce((best, hit) => {
    const larger = footprintOf(hit.part.object) - footprintOf(best.part.object);
    const isBetter = Math.abs(larger) < TIE_METRES ? hit.part.object.id > best.part.object.id : larger < 0;
    return isBetter ? hit : best;
  });
}

/** Whether a helper has its tag only from a group that also holds `drawn`, and so none of its own. */
function sharesTag(helper: GroundPart, drawn: GroundPart): boolean {
  if (ownSurfaceTag(helper.material)) return false;
  const bearer = inherit(helper.object, (holder) => (ownSurfaceTag(holder) ? holder : undefined));
  return inherit(drawn.object, (holder) => (holder === bearer ? true : undefined)) ?? false;
}

export function createFloorFinder<Part extends GroundPart>(
  resolver: SurfaceResolver<Part>,
  queries: VerticalQueries<Part>,
): FloorFinder<Part> {
  const nameOf = ({ part, point }: PartHit<Part>): ResolvedSurface => resolver.resolveFloor(part, point);

  const isOf = (hit: PartHit<Part>, surface: string): boolean =>
    resolver.lineage(nameOf(hit).surface).includes(surface);
  const hasName = (hit: PartHit<Part>): boolean => !['default', 'look'].includes(nameOf(hit).source);
  const isSaid = (hit: PartHit<Part>): boolean => isStated(nameOf(hit).source);

  const { under } = queries;

  /** The bars that a sole lies across, between two heights. */
  function barsAt(point: Vec3, top: number, bottom: number, counts: Test): PartHit<Part> | undefined {
    if (!queries.around(point, SPAN_METRES, top, bottom, counts)) return undefined;
    return findSpan(point, (x, z) => under(x, z, top, bottom, counts)[0]);
  }

  /** The highest of floors in one plane. Which of two a ray met is chance, so a tie goes to the smallest. */
  function highest(flush: PartHit<Part>[]): PartHit<Part> {
    return smallest(flush.filter(({ point }) => flush[0].point.y - point.y < TIE_METRES));
  }

  /** Of floors in one plane, the one that was laid on the others: a carpet, or else the smallest with a name. */
  function topmost(floor: PartHit<Part>, counts: Test): PartHit<Part> {
    const { x, y, z } = floor.point;
    const flush = under(x, z, y + FLUSH_METRES, y - FLUSH_METRES, counts);
    if (flush.length < 2) return floor;
    if (!resolver.guess) return highest(flush);
    // A nameless sheet on a named floor is as likely a shadow or a stain as a rug.
    const sure = flush.filter(hasName);
    const named = sure.length > 0 ? sure : flush.filter((hit) => nameOf(hit).source === 'look');
    if (named.length === 0) return highest(flush);
    const carpets = named.filter((hit) => isOf(hit, 'carpet'));
    if (carpets.length > 0) return smallest(carpets);
    return named.every(isSaid) ? highest(named) : smallest(named);
  }

  /** A floor that someone has named gives way to a grate only, and not to any two stones beside the foot. */
  function soleOn(met: PartHit<Part>, counts: Test): PartHit<Part> {
    const floor = topmost(met, counts);
    const { y } = floor.point;
    const isOther: Test = (part) => part !== floor.part && counts(part);
    const bars = resolver.guess && barsAt(floor.point, y + STEP_METRES, y + EVEN_METRES, isOther);
    return bars && (isOf(bars, 'grate') || !isSaid(floor)) ? topmost(bars, counts) : floor;
  }

  function standIn(helper: PartHit<Part>): PartHit<Part> {
    const { x, y, z } = helper.point;
    const [top, bottom] = [y + STEP_METRES, y - STAND_IN_METRES];
    const gap = ({ point }: PartHit<Part>): number => Math.abs(point.y - y);
    const [nearest] = under(x, z, top, bottom, isDrawn).sort((a, b) => gap(a) - gap(b));
    const drawn = nearest ? soleOn(nearest, isDrawn) : barsAt(helper.point, top, bottom, isDrawn);
    if (!drawn) return helper;
    if (helper.part.role === 'hidden') return drawn;
    const { source } = nameOf(helper);
    if (isStated(source)) return source === 'tag' && sharesTag(helper.part, drawn.part) ? drawn : helper;
    return !hasName(drawn) && source !== 'default' ? helper : drawn;
  }

  /** A helper that lies in the very plane of what a ray met, and which the ray might as well have met. */
  function helperAt({ point: { x, y, z } }: PartHit<Part>): PartHit<Part> | undefined {
    if (!queries.roles.has('collider') && !queries.roles.has('navmesh')) return undefined;
    const helpers = under(x, z, y + TIE_METRES, y - TIE_METRES, ({ role }) => isHelper(role));
    return helpers.length > 0 ? smallest(helpers) : undefined;
  }

  return {
    floorOf(hit) {
      const ground = helperAt(hit) ?? hit;
      const { role } = ground.part;
      if (isHelper(role) || role === 'hidden') return standIn(ground);
      return isSolid(ground.part) ? soleOn(ground, isSolid) : ground;
    },
    waterOver({ x, y, z }, drop = FLUSH_METRES) {
      if (!queries.roles.has('water')) return undefined;
      // A cellar under a lake and a room under a bath are dry.
      const isRoofed = ({ point }: PartHit<Part>): boolean =>
        under(x, z, point.y - FLUSH_METRES, y + STEP_METRES, isRoof).length > 0;
      const open = under(x, z, y + DEEPEST_METRES, y - drop, isWaded).filter((hit) => !isRoofed(hit));
      return open.length > 0 ? highest(open) : undefined;
    },
    rustleAt(feet) {
      if (!queries.roles.has('foliage')) return undefined;
      const { reach, ankle, knee, head } = BRUSH;
      const high = queries.around(feet, reach, feet.y + head, feet.y + knee, isFoliage);
      const part = high ?? queries.around(feet, reach, feet.y + knee, feet.y + ankle, isFoliage);
      if (!part) return undefined;
      const { surface } = resolver.resolveFloor(part, feet);
      const isGreen = resolver.lineage(surface).some((name) => name === 'grass' || name === 'leaves');
      return { surface: isGreen ? surface : 'leaves', amount: high ? 1 : LOW_RUSTLE };
    },
  };
}
