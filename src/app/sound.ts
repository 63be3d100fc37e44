import { clipPaths } from '../audio/bank-clips.js';
import { type OpenAudio, openAudio } from '../audio/create-audio.js';
import type { FootstepAudio } from '../audio/index.js';
import { nearestSurfaces } from '../level/nearest-surfaces.js';
import { createSurfaceTable } from '../surfaces/table.js';
import type { Sandbox } from './context.js';
import { startEmitters } from './emitters.js';
import type { Place } from './places.js';
import { followVolumes } from './volumes.js';

/** Opens the mixer, and gives it each level's steps, rooms and emitters. Either may be ready first. */
export function wireSound({
  loop,
  session,
  places,
  project,
  screen,
  notices,
  settings,
  sound,
}: Sandbox): void {
  let table = createSurfaceTable();
  let stopEmitters: (() => void) | undefined;

  async function connect({ audio, refresh }: OpenAudio): Promise<void> {
    const store = await project.banks;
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

    let { bank, clips } = store;
    async function follow(what: 'level' | 'bank'): Promise<void> {
      if (what === 'bank') {
        const hasNewBytes = clipPaths(bank).some((path) => clips.get(path) !== store.clips.get(path));
        ({ bank, clips } = store);
        await refresh(hasNewBytes);
      }
      await preload(audio);
    }
    project.on('change', (what) => void follow(what).catch(notices.error));
    // The bank may have been edited while the first clip loaded.
    await follow('bank');
  }

  async function preload(audio: FootstepAudio): Promise<void> {
    if (!places.current) return;
    const { level, walker } = places.current;
    table = createSurfaceTable(level.surfaces);
    await audio.preload(nearestSurfaces(level, walker.position));
  }

  function enter(place: Place, audio: FootstepAudio): void {
    const { world, walker } = place;
    audio.acoustics = world.acoustics;
    walker.on('footstep', (step) => audio.playStep(step));
    stopEmitters?.();
    stopEmitters = startEmitters(place, audio, loop);
  }

  const parentOf = (surface: string): string | undefined => table.lineage(surface)[1];
  openAudio(() => project.banks, { parentOf })
    .then(connect)
    .catch(notices.error);
}
