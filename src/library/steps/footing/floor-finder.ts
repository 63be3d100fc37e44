import type { Vec3 } from '../../core/math.js';
import { isUnder } from '../../core/scene-graph.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import { footprintOf } from '../../ground/geometry/bounds.js';
import type { GroundPart, PartHit, VerticalQueries } from '../../ground/ground.js';
import { EVEN_METRES, findSpan, SPAN_METRES } from '../../ground/span.js';
import { bakedOriginOf, sourceBeforeBake } from '../../surfaces/baked/origin.js';
import { arePieces } from '../../surfaces/baked/pieces.js';
import type { Footstep, SurfaceSource } from '../../surfaces/footstep.js';
import { drawnMeshOf } from '../../surfaces/looks/triangle-reader.js';
import type { SurfaceResolver } from '../../surfaces/resolver/surface-resolver.js';
import { createOverlayTest } from '../../surfaces/roles/overlay.js';
import { isHelper } from '../../surfaces/roles/role.js';
import { isPlant, isStated, type ResolvedSurface } from '../../surfaces/table.js';
import { inherit, ownSurfaceTag } from '../../surfaces/tags.js';

/** Finds the mesh that is heard at a point, which is not always the one that supports the body. Meant for steps, not ticks. */
export interface FloorFinder<Part> {
  /** The drawn floor that a sole rests on, where `ground` is what a ray met. */
  floorOf(ground: PartHit<Part>): PartHit<Part>;
  /** The highest water that lies open over `point`, or `drop` metres below it. */
  waterOver(point: Vec3, drop?: number): PartHit<Part> | undefined;
  /** The foliage that a body standing at `feet` brushes. */
  rustleAt(feet: Vec3): Footstep['rustle'];
}

/** How far a collider may lie from the drawn floor that it stands for. */
export const STAND_IN_METRES = 0.6;
const COPLANAR_METRES = 0.004;
/** Rounding in single precision. */
const TIE_METRES = 1e-4;
/** A sheet has no underside between these depths. It lies on water no further below it than `afloat`. */
const SHEET_METRES = { thick: 0.03, deep: 1, afloat: 0.05 };
const MAX_WATER_METRES = 2;
/** Metres. The body touches foliage within `reach` of its axis, from the ankles to the head. */
const BODY = { reach: 0.35, ankle: 0.05, knee: 0.4, head: 1.7 };
/** The rustle of foliage that stays below the knee. */
const LOW_RUSTLE = 0.5;

type PartFilter<Part = GroundPart> = (part: Part) => boolean;

const isSolid: PartFilter = ({ role = 'solid' }) => role === 'solid';
const isDrawn: PartFilter = (part) => isSolid(part) || part.role === 'scenery';
const isRoof: PartFilter = (part) => isSolid(part) || part.role === 'collider';
const hasWaterRole: PartFilter = ({ role }) => role === 'water';
const isFoliage: PartFilter = ({ role }) => role === 'foliage';

const isSameMesh = (one: GroundPart, other: GroundPart): boolean =>
  one === other || arePieces(one.object, other.object);

/** The hit with the smallest footprint. A tie goes to the mesh that was made last. */
function smallest<Part extends GroundPart>(hits: PartHit<Part>[]): PartHit<Part> {
  return hits.reduce((best, hit) => {
    const larger = footprintOf(drawnMeshOf(hit.part)) - footprintOf(drawnMeshOf(best.part));
    const isBetter = Math.abs(larger) < TIE_METRES ? hit.part.object.id > best.part.object.id : larger < 0;
    return isBetter ? hit : best;
  });
}

/** Whether a helper has its tag only from a group that also holds `drawn`, and so none of its own. */
function sharesTag(helper: GroundPart, drawn: GroundPart): boolean {
  if (ownSurfaceTag(helper.material)) return false;
  const tagged = inherit(helper.object, (holder) => (ownSurfaceTag(holder) ? holder : undefined));
  return tagged !== undefined && isUnder(drawn.object, tagged);
}

