import { Vector3 } from 'three';
import { applyFit, type Fit } from '../level/format/fit.js';
import type { LoadedPlace } from '../places/places.js';
import { isOnModel } from './model-frame.js';

/**
 * Draws the model with another fit, or without one as it was built. The colliders stay as they are, and so
 * does the player: the picture shifts instead, to keep the same spot of the model under their feet.
 */
export function preview(place: LoadedPlace, fit?: Fit): void {
  const { level, walker } = place;
  const { model, root } = level;
  if (!model) return;
  const feet = new Vector3().copy(walker.position);
  const spot = model.worldToLocal(feet.clone());
  applyFit(model, fit ?? level.fit);
  model.position.copy(level.origin);
  root.position.setScalar(0);
  if (fit && isOnModel(place, feet)) root.position.subVectors(feet, model.localToWorld(spot));
  root.updateMatrixWorld(true);
}
