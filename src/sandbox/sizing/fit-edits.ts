import { MathUtils, Vector3 } from 'three';
import type { Vec3 } from '../../library/entries/index.js';
import { FAR_FROM_ORIGIN } from '../level/fit/size/place-model.js';
import type { Fit } from '../level/format/fit.js';
import type { LevelFile } from '../level/format/schema.js';
import type { LoadedPlace } from '../places/places.js';
import { frameOf, isOnModel, spotOn } from './model-frame.js';

type Start = NonNullable<LevelFile['spawn']>;

/** Rebuilds the level around the player with these keys changed. Gives the new place, unless it was left. */
export type Rebuild = (keys: Pick<LevelFile, 'scale' | 'up' | 'spawn'>) => Promise<LoadedPlace | undefined>;

/** A start this near to its spot is not worth another build. */
const SAME_METRES = 0.005;
/** A model may be shrunk a thousandfold and back, which must not move its start. */
const DECIMALS = 7;

function startAt({ x, y, z }: Vec3, yaw: number | undefined): Start {
  const round = (value: number): number => Number(value.toFixed(DECIMALS));
  return { position: [round(x), round(y), round(z)], yaw };
}

const pointOf = ({ position }: Start): Vector3 => new Vector3(...position);

/** A start in the level file turns guessing off, so the guessed fit is written with it. */
const statedFit = ({ level }: LoadedPlace): Partial<Fit> => (level.model ? level.fit : {});

/** Sets the start, facing `yaw` radians. */
export async function setStart(place: LoadedPlace, rebuild: Rebuild, feet: Vec3, yaw: number): Promise<void> {
  const degrees = Math.round(MathUtils.radToDeg(Math.atan2(Math.sin(yaw), Math.cos(yaw))));
  await rebuild({ ...statedFit(place), spawn: startAt(feet, degrees) });
}

/** Goes back to the start that the level file states, wherever its spot is now, or else to the guess. */
export async function resetStart(place: LoadedPlace, rebuild: Rebuild): Promise<void> {
  const { spawn, scale = 1, up = 'y' } = place.document.original;
  const then = frameOf(place, { scale, up });
  const now = frameOf(place);
  const moved = spawn && !now.equals(then) && pointOf(spawn).applyMatrix4(then.invert()).applyMatrix4(now);
  await rebuild({ spawn: moved && isOnModel(place, moved) ? startAt(moved, spawn.yaw) : spawn });
}

/** Gives the model a fit, or without one that of its level file or the guess. A stated start keeps its spot. */
export async function setFit(place: LoadedPlace, rebuild: Rebuild, fit?: Fit): Promise<void> {
  const { original, file } = place.document;
  const start = file.spawn;
  const spot = start && spotOn(place, pointOf(start));
  const startIn = (built: LoadedPlace, to?: Fit): Start | undefined =>
    spot ? startAt(spot.clone().applyMatrix4(frameOf(built, to)), start.yaw) : start;

  const estimate = fit && startIn(place, fit);
  // A start at the origin asks for a far-off model to be brought there.
  const isFar = spot && estimate && pointOf(estimate).length() > FAR_FROM_ORIGIN;
  const built = await rebuild(
    fit
      ? { ...fit, spawn: isFar ? startAt(new Vector3(), start.yaw) : estimate }
      : { scale: original.scale, up: original.up, spawn: spot ? original.spawn : start },
  );
  // Only a build tells what the guess is, and where a far-off model was brought to.
  const due = built && startIn(built);
  if (!built || !due) return;
  const { spawn } = built.document.file;
  const isThere = spawn && spawn.yaw === due.yaw && pointOf(spawn).distanceTo(pointOf(due)) < SAME_METRES;
  if (!isThere) await rebuild({ ...statedFit(built), spawn: due });
}
