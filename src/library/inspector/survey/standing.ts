import { Triangle, Vector3 } from 'three';
import { clamp } from '../../core/math.js';
import type { Work } from '../../core/slices.js';
import { readTriangle } from '../../ground/geometry/triangles.js';
import type { Engine } from '../../steps/engine.js';
import type { Footing } from '../../steps/footing/footing.js';
import { partNames } from '../../surfaces/object-names.js';
import { positionOf, riseOf, type Spot, type SurfacePatch } from './patch.js';
import { hasFloor } from './split-part.js';
import { spreadSpots } from './spots.js';

/** How much of a patch someone could stand on and hear, going by a sample of it. */
export interface Standing {
  squareMetres: number;
  /** Of those, the ones under a ceiling. */
  indoorSquareMetres: number;
  /** Whether it is mostly a roof or a ceiling. */
  isRoof: boolean;
  /** Whether `resolveSurface` named any of it. */
  isNamedByApp: boolean;
  /** A place near its middle, with room to stand if any has. */
  spot: Spot;
  /** The metres from there up to a ceiling. */
  headroom: number;
}

const SAMPLES = { least: 3, most: 48, perSquareMetre: 3 };
/** Under `least` is the inside of something, or the underside of a table. Beyond `most` there is no ceiling. */
const HEADROOM_METRES = { least: 1.1, most: 12 };
/** A roof has a floor this far below it. */
const STOREY_METRES = { least: 1.8, most: 12 };
/** The cosine of 12°. A bridge or a terrace is more level. */
const PITCHED_RISE = 0.978;
const CLEAR_METRES = 0.03;
const ROOF_NAME = /\b(roofs?|roofing|ceilings?|dach|toit|techo|tejado)\b/;

/** The ground as the first follower finds it, whose up may be any way. */
export function footingOf({ actors, footing }: Engine): { footing: Footing; up: Vector3 } {
  const [first] = actors.keys();
  return { footing: first?.footing ?? footing, up: first?.frame?.up.clone() ?? new Vector3(0, 1, 0) };
}

function meanRiseOf(patch: SurfacePatch, up: Vector3): number {
  const triangle = new Triangle();
  let sum = 0;
  for (let number = 0; number < patch.corners.length; number++)
    sum += riseOf(readTriangle(patch, number, triangle), up) * triangle.getArea();
  return sum / patch.squareMetres;
}

/** Run it patiently. */
export function* measureStanding(patch: SurfacePatch, engine: Engine): Work<Standing> {
  const { part } = patch;
  const { footing, up } = footingOf(engine);
  const { sight } = engine.ground;
  const down = up.clone().negate();
  const count = Math.ceil(clamp(SAMPLES.perSquareMetre * patch.squareMetres, SAMPLES.least, SAMPLES.most));
  const spots = spreadSpots(patch, count, engine.setup.matrixOf);
  const mayBeRoof =
    patch.isFlipped ||
    meanRiseOf(patch, up) < PITCHED_RISE ||
    partNames(part.object, part.material).some((name) => ROOF_NAME.test(name));
  const stood: { spot: Spot; headroom: number }[] = [];
  let roofCount = 0;
  let isNamedByApp = false;

  for (const spot of hasFloor(part) ? spots : []) {
    yield;
    const point = positionOf(spot);
    const headroom =
      sight(point.clone().addScaledVector(up, CLEAR_METRES), up, HEADROOM_METRES.most)?.metres ?? Infinity;
    if (headroom < HEADROOM_METRES.least) continue;
    const below =
      mayBeRoof &&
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
    isNamedByApp ||= isHeard && hit?.source === 'app';
  }

  const candidates = stood.length > 0 ? stood : spots.map((spot) => ({ spot, headroom: Infinity }));
  const middle = candidates
    .reduce((sum, { spot }) => sum.add(spot.point), new Vector3())
    .divideScalar(candidates.length);
  candidates.sort((a, b) => a.spot.point.distanceTo(middle) - b.spot.point.distanceTo(middle));
  const each = patch.squareMetres / spots.length;
  return {
    ...candidates[0],
    squareMetres: each * stood.length,
    indoorSquareMetres: each * stood.filter(({ headroom }) => headroom < Infinity).length,
    isRoof: roofCount > stood.length || (patch.isFlipped && stood.length === 0),
    isNamedByApp,
  };
}
