import type { Box3, Material, Object3D } from 'three';
import type { Vec3 } from '../../core/math.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import { EVEN_METRES, findSpan, SPAN_METRES } from '../../ground/span.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { Role } from '../../surfaces/roles/roles.js';
import { isStated, type ResolvedSurface } from '../../surfaces/table.js';
import { inherit, ownSurfaceTag } from '../../surfaces/tags.js';

/** What the guesses need to know of a part. `scenery` is drawn, and was told not to collide. */
export interface SeenPart {
  object: Object3D;
  /** The app's own object, where `object` only stands for it. */
  owner?: Object3D;
  material: Material;
  role?: Role | 'scenery';
  shape: { bounds: Box3 };
}

export interface PartHit<Part> {
  part: Part;
  point: Vec3;
}

/** The searches that a source of ground lends the guesses. They leave out navmeshes. */
export interface VerticalQueries<Part> {
  /** The roles that the scene has besides `solid`, which spares looking for the others. */
  roles: ReadonlySet<SeenPart['role']>;
  /** Where a ray from `top` down to `bottom` first meets each wanted part, highest first. */
  under(x: number, z: number, top: number, bottom: number, wanted: (part: Part) => boolean): PartHit<Part>[];
  /** Any wanted part within `reach` of the upright line through `point`, between two heights. */
  around(
    point: Vec3,
    reach: number,
    top: number,
    bottom: number,
    wanted: (part: Part) => boolean,
  ): Part | undefined;
}

/** Guesses what is heard at a place, which is not always what bears the body. Meant for footfalls, not ticks. */
export interface FloorFinder<Part> {
  /** The drawn floor that a sole rests on, where `ground` is what a ray met. */
  floorOf(ground: PartHit<Part>): PartHit<Part>;
  /** The highest water that lies open over `point`, or `drop` metres below it. */
  waterOver(point: Vec3, drop?: number): PartHit<Part> | undefined;
  /** The foliage that a body standing at `feet` brushes. */
  rustleAt(feet: Vec3): Footstep['rustle'];
}

interface Names<Part> {
  resolveFloor(part: Part, point: Vec3): ResolvedSurface;
  lineage(surface: string): readonly string[];
}

/** How far a collider may lie from the floor that it stands for. */
export const STAND_IN_METRES = 0.6;
const FLUSH_METRES = 0.004;
const DEEPEST_METRES = 2;
/** A stride passes what lies this far from the body's middle, from the ankles to the head. */
const BRUSH = { reach: 0.35, ankle: 0.05, knee: 0.4, head: 1.7 };
/** Of foliage that stays below the knee. */
const LOW_RUSTLE = 0.5;

type Test = (part: SeenPart) => boolean;

const isSolid: Test = ({ role = 'solid' }) => role === 'solid';
const isDrawn: Test = (part) => isSolid(part) || part.role === 'scenery';
const isHelper: Test = ({ role }) => role === 'collider' || role === 'navmesh';
const isWater: Test = ({ role }) => role === 'water';
const isFoliage: Test = ({ role }) => role === 'foliage';

function footprintOf({ shape: { bounds } }: SeenPart): number {
  return (bounds.max.x - bounds.min.x) * (bounds.max.z - bounds.min.z);
}

/** Whether a helper has its tag only from a group that also holds `drawn`, and so none of its own. */
function sharesTag(helper: SeenPart, drawn: SeenPart): boolean {
  if (ownSurfaceTag(helper.material)) return false;
  const bearer = inherit(helper.object, (holder) => (ownSurfaceTag(holder) ? holder : undefined));
  return inherit(drawn.object, (holder) => (holder === bearer ? true : undefined)) ?? false;
}

