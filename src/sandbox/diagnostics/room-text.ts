import type { SceneAcoustics, Vec3 } from '../../library/entries/index.js';
import {
  estimateCacheOf,
  PRESET_SECONDS,
  ROOM_ESTIMATE_RAYS,
  untaggedWeight,
} from '../../library/entries/internal.js';

/** A few at each readout, so that walking with the editor open drops no frame. */
const RAYS_AT_ONCE = 32;
const SLACK_METRES = 0.3;
const DRY_SECONDS = 0.05;
/** A cube's side over its mean free path. */
const SIDE_PER_PATH = 1.5;

/** The decay and size of the room at `point`, in a few words. */
export function describeRoom(acoustics: SceneAcoustics, point: Vec3): string {
  const mix = acoustics.roomsAt(point);
  const estimates = estimateCacheOf.get(acoustics)?.();
  const estimate = estimates?.near(point, SLACK_METRES);
  for (let left = RAYS_AT_ONCE; estimate && estimate.rayCount < ROOM_ESTIMATE_RAYS && left > 0; left--)
    estimate.traceRay();
  const [seconds, metres] = [
    estimate?.properties.decay[1] ?? 0,
    SIDE_PER_PATH * (estimate?.properties.meanFreePath ?? 0),
  ];
  const size = `about ${metres.toFixed(metres < 10 ? 1 : 0)} m across`;
  if (untaggedWeight(mix) > 0.5)
    return seconds < DRY_SECONDS ? 'open air' : `${seconds.toFixed(1)} s decay, ${size}`;
  const reverb = mix.rooms.slice(0, mix.count).find((room) => room.reverb || !room.bus)?.reverb;
  if (!reverb) return 'tagged dry';
  return `${PRESET_SECONDS[reverb]} s decay, tagged ${reverb}${seconds < DRY_SECONDS ? '' : `, ${size}`}`;
}
