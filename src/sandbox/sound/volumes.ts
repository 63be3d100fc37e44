import type { FootstepAudio } from '../../library/entries/audio.js';
import { BUS_NAMES } from '../../library/entries/internal.js';
import type { Settings } from '../settings/settings.js';

/** Keeps each bus at the volume and mute of its settings, and the rooms at theirs. */
export function followVolumes(audio: FootstepAudio, settings: Settings): void {
  const { buses } = audio;
  const applyRooms = (): void => {
    audio.roomAmount = settings.values.roomAmount;
  };
  applyRooms();
  settings.on('roomAmount', applyRooms);
  for (const name of BUS_NAMES) {
    const apply = (): void => {
      // Squared, so that the slider's travel is nearer to even in loudness.
      buses[name].volume = settings.values[`${name}Volume`] ** 2;
      buses[name].muted = settings.values[`${name}Muted`];
    };
    apply();
    settings.on(`${name}Volume`, apply);
    settings.on(`${name}Muted`, apply);
  }
}
