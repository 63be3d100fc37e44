import { type AudioListener, type Object3D, Vector3 } from 'three';
import type { Acoustics } from '../acoustics/acoustics.js';
import type { FootstepAudio } from '../audio/footstep-audio.js';
import { type OpenAudio, openAudio } from '../audio/open-audio.js';
import { openBank } from '../audio/open-bank.js';
import type { Quat, Vec3 } from '../core/math.js';
import { nextTask } from '../core/slices.js';
import type { Outfit } from './footing/outfit.js';
import { changeStep } from './footing/publish-step.js';
import { audioIn } from './in-units.js';
import type { Footstep, FootstepsOptions } from './options.js';

/** The mixer of a `Footsteps`, with its ears and the clips that it fetches ahead. */
export interface AudioOutput {
  /** In the app's units, as steps are. Other points are in metres. */
  readonly audio: FootstepAudio;
  /** `up` is that of a walker who has their own. */
  play(step: Footstep, own: boolean | undefined, up?: Vec3): void;
  listenFrom(position: Vec3, orientation: Quat): void;
  /** Why no step would be heard now, if none would. */
  whySilent(): string | undefined;
  /** Whether steps at `point` would be heard well enough to fetch their clips beforehand. */
  isNear(point: Vec3): boolean;
  /** Someone may soon step on this. */
  expect(surface: string): void;
  /** Renders a wearer's steps ahead, on whatever surfaces come to be expected. */
  expectWearer(outfit: Outfit): void;
  dispose(): void;
}

/** The mixer takes up to be y, so on a wall or a ceiling a step's sound starts this far out of it. */
const OFF_FLOOR_METRES = 0.1;
const NEAR_METRES = 30;
/** Until a step has sounded, only the walking clips of the nearest few surfaces are fetched. */
const FIRST = { surfaces: 3, clips: 8 };

/** Starting downloads takes a millisecond, which the frame can do without. */
const later = (load: () => Promise<void>): void => void nextTask().then(load);

const isAudioListener = (object: Object3D): object is AudioListener => object.type === 'AudioListener';

/** Opens a mixer for one `Footsteps`. */
export async function openAudioOutput(
  { listener, destination, bank, render, unitsPerMeter }: FootstepsOptions,
  acoustics: Acoustics,
  parentOf: (surface: string) => string | undefined,
): Promise<AudioOutput> {
  const options = {
    destination: destination ?? (listener && [listener, ...listener.children].find(isAudioListener)),
    acoustics,
    parentOf,
    lazy: true,
  };
  return createAudioOutput(await openAudio(() => openBank(bank, render), options), {
    isShared: false,
    unitsPerMeter,
  });
}

/** @param isShared whether the mixer outlasts this output. Its owner then moves its ears and disposes of it */
export function createAudioOutput(
  { audio: inMetres, preloadFirst, whySilent }: OpenAudio,
  { isShared, unitsPerMeter = 1 }: { isShared: boolean; unitsPerMeter?: number },
): AudioOutput {
  const audio = audioIn(unitsPerMeter, inMetres);
  const ears = new Vector3();
  const expected = new Set<string>();
  let hasSounded = false;
  const stopWaiting = audio.on('step', () => {
    stopWaiting();
    hasSounded = true;
    later(() => audio.preload(expected));
  });
  return {
    audio,
    whySilent,
    play(step, own, up) {
      const position =
        up && new Vector3().copy(step.position).addScaledVector(up, OFF_FLOOR_METRES * unitsPerMeter);
      audio.playStep(position ? changeStep(step, { position }) : step, { own });
    },
    listenFrom(position, orientation) {
      ears.copy(position);
      if (!isShared) inMetres.setListener(ears, orientation);
    },
    isNear: (point) => ears.distanceToSquared(point) < NEAR_METRES ** 2,
    expect(surface) {
      if (expected.has(surface)) return;
      expected.add(surface);
      if (hasSounded) later(() => audio.preload([surface]));
      else if (expected.size <= FIRST.surfaces) later(() => preloadFirst([surface], FIRST.clips));
    },
    expectWearer({ footwear, weight }) {
      void audio.preload([], { footwear, weight });
    },
    dispose() {
      stopWaiting();
      if (!isShared) audio.dispose();
    },
  };
}
