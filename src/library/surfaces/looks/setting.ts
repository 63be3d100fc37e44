import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import type { Sight } from '../../ground/geometry/line.js';

export const SETTINGS = ['indoors', 'level', 'uneven', 'raised', 'bare'] as const;

/** How far a place is each kind of setting. They sum to 1. */
export type Setting = Record<(typeof SETTINGS)[number], number> & {
  /** From 0 to 1: how far it is level, with nothing lower around it, as water lies. */
  low: number;
};

const ROOF_METRES = 14;
const WALL = { metres: 10, height: 1.3, ways: 8 };
/** Where the ground around is felt for, and how far it must fall for a floor to be raised. */
const RING = { metres: [1.5, 4], ways: 6, rise: 1.5, depth: 6, drop: 0.45 };
/** A place with less headroom is under something, and says nothing of where feet go. */
const HEADROOM_METRES = 1;
const LIFT_METRES = 0.05;

const [from, way] = [new Vector3(), new Vector3()];
const DOWN = new Vector3(0, -1, 0);

function turn(at: number, ways: number, up: number): Vector3 {
  const angle = 0.3 + (2 * Math.PI * at) / ways;
  return way.set(Math.cos(angle), up, Math.sin(angle)).normalize();
}

const ramp = (value: number, low: number, high: number): number =>
  Math.min(1, Math.max(0, (value - low) / (high - low)));

/** Tilted by between 1 and 60 degrees, as built floors seldom are. */
const isSloping = ({ y }: Vec3): boolean => Math.abs(y) < 0.9998 && Math.abs(y) > 0.5;

export function isCovered(sight: Sight, point: Vector3): boolean {
  from.copy(point).y += LIFT_METRES;
  return sight(from, way.set(0, 1, 0), HEADROOM_METRES) !== undefined;
}

/** Looks around a place on a floor. Undefined if it is covered over. */
export function settingAt(sight: Sight, point: Vector3, normal: Vec3): Setting | undefined {
  from.copy(point).y += LIFT_METRES;
  const overhead = sight(from, way.set(0, 1, 0), ROOF_METRES)?.metres;
  if (overhead !== undefined && overhead < HEADROOM_METRES) return undefined;
  let roof = overhead === undefined ? 0 : 0.2;
  for (let at = 0; at < 4; at++) if (sight(from, turn(at, 4, 3), ROOF_METRES)) roof += 0.2;

  from.y += Math.min(WALL.height, (overhead ?? Infinity) - 0.2);
  let walls = 0;
  for (let at = 0; at < WALL.ways; at++) {
    const hit = sight(from, turn(at, WALL.ways, 0), WALL.metres);
    if (hit && Math.abs(hit.normal.y) < 0.03) walls += 1 / WALL.ways;
  }

  const top = from.y;
  const ring = { all: 0, sloping: 0, lower: 0, fallen: 0, empty: 0, other: 0 };
  for (const metres of RING.metres) {
    for (let at = 0; at < RING.ways; at++) {
      from.copy(point).addScaledVector(turn(at + metres, RING.ways, 0), metres).y = top;
      const hit = sight(from, DOWN, top - point.y + RING.depth);
      const drop = hit ? point.y - top + hit.metres : 0;
      ring.all++;
      if (!hit) ring.empty++;
      else if (isSloping(hit.normal)) ring.sloping++;
      if (drop > RING.drop) ring.fallen++;
      if (drop > 0.15) ring.lower++;
      if (Math.abs(drop) > 0.02) ring.other++;
    }
  }

  const slopes = isSloping(normal);
  const rough = slopes
    ? ramp(ring.sloping / ring.all, 0, 0.4)
    : 0.6 * ramp(ring.sloping / ring.all, 0.15, 0.5);
  // A tree is a roof with no walls, and many a room is modelled with no ceiling.
  const shelter = Math.max(ramp(roof, 0.4, 1), 0.8 * ramp(walls, 0.15, 0.6));
  const indoors = shelter * (1 - (slopes ? 0.9 : 1 - walls) * rough);
  const uneven = slopes ? (1 - indoors) * rough : 0;
  const rest = 1 - indoors - uneven;
  const raised = rest * ramp(ring.fallen / ring.all, 0.15, 0.5);
  const isBare = roof === 0 && walls === 0 && ring.other === 0 && !slopes;
  const flatland = (rest - raised) * (slopes ? 0 : rough);
  const open = rest - raised - flatland;
  return {
    indoors,
    uneven: uneven + flatland,
    raised,
    level: isBare ? 0 : open,
    bare: isBare ? open : 0,
    low: ramp(normal.y, 0.94, 0.995) * (1 - ramp(ring.lower / ring.all, 0.1, 0.5)),
  };
}

export const UNKNOWN_SETTING: Setting = { indoors: 0, level: 0, uneven: 0, raised: 0, bare: 1, low: 0.5 };

export function meanSetting(settings: readonly Setting[]): Setting {
  const mean = { ...UNKNOWN_SETTING };
  if (settings.length === 0) return mean;
  for (const key of [...SETTINGS, 'low'] as const)
    mean[key] = settings.reduce((sum, setting) => sum + setting[key], 0) / settings.length;
  return mean;
}
