import type { FootstepAudio } from '../../library/entries/audio.js';
import { createPathFollower } from '../level/format/path.js';
import type { FrameLoop } from '../loop/loop.js';
import { ORDER } from '../loop/order.js';
import type { LoadedPlace } from '../places/places.js';

/** Sounds a place's emitters and moves them along their paths. Returns the function that stops them. */
export function startEmitters(
  { level, world }: { level: Pick<LoadedPlace['level'], 'emitters'>; world: LoadedPlace['world'] },
  audio: FootstepAudio,
  loop: FrameLoop,
): () => void {
  const playing = level.emitters.map(({ sound, volume, bus, position, path }) => {
    const follower = path && createPathFollower(path);
    follower?.seek(world.time);
    const place = { position: follower?.position ?? position, velocity: follower?.velocity };
    return { follower, handle: audio.play(sound, { loop: true, volume, bus, ...place }) };
  });
  return loop.add({
    name: 'emitters',
    priority: ORDER.emitters,
    frame() {
      for (let i = 0; i < playing.length; i++) {
        const { follower, handle } = playing[i];
        if (!follower) continue;
        follower.seek(world.time);
        handle.setPosition(follower.position, follower.velocity);
      }
    },
    dispose() {
      for (const { handle } of playing) handle.stop();
    },
  });
}
