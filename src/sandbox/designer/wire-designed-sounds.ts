import { createRenderer } from '../../library/entries/internal.js';
import type { Deps } from '../shell/context.js';
import { pool } from '../shell/pool.js';
import type { SoundService } from '../sound/sound-service.js';
import { createDesignedSounds, type DesignedSounds } from './designed-sounds.js';

/** Either a level or the designer may ask first. */
const opened = new WeakMap<SoundService, DesignedSounds>();

/** Keeps the designs of the current level in the mixer's bank. */
export function openDesignedSounds({ project, sound }: Deps<'project' | 'sound'>): DesignedSounds {
  const known = opened.get(sound);
  if (known) return known;
  const render = createRenderer(pool);
  const sounds: DesignedSounds = createDesignedSounds(render, (isDraft) => sound.extend(sounds, isDraft));
  const follow = (): void => sounds.setDesigns(project.level?.designs ?? {});
  opened.set(sound, sounds);
  project.on('change', follow);
  follow();
  return sounds;
}
