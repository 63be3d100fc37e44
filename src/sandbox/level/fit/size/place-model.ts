import { type Object3D, Vector3 } from 'three';
import type { Level } from '../../build/build-level.js';
import { applyFit } from '../../format/fit.js';
import type { LevelFile } from '../../format/schema.js';
import { tagAnimatedBodies } from '../../gltf/animation/animated-bodies.js';
import { type Extent, measureModel, prepareSky } from '../extent.js';

/** Past this many metres, single precision begins to shake the picture and the walker. */
export const FAR_FROM_ORIGIN = 5000;

const PLACED_KEYS = ['primitives', 'areas', 'props', 'emitters', 'walkers', 'targets', 'refills'] as const;

export interface PlacedModel {
  /** Before any move to the origin. */
  extent: Extent;
  /** Call before placing the model again. */
  undo(): void;
}

/** Whether the file puts anything but a spawn against the model, which must then stay as it is. */
export const placesThings = (file: LevelFile): boolean =>
  Boolean(file.terrain) || PLACED_KEYS.some((key) => file[key]?.length);

/** Gives the model the level's fit, opens its sky, and brings it to the origin if it is far off. */
export function placeModel(level: Level, file: LevelFile, model: Object3D): PlacedModel {
  applyFit(model, level.fit);
  const extent = measureModel(model);
  const closeSkies = extent.skies.map(prepareSky);
  const untag = tagAnimatedBodies(model);
  const centre = extent.ground.getCenter(new Vector3());
  const reach = 2 * extent.ground.getSize(new Vector3()).length();
  // A spawn tells where it was taken: beside the far-off model, or after the model was moved.
  const spawn = new Vector3(...(file.spawn?.position ?? []));
  const isWanted = !placesThings(file) && spawn.length() < spawn.distanceTo(centre);
  if (isWanted && centre.length() > Math.max(FAR_FROM_ORIGIN, reach)) {
    model.position.sub(centre.setY(extent.ground.min.y).round());
  }
  level.origin.copy(model.position);
  level.root.updateMatrixWorld(true);
  return {
    extent,
    undo() {
      untag();
      for (const close of closeSkies) close();
    },
  };
}