export function createFloorFinder<Part extends SeenPart>(
  names: Names<Part>,
  queries: VerticalQueries<Part>,
): FloorFinder<Part> {
  const nameOf = ({ part, point }: PartHit<Part>): ResolvedSurface => names.resolveFloor(part, point);

  const isOf = (hit: PartHit<Part>, surface: string): boolean =>
    names.lineage(nameOf(hit).surface).includes(surface);
  const hasName = (hit: PartHit<Part>): boolean => !['default', 'look'].includes(nameOf(hit).source);
  const isSaid = (hit: PartHit<Part>): boolean => isStated(nameOf(hit).source);

  const { under } = queries;

  /** The bars that a sole lies across, between two heights. */
  function barsAt(point: Vec3, top: number, bottom: number, counts: Test): PartHit<Part> | undefined {
    if (!queries.around(point, SPAN_METRES, top, bottom, counts)) return undefined;
    return findSpan(point, (x, z) => under(x, z, top, bottom, counts)[0]);
  }

  /** Of floors in one plane, the one that was laid on the others: a carpet, or else the smallest with a name. */
  function topmost(floor: PartHit<Part>, counts: Test): PartHit<Part> {
    const { x, y, z } = floor.point;
    const isOther: Test = (part) => part !== floor.part && counts(part);
    if (under(x, z, y + FLUSH_METRES, y - FLUSH_METRES, isOther).length === 0) return floor;
    const flush = under(x, z, y + FLUSH_METRES, y - FLUSH_METRES, counts);
    if (flush.length < 2) return floor;
    // A nameless sheet on a named floor is as likely a shadow or a stain as a rug.
    const sure = flush.filter(hasName);
    const named = sure.length > 0 ? sure : flush.filter((hit) => nameOf(hit).source === 'look');
    if (named.length === 0) return floor;
    const carpets = named.filter((hit) => isOf(hit, 'carpet'));
    if (carpets.length === 0 && named.length > 1 && named.every(isSaid)) return floor;
    return (carpets.length > 0 ? carpets : named).reduce((best, hit) =>
      footprintOf(hit.part) < footprintOf(best.part) ? hit : best,
    );
  }

  /** A floor that someone has named gives way to a grate only, and not to any two stones beside the foot. */
  function soleOn(floor: PartHit<Part>, counts: Test): PartHit<Part> {
    const { y } = floor.point;
    const isOther: Test = (part) => part !== floor.part && counts(part);
    const bars = barsAt(floor.point, y + STEP_METRES, y + EVEN_METRES, isOther);
    return topmost(bars && (isOf(bars, 'grate') || !isSaid(floor)) ? bars : floor, counts);
  }

  function standIn(helper: PartHit<Part>): PartHit<Part> {
    const { x, y, z } = helper.point;
    const [top, bottom] = [y + STEP_METRES, y - STAND_IN_METRES];
    const gap = ({ point }: PartHit<Part>): number => Math.abs(point.y - y);
    const [nearest] = under(x, z, top, bottom, isDrawn).sort((a, b) => gap(a) - gap(b));
    const drawn = nearest ? soleOn(nearest, isDrawn) : barsAt(helper.point, top, bottom, isDrawn);
    if (!drawn) return helper;
    const { source } = nameOf(helper);
    if (isStated(source)) return source === 'tag' && sharesTag(helper.part, drawn.part) ? drawn : helper;
    return !hasName(drawn) && source !== 'default' ? helper : drawn;
  }

  return {
    floorOf(ground) {
      if (isHelper(ground.part)) return standIn(ground);
      return isSolid(ground.part) ? soleOn(ground, isSolid) : ground;
    },
    waterOver({ x, y, z }, drop = FLUSH_METRES) {
      if (!queries.roles.has('water')) return undefined;
      // A cellar under a lake and a room under a bath are dry.
      const isRoofed = ({ point }: PartHit<Part>): boolean =>
        under(x, z, point.y - FLUSH_METRES, y + STEP_METRES, isDrawn).length > 0;
      return under(x, z, y + DEEPEST_METRES, y - drop, isWater).find((hit) => !isRoofed(hit));
    },
    rustleAt(feet) {
      if (!queries.roles.has('foliage')) return undefined;
      const { reach, ankle, knee, head } = BRUSH;
      const high = queries.around(feet, reach, feet.y + head, feet.y + knee, isFoliage);
      const part = high ?? queries.around(feet, reach, feet.y + knee, feet.y + ankle, isFoliage);
      if (!part) return undefined;
      const { surface } = names.resolveFloor(part, feet);
      const isGreen = names.lineage(surface).some((name) => name === 'grass' || name === 'leaves');
      return { surface: isGreen ? surface : 'leaves', amount: high ? 1 : LOW_RUSTLE };
    },
  };
}
