import { createAudio, type FootstepAudio } from '../audio/index.js';
import { nearestSurfaces } from '../level/nearest-surfaces.js';
import { createSurfaceTable } from '../surfaces/table.js';
import type { Sandbox } from './context.js';
import { startEmitters } from './emitters.js';
import type { Place } from './places.js';
import { followVolumes } from './volumes.js';

/** Opens the mixer, and gives it each level's steps, rooms and emitters. Either may be ready first. */
export function wireSound({ loop, session, places, screen, notices, settings, sound }: Sandbox): void {
  let table = createSurfaceTable();
  let stopEmitters: (() => void) | undefined;

  function connect(audio: FootstepAudio): void {
    sound.audio = audio;
    audio.paused = session.paused;
    audio.on('warning', notices.warn);
    followVolumes(audio, settings);
    session.on('pause', (paused) => {
      audio.paused = paused;
    });
    // A start from a gamepad comes with no DOM event to unlock on.
    screen.on('start', audio.unlock);
    const unlockOnSelect = (): void => session.session?.addEventListener('select', audio.unlock);
    unlockOnSelect();
    session.on('start', unlockOnSelect);
    if (places.current) enter(places.current, audio);
    places.on('enter', (place) => enter(place, audio));
  }

  function enter(place: Place, audio: FootstepAudio): void {
    const { level, world, walker } = place;
    table = createSurfaceTable(level.surfaces);
    audio.acoustics = world.acoustics;
    walker.on('footstep', (step) => audio.playStep(step));
    stopEmitters?.();
    stopEmitters = startEmitters(place, audio, loop);
    audio.preload(nearestSurfaces(level, walker.position)).catch(notices.error);
  }

  const parentOf = (surface: string): string | undefined => table.lineage(surface)[1];
  createAudio({ bank: 'sounds/bank.json', parentOf }).then(connect).catch(notices.error);
}
