import { type AudioListener, Matrix4, type Object3D, Quaternion, Vector3 } from 'three';
import type { Acoustics } from '../acoustics/acoustics.js';
import type { FootstepAudio } from '../audio/footstep-audio.js';
import { type OpenAudio, openAudio } from '../audio/open-audio.js';
import { openBank } from '../audio/open-bank.js';
import type { Vec3 } from '../core/math.js';
import { worldMatrixOf } from '../ground/geometry/world-matrix.js';
import type { Footstep } from '../surfaces/footstep.js';
import type { Outfit } from './footing/outfit.js';
import type { FootstepsOptions } from './options.js';

/** The mixer of a `Footsteps`, with its ears and the clips that it fetches ahead. */
export interface AudioOutput {
  readonly audio: FootstepAudio;
  play(step: Footstep, own: boolean | undefined): void;
  /** Puts the ears at `listener`, or else over `feet`. */
  listenFrom(listener: Object3D | undefined, feet: Vec3 | undefined): void;
  /** Whether steps at `point` would be heard well enough to fetch their clips beforehand. */
  isNear(point: Vec3): boolean;
  /** Someone may soon step on this. */
  expect(surface: string): void;
  /** Renders a wearer's steps ahead, on whatever surfaces come to be expected. */
  expectWearer(outfit: Outfit): void;
  dispose(): void;
}

const EAR_METRES = 1.6;
const NEAR_METRES = 30;
/** Until a step has sounded, only the walking clips of the nearest few surfaces are fetched. */
const FIRST = { surfaces: 3, clips: 8 };

const matrix = new Matrix4();
const scale = new Vector3();

const isAudioListener = (object: Object3D): object is AudioListener => object.type === 'AudioListener';

/** Opens a mixer for one `Footsteps`. */
export async function openAudioOutput(
  { listener, destination, bank, render }: FootstepsOptions,
  acoustics: Acoustics,
  parentOf: (surface: string) => string | undefined,
): Promise<AudioOutput> {
  const options = {
    destination: destination ?? (listener && [listener, ...listener.children].find(isAudioListener)),
    acoustics,
    parentOf,
    lazy: true,
  };
  return createAudioOutput(await openAudio(() => openBank(bank, render), options), { isShared: false });
}

/** @param isShared whether the mixer outlasts this output. Its owner then moves its ears and disposes of it */
export function createAudioOutput(
  { audio, preloadFirst }: Pick<OpenAudio, 'audio' | 'preloadFirst'>,
  { isShared }: { isShared: boolean },
): AudioOutput {
  const [ears, facing] = [new Vector3(), new Quaternion()];
  const expected = new Set<string>();
  let hasSounded = false;
  const stopWaiting = audio.on('step', () => {
    stopWaiting();
    hasSounded = true;
    void audio.preload(expected);
  });
  return {
    audio,
    play: (step, own) => audio.playStep(step, { own }),
    listenFrom(object, feet) {
      if (object) worldMatrixOf(object, matrix).decompose(ears, facing, scale);
      else if (feet) ears.copy(feet).y += EAR_METRES;
      if (!isShared) audio.setListener(ears, facing);
    },
    isNear: (point) => ears.distanceToSquared(point) < NEAR_METRES ** 2,
    expect(surface) {
      if (expected.has(surface)) return;
      expected.add(surface);
      if (hasSounded) void audio.preload([surface]);
      else if (expected.size <= FIRST.surfaces) void preloadFirst([surface], FIRST.clips);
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
