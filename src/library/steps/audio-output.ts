import { type AudioListener, Matrix4, type Object3D, Quaternion, Vector3 } from 'three';
import type { Acoustics } from '../acoustics/acoustics.js';
import { type OpenAudio, openAudio } from '../audio/open-audio.js';
import { openBank } from '../audio/open-bank.js';
import type { Vec3 } from '../core/math.js';
import { worldMatrixOf } from '../ground/geometry/world-matrix.js';
import type { FootstepsOptions } from './options.js';

/** The mixer of a `Footsteps`, with its ears and the surfaces that it fetches. */
export interface AudioOutput extends Pick<OpenAudio, 'audio'> {
  /** Puts the ears at `listener`, or else over `feet`. */
  listenFrom(listener: Object3D | undefined, feet: Vec3 | undefined): void;
  /** Whether steps at `point` would be heard well enough to fetch their clips beforehand. */
  isNear(point: Vec3): boolean;
  /** Someone may soon step on this. */
  expect(surface: string): void;
}

const EAR_METRES = 1.6;
const NEAR_METRES = 30;
/** Until a step has sounded, only the walking clips of the nearest few surfaces are fetched. */
const FIRST = { surfaces: 3, clips: 8 };

const matrix = new Matrix4();
const scale = new Vector3();

const isAudioListener = (object: Object3D): object is AudioListener => object.type === 'AudioListener';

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
  const { audio, preloadFirst } = await openAudio(() => openBank(bank, render), options);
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
    listenFrom(object, feet) {
      if (object) worldMatrixOf(object, matrix).decompose(ears, facing, scale);
      else if (feet) ears.copy(feet).y += EAR_METRES;
      audio.setListener(ears, facing);
    },
    isNear: (point) => ears.distanceToSquared(point) < NEAR_METRES ** 2,
    expect(surface) {
      if (expected.size === expected.add(surface).size) return;
      if (hasSounded) void audio.preload([surface]);
      else if (expected.size <= FIRST.surfaces) void preloadFirst([surface], FIRST.clips);
    },
  };
}
