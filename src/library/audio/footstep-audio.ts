import type { Acoustics } from '../acoustics/acoustics.js';
import type { Listenable } from '../core/events.js';
import type { Quat, Vec3 } from '../core/math.js';
import type { Footstep } from '../surfaces/footstep.js';
import type { Wearer } from '../surfaces/wearer.js';
import type { BusControls } from './mixer/buses.js';
import type { PlayOptions, SoundHandle, StepInput, StepOptions } from './play-options.js';

export interface AudioEvents {
  /**
   * A step was handed to Web Audio. `clip` is the variant's path in the bank, followed for one that was rendered
   * for another wearer by how that differs: `wood/walk-03.mp3?footwear=boots&weight=95&slope=up`.
   */
  step: { step: Footstep; clip: string };
  /**
   * A clip cannot be used, there is no such sound or surface, or the audio context was closed. Each is named
   * once, on the console if nobody listens.
   */
  warning: string;
}

export interface FootstepAudio extends Listenable<AudioEvents> {
  /**
   * Sounds a step at its foot. It is dropped while audio is paused or locked, and waits up to 0.3 s for a
   * surface that has not loaded.
   *
   * @example
   * walker.on('footstep', audio.playStep);
   * audio.playStep('lawn');
   * audio.playStep({ surface: 'wood', footwear: 'boots', weight: 90 });
   */
  playStep(step: StepInput, options?: StepOptions): void;
  /**
   * Plays one of the bank's sounds, a surface's kind such as `wood/impact`, or the file at an address,
   * as soon as it has loaded. While audio is paused or locked a one-shot is dropped, and a loop waits.
   *
   * @example
   * const hum = audio.play('hum.mp3', { position: drone.position, loop: true });
   * hum.setPosition(drone.position);
   */
  play(nameOrUrl: string | URL, options?: PlayOptions): SoundHandle;
  /** Loads what `play` would, so that its first play is not late. A failure is a `warning`. */
  load(nameOrUrl: string | URL): Promise<void>;
  /**
   * Loads these surfaces in order (default the whole bank), and the reverbs of `acoustics`. Any other
   * loads at its first step. With a `wearer`, its steps are rendered too, on the surfaces of this call and then of
   * earlier ones. A failure is a `warning`.
   */
  preload(surfacesNearestFirst?: Iterable<string>, wearer?: Wearer): Promise<void>;
  /** The head's pose in the world. Call it every frame. `velocity` defaults to that of these moves. */
  setListener(position: Vec3, orientation: Quat, velocity?: Vec3): void;
  /** `master`, `steps`, `effects`, `ambience`, and any other that has been named. */
  readonly buses: BusControls;
  /** The rooms and walls that sounds meet: a world's `acoustics`. Unset it before disposing of that world. */
  acoustics: Acoustics | undefined;
  /** A gain on the reverb and reflections of rooms that nobody tagged. 0 turns them off. Default 1. */
  roomAmount: number;
  /** Pausing fades out every sound and tail, and drops new ones. Loops resume where they were. */
  paused: boolean;
  /** Call from a gesture that the page's own events do not show, such as an XR `select`. It leaves a context that you suspended. */
  unlock(): void;
  /** Ends every sound, and takes all of its nodes out of the context, which stays open. */
  dispose(): void;
}
