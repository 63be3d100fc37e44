import { suggest } from '../core/files/suggest.js';
import type { ClipSource } from './bank/clip-load.js';
import type { StepSounds } from './bank/step-sounds.js';
import { createUrlClips } from './bank/url-clips.js';
import type { Clip } from './howler/clip.js';
import type { Catalogue, PlayableSound } from './mixer/sound-player.js';

const ADDRESS_MARKS = /[./:]/;

/** The bank's sounds by name, and anything else by address. The bank keeps its own clips. */
export function createCatalogue(
  sounds: StepSounds<Clip>,
  files: ClipSource<Clip>,
): Catalogue & { dispose(): void } {
  const clips = createUrlClips({
    ...files,
    async load(name) {
      if (ADDRESS_MARKS.test(name)) return files.load(name);
      const known = Object.keys(sounds.bank.sounds ?? {});
      throw new Error(
        `The bank has no sound named "${name}". ${known.length ? suggest(name, known) : ''}`.trim(),
      );
    },
  });
  function draw(name: string): PlayableSound | undefined {
    if (sounds.has(name)) return sounds.chooseNamed(name);
    const clip = clips.get(name);
    return clip && { layers: [{ clip, rate: 1, gain: 1, delay: 0 }] };
  }
  return {
    draw,
    load: (name) => (sounds.has(name) ? sounds.whenPlayable(name) : clips.load(name).tried),
    whenArrived: (name) => (sounds.has(name) ? sounds.whenArrived(name) : clips.load(name).settled),
    evict: clips.evict,
    dispose: clips.dispose,
  };
}
