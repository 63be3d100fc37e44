import { Vector3 } from 'three';
import { clamp } from '../../core/math.js';
import type { Work } from '../../core/slices.js';
import type { Engine } from '../../steps/engine.js';
import type { Footing } from '../../steps/footing/footing.js';
import { partNames } from '../../surfaces/object-names.js';
import { positionOf, type Spot, type SurfacePatch } from './patch.js';
import { hasFloor } from './split-part.js';
import { spreadSpots } from './spots.js';

/** A place with room to stand, and the metres from there up to a ceiling. */
export interface StandingPlace {
  spot: Spot;
  headroom: number;
}

/** How much of a patch someone could stand on and hear, going by a sample of it. */
export interface Standing {
  squareMetres: number;
  /** Of those, the ones under a ceiling. */
  indoorSquareMetres: number;
  /** Whether it is a roof or a ceiling. */
  isRoof: boolean;
  /** Whether something else is heard wherever there is room, as over a stain, a river's bed or a collider. */
  isMuted: boolean;
  /** Whether `resolveSurface` named any of it. */
  isNamedByApp: boolean;
  /** A place near its middle, with room to stand if any has. */
  spot: Spot;
  /** The samples that have room. */
  places: StandingPlace[];
}

const SAMPLES = { least: 3, most: 48, perSquareMetre: 1.5 };
/** Under `least` nobody can stand. Beyond `most` there is no ceiling. */
const HEADROOM_METRES = { least: 1.6, most: 12 };
/** A roof has a floor this far below it. */
const STOREY_METRES = { least: 1.8, most: 12 };
/** The cosine of 12°. A bridge or a terrace is more level. */
const PITCHED_RISE = 0.978;
/** So much of a roof may be too near what is under it to be told from a ramp. */
const EAVES_SHARE = 0.35;
const CLEAR_METRES = 0.03;
const ROOF_NAME = /\b(roofs?|roofing|ceilings?|dach|toit|techo|tejado)\b/;

/** The ground as the first follower finds it, whose up may be any way. */
export function footingOf({ actors, footing }: Engine): { footing: Footing; up: Vector3 } {
  const [first] = actors.keys();
  return { footing: first?.footing ?? footing, up: first?.frame?.up.clone() ?? new Vector3(0, 1, 0) };
}

/** Run it patiently. */
export function* measureStanding(patch: SurfacePatch, engine: Engine): Work<Standing> {
  const { part } = patch;
  const { footing, up } = footingOf(engine);
  const { sight } = engine.ground;
  const down = up.clone().negate();
  const count = Math.ceil(clamp(SAMPLES.perSquareMetre * patch.squareMetres, SAMPLES.least, SAMPLES.most));
  const spots = spreadSpots(patch, count, engine.setup.matrixOf);
  const seemsRoof =
    patch.isFlipped ||
    part.role === 'collider' ||
    partNames(part.object, part.material).some((name) => ROOF_NAME.test(name));
  const stood: StandingPlace[] = [];
  let roofCount = 0;
  let mutedCount = 0;
  let isNamedByApp = false;

  for (const { normal, ...spot } of hasFloor(part) ? spots : []) {
    yield;
    const point = positionOf(spot);
    const headroom =
      sight(point.clone().addScaledVector(up, CLEAR_METRES), up, HEADROOM_METRES.most)?.metres ?? Infinity;
    if (headroom < HEADROOM_METRES.least) continue;
    const below =
      (seemsRoof || normal.dot(up) < PITCHED_RISE) &&
      (headroom === Infinity || patch.isFlipped) &&
      point.clone().addScaledVector(down, STOREY_METRES.least / 2);
    const drop = below && sight(below, down, STOREY_METRES.most)?.metres;
    if (drop && drop > STOREY_METRES.least / 2) {
      roofCount++;
      continue;
    }
    const hit = footing.stepResolver.surfaceAt(
      footing.frame ? point.applyMatrix4(footing.frame.fromGround) : point,
    );
    const isHeard = part.area ? hit?.source === 'area' : hit?.object === part.object && hit.source !== 'area';
    if (isHeard) stood.push({ spot, headroom });
    else mutedCount++;
    isNamedByApp ||= isHeard && hit?.source === 'app';
  }

  const isRoof = stood.length < EAVES_SHARE * roofCount || (patch.isFlipped && stood.length === 0);
  if (isRoof) stood.length = 0;
  const candidates = stood.length > 0 ? stood : spots.map((spot) => ({ spot, headroom: Infinity }));
  const middle = candidates
    .reduce((sum, { spot }) => sum.add(spot.point), new Vector3())
    .divideScalar(candidates.length);
  candidates.sort((a, b) => a.spot.point.distanceTo(middle) - b.spot.point.distanceTo(middle));
  const each = patch.squareMetres / spots.length;
  return {
    spot: candidates[0].spot,
    places: stood,
    squareMetres: each * stood.length,
    indoorSquareMetres: each * stood.filter(({ headroom }) => headroom < Infinity).length,
    isRoof,
    isMuted: stood.length === 0 && mutedCount > 0,
    isNamedByApp,
  };
}
