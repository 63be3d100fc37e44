import { unknownSurface } from '../core/files/unknown-surface.js';
import { foldName } from '../core/fold-name.js';
import type { Footstep } from '../surfaces/footstep.js';
import { SURFACES } from '../surfaces/names.js';
import { layersOf } from './bank/step-layers.js';
import type { StepSounds } from './bank/step-sounds.js';
import type { AudioEvents } from './footstep-audio.js';
import type { Clip } from './howler/clip.js';
import type { Mixer } from './mixer/mixer.js';
import type { Source, UnpausedPeriod } from './mixer/sound.js';
import { completeStep, sourceOf } from './mixer/step-source.js';
import type { StepInput, StepOptions } from './play-options.js';
import type { WearerVariants } from './rendering/variants.js';

/** A step waits this long for its own surface. Any later, it would be taken for the next. */
const LOAD_WAIT_MS = 300;

export interface StepPlayer {
  play(step: StepInput, options?: StepOptions): void;
}

/** Sounds steps. The first one heard is never a stand-in: that is the one by which an app is judged. */
export function createStepPlayer(
  sounds: StepSounds<Clip>,
  mixer: Pick<Mixer, 'ears' | 'hasVoiceFor' | 'play'>,
  unpausedPeriod: UnpausedPeriod,
  onStep: (played: AudioEvents['step']) => void,
  warn: (message: string) => void,
  variants?: WearerVariants<Clip>,
  signal?: AbortSignal,
): StepPlayer {
  const unknown = new Set<string>();
  const timers = new Set<ReturnType<typeof setTimeout>>();
  let hasSounded = false;
  signal?.addEventListener('abort', () => timers.forEach(clearTimeout));

  function checkSurface(surface: string): void {
    if (sounds.knows(surface) || unknown.has(foldName(surface))) return;
    unknown.add(foldName(surface));
    warn(unknownSurface(surface, [...new Set([...Object.keys(sounds.bank.surfaces), ...SURFACES])]));
  }

  function playLayers(step: Footstep, source: Source): void {
    const layers = layersOf(step, sounds);
    if (layers.length === 0) return;
    variants?.swap(step, layers);
    for (const layer of layers) mixer.play(source, layer);
    hasSounded = true;
    // Only now, so that nothing is fetched ahead of the first step.
    variants?.want(step);
    onStep({ step, clip: layers[0].variant });
  }

  async function playWhenLoaded(step: Footstep, source: Source): Promise<void> {
    const periodAtRequest = unpausedPeriod();
    const timer = await new Promise<ReturnType<typeof setTimeout>>((resolve) => {
      const end = (): void => resolve(waiting);
      const waiting = setTimeout(end, LOAD_WAIT_MS);
      timers.add(waiting);
      void sounds.whenReady(step.surface, step.kind, step.footwear).then(end);
    });
    clearTimeout(timer);
    timers.delete(timer);
    if (unpausedPeriod() !== periodAtRequest || !mixer.hasVoiceFor(source)) return;
    if (hasSounded || sounds.prepare(step.surface, step.kind, step.footwear)) playLayers(step, source);
  }

  return {
    play(given, options) {
      const step = completeStep(given, mixer.ears);
      checkSurface(step.surface);
      const source = sourceOf(step, mixer.ears, options);
      if (!mixer.hasVoiceFor(source)) return;
      // Even a dropped step asks for its clips, so that they are there when audio is unlocked.
      const isReady = sounds.prepare(step.surface, step.kind, step.footwear);
      if (!unpausedPeriod()) return variants?.want(step);
      if (isReady) playLayers(step, source);
      else void playWhenLoaded(step, source);
    },
  };
}
