import { type Acoustics, type ReverbPreset, untaggedWeight } from '../../acoustics/acoustics.js';
import { lerp, type Vec3 } from '../../core/math.js';
import type { Buses } from './buses.js';
import type { GuessedRooms } from './guessed-rooms.js';
import type { Sends } from './sends.js';
import { distanceGain, RANK, type Source } from './sound.js';

/** Decides where sounds go, by the rooms that hold them. */
export interface Router {
  acoustics: Acoustics | undefined;
  /** A gain on the sound of untagged rooms. */
  roomAmount: number;
  /**
   * Adds a source's routes: `panned` from after its panner and `unpanned` from before it. Returns how
   * occluded it is, 0 to 1.
   */
  route(source: Source, panned: Sends, unpanned: Sends): number;
}

/** How much of `point` is in each kind of room. */
function reverbWeightsAt(acoustics: Acoustics, point: Vec3): Record<ReverbPreset, number> {
  const weights = { room: 0, hall: 0, cave: 0, tunnel: 0 };
  const { count, rooms } = acoustics.roomsAt(point);
  for (const { reverb, weight } of rooms.slice(0, count)) if (reverb) weights[reverb] += weight;
  return weights;
}

export function createRouter(buses: Pick<Buses, 'dry' | 'wet'>, ears: Vec3, guessed?: GuessedRooms): Router {
  const router: Router = {
    acoustics: undefined,
    roomAmount: 1,
    route(source, panned, unpanned) {
      const { position } = source;
      const { acoustics } = router;
      if (!acoustics || !position) {
        panned.add(buses.dry(source.bus), 1);
        return 0;
      }
      const attenuation = distanceGain(source, ears);
      const around = attenuation < 1 ? reverbWeightsAt(acoustics, ears) : undefined;
      const mix = acoustics.roomsAt(position);
      let undiverted = 1;
      for (const { bus, reverb, amount, uniformity, weight } of mix.rooms.slice(0, mix.count)) {
        if (bus) {
          panned.add(buses.dry(bus), weight);
          undiverted -= weight;
        }
        if (!reverb) continue;
        const wet = buses.wet(bus ?? source.bus, reverb);
        panned.add(wet, weight * amount * (1 - uniformity));
        // A room is evenly filled only for those in it. From outside, its reverb fades with distance.
        unpanned.add(wet, weight * amount * uniformity * lerp(attenuation, 1, around?.[reverb] ?? 1));
      }
      panned.add(buses.dry(source.bus), undiverted);
      const gain = router.roomAmount * untaggedWeight(mix);
      const occlusion = source.rank === RANK.ownStep ? 0 : acoustics.occlusion(position, ears);
      if (gain > 0) guessed?.sound?.route(source, gain, occlusion, panned, unpanned);
      return occlusion;
    },
  };
  return router;
}
