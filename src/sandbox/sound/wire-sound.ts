import type { Footstep } from '../../library/entries/index.js';
import {
  type BankSource,
  createAudioOutput,
  internalsOf,
  type OpenAudio,
  openAudio,
  retries,
} from '../../library/entries/internal.js';
import { namesFile } from '../level/build/emitters.js';
import type { LoadedPlace } from '../places/places.js';
import { followBank } from '../project/follow-bank.js';
import { resolveEmitters } from '../project/memory-emitters.js';
import type { Deps } from '../shell/context.js';
import { pool } from '../shell/pool.js';
import { claimPlayback } from './audio-session.js';
import { extendBank } from './extend-bank.js';
import { lookedSurfaces, possibleLooks } from './looked-surfaces.js';
import { nearestSurfaces } from './nearest-surfaces.js';
import { followVolumes } from './volumes.js';
import { startEmitters } from './wire-emitters.js';

/** What is loaded before anyone has walked: two walk clips each of the nearest surfaces. */
const CLIPS_BEFORE_FIRST_STEP = 24;
/** The bank's ambience is fetched after the first step, or once the player has stood this long. */
const AMBIENCE_WAIT_SECONDS = 1.5;

/** The same step on bare `surface`. */
function onlyOn(surface: string, { blend, depth, bed, rustle, wet, ...step }: Footstep): Footstep {
  return { ...step, surface };
}

/** Opens the mixer, and gives it each level's engine, rooms and emitters. Either may be ready first. */
export function wireSound(
  sandbox: Deps<'loop' | 'session' | 'places' | 'project' | 'settings' | 'sound' | 'screen' | 'notices'>,
): void {
  const { loop, session, places, project, screen, notices, settings, sound } = sandbox;
  let hasStepped = false;
  let refreshed: Promise<boolean> | undefined;
  let stopEmitters: (() => void) | undefined;

  function connect(opened: OpenAudio, nextSource: () => BankSource): void {
    const { audio, change } = opened;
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

    async function follow(what: 'level' | 'bank'): Promise<void> {
      if (what === 'bank') {
        refreshed = change(nextSource());
        await refreshed;
      }
      await preload(opened);
    }
    const stopWaiting = audio.on('step', () => {
      stopWaiting();
      hasStepped = true;
      preload(opened).catch(notices.error);
    });
    for (const key of ['footwear', 'weight'] as const) settings.on(key, () => renderAhead(opened));
    project.on('change', (what) => void follow(what).catch(notices.error));
    // A draft changes as fast as a slider moves, too fast to search the level for its surfaces each time.
    sound.on('extend', ({ isDraft }) => {
      const changed = isDraft ? change(nextSource()) : follow('bank');
      changed.catch(notices.error);
    });
    // The bank may have been edited while the first clip loaded.
    follow('bank').catch(notices.error);
    places.on('enter', (place) => void enter(place, opened).catch(notices.error));
    if (places.current) enter(places.current, opened).catch(notices.error);
  }

  async function preload(opened: OpenAudio): Promise<void> {
    const { audio, preloadFirst } = opened;
    const place = places.current;
    if (!place) return;
    const named = nearestSurfaces(place.level, place.walker.position);
    const surfaces = [...new Set([...(await lookedSurfaces(place)), ...named])];
    const loading = hasStepped
      ? audio.preload(new Set([...surfaces, ...possibleLooks(place)]))
      : preloadFirst(surfaces, CLIPS_BEFORE_FIRST_STEP);
    renderAhead(opened);
    await loading;
  }

  /** The last wearer named is rendered first. Other walkers wait for the first step. */
  function renderAhead({ audio }: OpenAudio): void {
    const others = hasStepped ? (places.current?.crowd.patrols ?? []).map(({ walker }) => walker) : [];
    for (const { footwear, weight } of [...others, settings.values]) {
      audio.preload([], { footwear, weight }).catch(notices.error);
    }
  }

  /** Resolves when a download can no longer hold up the first step. */
  async function stepsFirst({ preloadFirst }: OpenAudio, { level, walker }: LoadedPlace): Promise<void> {
    await preloadFirst(nearestSurfaces(level, walker.position), CLIPS_BEFORE_FIRST_STEP);
    await new Promise<void>((resolve) => {
      const remove = loop.add({
        name: 'ambience wait',
        tick() {
          if (!hasStepped && (places.current?.world.time ?? 0) < AMBIENCE_WAIT_SECONDS) return;
          remove();
          resolve();
        },
      });
    });
  }

  async function enter(place: LoadedPlace, opened: OpenAudio): Promise<void> {
    const { audio, has } = opened;
    const { document, level, world } = place;
    audio.acoustics = world.acoustics;
    const output = createAudioOutput(opened, { isShared: true });
    internalsOf(world).engine.output = {
      ...output,
      play: (step, own) => output.play(sound.trial && own !== false ? onlyOn(sound.trial, step) : step, own),
    };
    stopEmitters?.();
    stopEmitters = undefined;
    // An emitter may name a sound in the level's own bank.
    await project.settled();
    await refreshed;
    const usesBank = level.emitters.some((emitter) => !namesFile(emitter.sound));
    if (usesBank && !hasStepped && places.current === place) await stepsFirst(opened, place);
    if (places.current !== place) return;
    const held = document.files && resolveEmitters(level.emitters, document.files, has);
    for (const warning of held?.warnings ?? []) notices.warn(warning);
    const stop = startEmitters({ world, level: held ?? level }, audio, loop);
    stopEmitters = (): void => {
      stop();
      held?.release();
    };
  }

  function parentOf(surface: string): string | undefined {
    return places.current && internalsOf(places.current.world).engine.resolver.lineage(surface)[1];
  }

  claimPlayback(navigator);
  project.banks
    .then((store) => extendBank(followBank(store, pool), () => sound.extension))
    .then(async (nextSource) => {
      const open = (): Promise<OpenAudio> =>
        openAudio(async () => nextSource(), { parentOf, warnsOfOutage: false });
      connect(await retries.keepTrying(open), nextSource);
    })
    .catch(notices.error);
}
