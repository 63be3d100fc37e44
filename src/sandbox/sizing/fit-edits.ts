import { MathUtils, Vector3 } from 'three';
import type { Vec3 } from '../../library/entries/index.js';
import { wrapAngle } from '../../library/entries/internal.js';
import { FAR_FROM_ORIGIN } from '../level/fit/size/place-model.js';
import type { Fit } from '../level/format/fit.js';
import type { LevelFile } from '../level/format/schema.js';
import type { LoadedPlace } from '../places/places.js';
import { isSameJson } from '../storage/entry.js';
import { frameOf, spotOn } from './model-frame.js';

type Start = NonNullable<LevelFile['spawn']>;

/** The keys of a level file to change. */
export type FitKeys = Pick<LevelFile, 'scale' | 'up' | 'spawn'>;

/** A start in the model's own coordinates, where it stays at any fit. */
export interface StartSpot {
  point: Vector3;
  /** Degrees. */
  yaw: number | undefined;
}

/** A start this near to its spot is not worth another build. */
const SAME_METRES = 0.005;
/** A model may be shrunk a thousandfold and back, which must not move its start. */
const DECIMALS = 7;

export function startAt({ x, y, z }: Vec3, yaw: number | undefined): Start {
  const round = (value: number): number => Number(value.toFixed(DECIMALS));
  return { position: [round(x), round(y), round(z)], yaw };
}

const pointOf = ({ position }: Start): Vector3 => new Vector3(...position);

export const degreesOf = (radians: number): number => Math.round(MathUtils.radToDeg(wrapAngle(radians)));

/** Where the start of `file` is on the model. Undefined if it states none, or one on other ground. */
export function startSpotOf(
  place: LoadedPlace,
  { spawn, scale = 1, up = 'y' }: LevelFile,
): StartSpot | undefined {
  if (!spawn) return undefined;
  const { fit } = place.level;
  const point = pointOf(spawn);
  // The file may have another fit than the one that is built.
  if (scale !== fit.scale || up !== fit.up) {
    point.applyMatrix4(frameOf(place, { scale, up }).invert()).applyMatrix4(frameOf(place));
  }
  const spot = spotOn(place, point);
  return spot && { point: spot, yaw: spawn.yaw };
}

const startIn = (place: LoadedPlace, { point, yaw }: StartSpot, fit?: Fit): Start =>
  startAt(point.clone().applyMatrix4(frameOf(place, fit)), yaw);

/** Gives the model a fit, with the start on its spot. */
export function fitKeys(place: LoadedPlace, fit: Fit, spot: StartSpot | undefined): FitKeys {
  if (!spot) return fit;
  const estimate = startIn(place, spot, isSameJson(fit, place.level.fit) ? undefined : fit);
  // A start at the origin asks for a far-off model to be brought there.
  const isFar = pointOf(estimate).length() > FAR_FROM_ORIGIN;
  return { ...fit, spawn: isFar ? startAt(new Vector3(), spot.yaw) : estimate };
}

/** Gives the model the fit of its level file, or else the guess. */
export function originalFitKeys(
  { document: { original } }: LoadedPlace,
  spot: StartSpot | undefined,
): FitKeys {
  return { scale: original.scale, up: original.up, ...(spot && { spawn: original.spawn }) };
}

/** Whether only a build can tell if `keys` put the start on its spot. */
export function mayNeedCorrection(
  place: LoadedPlace,
  { scale, up, spawn }: FitKeys,
  spot: StartSpot,
): boolean {
  if (!scale || !up || !spawn || place.level.origin.length() > 0) return true;
  return pointOf(spawn).distanceTo(pointOf(startIn(place, spot, { scale, up }))) >= SAME_METRES;
}

/**
 * What puts the start on its spot, if it is not there. Only a build tells what the guess is, and where a far-off model was
 * brought to. A stated start turns guessing off, so the fit is written with it.
 */
export function correctionKeys(built: LoadedPlace, spot: StartSpot): FitKeys | undefined {
  const due = startIn(built, spot);
  const { spawn } = built.document.file;
  const isThere = spawn && spawn.yaw === due.yaw && pointOf(spawn).distanceTo(pointOf(due)) < SAME_METRES;
  return isThere ? undefined : { ...built.level.fit, spawn: due };
}