export function createFloorFinder<Part extends GroundPart>(
  resolver: SurfaceResolver<Part>,
  queries: VerticalQueries<Part>,
): FloorFinder<Part> {
  const surfaceOf = ({ part, point }: PartHit<Part>): ResolvedSurface => resolver.resolveFloor(part, point);

  const isOf = (hit: PartHit<Part>, surface: string): boolean =>
    resolver.lineage(surfaceOf(hit).surface).includes(surface);
  const sourceOf = (hit: PartHit<Part>): SurfaceSource =>
    sourceBeforeBake(hit.part.material, surfaceOf(hit).source);
  const hasName = (hit: PartHit<Part>): boolean => !['default', 'look'].includes(sourceOf(hit));
  const isStatedAt = (hit: PartHit<Part>): boolean => isStated(sourceOf(hit));
  /** Whether rugs and gratings are looked for on a floor. A baked one was heard with them. */
  const isLayered = ({ part }: PartHit<Part>): boolean =>
    resolver.guess || bakedOriginOf(part.material) !== undefined;

  const { under } = queries;
  const mayBeOverlay = createOverlayTest(resolver);
  const isOverlay = (part: Part): boolean => isDrawn(part) && mayBeOverlay(part);

  /** The bars that a sole lies across, between two heights. */
  function barsAt(
    point: Vec3,
    top: number,
    bottom: number,
    accepts: PartFilter<Part>,
  ): PartHit<Part> | undefined {
    if (!queries.around(point, SPAN_METRES, top, bottom, accepts)) return undefined;
    return findSpan(point, (x, z) => under(x, z, top, bottom, accepts)[0]);
  }

  /** The highest of coplanar floors. Which of two a ray hit is chance, so a tie goes to the smallest. */
  function highest(coplanar: PartHit<Part>[]): PartHit<Part> {
    return smallest(coplanar.filter(({ point }) => coplanar[0].point.y - point.y < TIE_METRES));
  }

  /** Of coplanar floors, the one that was laid on the others: a carpet, or else the smallest with a name. */
  function topmost(floor: PartHit<Part>, accepts: PartFilter<Part>): PartHit<Part> {
    const { x, y, z } = floor.point;
    const isApart: PartFilter<Part> = (part) => part === floor.part || !isSameMesh(part, floor.part);
    const coplanar = under(
      x,
      z,
      y + COPLANAR_METRES,
      y - COPLANAR_METRES,
      (part) => isApart(part) && accepts(part),
    );
    if (coplanar.length < 2) return floor;
    if (!isLayered(floor)) return highest(coplanar);
    // A nameless sheet on a named floor is as likely a shadow or a stain as a rug.
    const withName = coplanar.filter(hasName);
    const named = withName.length > 0 ? withName : coplanar.filter((hit) => sourceOf(hit) === 'look');
    if (named.length === 0) return highest(coplanar);
    const carpets = named.filter((hit) => isOf(hit, 'carpet'));
    if (carpets.length > 0) return smallest(carpets);
    return named.every(isStatedAt) ? highest(named) : smallest(named);
  }

  /** The floor that a stain, shadow or other clear sheet lies on. With none, the sheet is the floor. */
  function floorUnderSheet(hit: PartHit<Part>): PartHit<Part> {
    if (!isOverlay(hit.part)) return hit;
    const { x, y, z } = hit.point;
    const { thick, deep, afloat } = SHEET_METRES;
    const isBlock = under(x, z, y - thick, y - deep, (part) => isSameMesh(part, hit.part)).length > 0;
    const top = y + COPLANAR_METRES;
    // The ray starts a step above the feet, so it meets a sheet that far over their floor.
    const bottom = y - (isBlock ? COPLANAR_METRES : STEP_METRES);
    const isFloor: PartFilter<Part> = (part) => isHelper(part.role) || (isDrawn(part) && !isOverlay(part));
    const floor =
      under(x, z, top, bottom, isFloor)[0] ??
      barsAt(hit.point, top, bottom, isFloor) ??
      under(x, z, top, Math.max(bottom, y - afloat), hasWaterRole)[0];
    if (floor) return floor;
    const area = ({ part }: PartHit<Part>): number => footprintOf(drawnMeshOf(part));
    return under(x, z, top, bottom, isOverlay).sort((a, b) => area(b) - area(a))[0] ?? hit;
  }

  /** A floor with a stated surface gives way to a grate only, and not to any two stones beside the foot. */
  function floorUnderSole(hit: PartHit<Part>, hasRole: PartFilter<Part>): PartHit<Part> {
    const accepts: PartFilter<Part> = (part) => hasRole(part) && (part === hit.part || !isOverlay(part));
    const floor = topmost(hit, accepts);
    const { y } = floor.point;
    const isOther: PartFilter<Part> = (part) => !isSameMesh(part, floor.part) && accepts(part);
    const bars = isLayered(floor) && barsAt(floor.point, y + STEP_METRES, y + EVEN_METRES, isOther);
    return bars && (isOf(bars, 'grate') || !isStatedAt(floor)) ? topmost(bars, accepts) : floor;
  }

  /** The drawn floor that a collider, navmesh or hidden mesh stands for, unless its own surface is better known. */
  function drawnFloorFor(helper: PartHit<Part>): PartHit<Part> {
    const { x, y, z } = helper.point;
    const top = y + STEP_METRES;
    const bottom = y - STAND_IN_METRES;
    const gap = ({ point }: PartHit<Part>): number => Math.abs(point.y - y);
    const layers = under(x, z, top, bottom, isDrawn).sort((a, b) => gap(a) - gap(b));
    const nearest = layers.find(({ part }) => !isOverlay(part)) ?? layers.at(0);
    const drawn = nearest ? floorUnderSole(nearest, isDrawn) : barsAt(helper.point, top, bottom, isDrawn);
    if (!drawn) return helper;
    if (helper.part.role === 'hidden') return drawn;
    const source = sourceOf(helper);
    if (isStated(source)) return source === 'tag' && sharesTag(helper.part, drawn.part) ? drawn : helper;
    return !hasName(drawn) && source !== 'default' ? helper : drawn;
  }

  /** A helper that is coplanar with what a ray hit, and which the ray might as well have hit. */
  function helperAt({ point: { x, y, z } }: PartHit<Part>): PartHit<Part> | undefined {
    if (!queries.roles.has('collider') && !queries.roles.has('navmesh')) return undefined;
    const helpers = under(x, z, y + TIE_METRES, y - TIE_METRES, ({ role }) => isHelper(role));
    return helpers.length > 0 ? smallest(helpers) : undefined;
  }

  return {
    floorOf(hit) {
      const floor = floorUnderSheet(hit);
      const ground = helperAt(floor) ?? floor;
      const { role } = ground.part;
      if (isHelper(role) || role === 'hidden') return drawnFloorFor(ground);
      return isSolid(ground.part) ? floorUnderSole(ground, isSolid) : ground;
    },
    waterOver({ x, y, z }, drop = COPLANAR_METRES) {
      if (!queries.roles.has('water')) return undefined;
      // A cellar under a lake and a room under a bath are dry.
      const isRoofed = ({ point }: PartHit<Part>): boolean =>
        under(x, z, point.y - COPLANAR_METRES, y + STEP_METRES, isRoof).some(({ part }) => !isOverlay(part));
      const open = under(x, z, y + MAX_WATER_METRES, y - drop, hasWaterRole).filter((hit) => !isRoofed(hit));
      return open.length > 0 ? highest(open) : undefined;
    },
    rustleAt(feet) {
      if (!queries.roles.has('foliage')) return undefined;
      const { reach, ankle, knee, head } = BODY;
      const high = queries.around(feet, reach, feet.y + head, feet.y + knee, isFoliage);
      const part = high ?? queries.around(feet, reach, feet.y + knee, feet.y + ankle, isFoliage);
      if (!part) return undefined;
      const { surface } = resolver.resolveFloor(part, feet);
      return { surface: isPlant(resolver, surface) ? surface : 'leaves', amount: high ? 1 : LOW_RUSTLE };
    },
  };
}
