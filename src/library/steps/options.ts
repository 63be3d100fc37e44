import type { Intersection, Material, Mesh, Object3D } from 'three';
import type { SceneAcoustics } from '../acoustics/acoustics.js';
import type { FootstepAudio } from '../audio/footstep-audio.js';
import type { Listenable } from '../core/events.js';
import type { Vec3 } from '../core/math.js';
import type { GroundCallback } from '../ground/scene/own-ground.js';
import type { Footstep as BareFootstep } from '../surfaces/footstep.js';
import type { SurfaceOptions } from '../surfaces/table.js';
import { CONTROLS, type FollowerControls } from './follower/controls.js';
import type { FootDownOptions } from './footing/foot-down.js';
import type { Outfit } from './footing/outfit.js';
import type { SurfaceHit } from './footing/step-resolver.js';
import type { XrFrames } from './head/body/tracked-feet.js';
import type { FeetOption } from './skeleton/legs.js';

export interface Footstep extends BareFootstep {
  /** Who stepped, unless that was a world's walker or character. It is not enumerable. */
  follower?: Follower;
}

/** Where a foot meets a mesh, as a `Raycaster` would give it. */
export interface GroundIntersection extends Intersection {
  material: Material;
}

export interface FootstepsOptions {
  /**
   * The ears: a camera or a `THREE.AudioListener`. Sound goes through such a listener, or one that is the camera's
   * child, so that its volume and filter apply. Default: head height over the first thing followed.
   */
  listener?: Object3D;
  /** False gives events only, and runs in Node. Default true. */
  audio?: boolean;
  /** Where the sound goes, in the app's own audio context. Default: the listener's input, or else Howler's output. */
  destination?: AudioNode;
  /** The address of a bank file. Default: the bank that comes with the package. */
  bank?: string | URL;
  /** Synthesises the package's bank on the device, so that no sound file is fetched. Not with `bank`. Default false. */
  render?: boolean;
  /** The rules that name surfaces, beyond the scene's own tags and names. Default: none, and guesses on. */
  surfaces?: SurfaceOptions;
  /** Answers from the app's own physics, ahead of the scene's meshes. Default none. */
  ground?: GroundCallback;
  /** How many of the scene's units make a metre. Positions and lengths that the app gives or gets stay in its units. Default 1. */
  unitsPerMeter?: number;
  /** False for a mesh that is never ground, and never a wall. It is asked again a few times a second. Default: every mesh may be. */
  groundFilter?: (mesh: Mesh) => boolean;
  /** Names the surface at a point, ahead of every tag and rule. Undefined decides as usual. Default none. */
  resolveSurface?: (hit: GroundIntersection) => string | null | undefined;
  /** Changes a step, or gives null to drop it, before anyone hears of it. Default none. */
  filterStep?: (step: Footstep) => Footstep | null | undefined;
}

export const FOOTSTEPS_OPTIONS: readonly (keyof FootstepsOptions)[] = [
  'listener',
  'audio',
  'destination',
  'bank',
  'render',
  'surfaces',
  'ground',
  'unitsPerMeter',
  'groundFilter',
  'resolveSurface',
  'filterStep',
];

export interface FollowOptions extends Partial<Outfit>, Partial<FollowerControls> {
  /** Whether `footDown` alone times its steps. Default: only while that is being called. */
  animated?: boolean;
  /** The bones that are its feet, or false to go by its motion although it has a skeleton. Default: found. */
  feet?: FeetOption | false;
  /** The length from the feet up to its origin, when it goes by its motion or is `tracked`. Default: learnt from how high it rests. */
  height?: number;
  /** Whether its steps are the listener's own. Default: if it is the listener's camera, or they land under the ears. */
  own?: boolean;
  /** Its local pose is a real head, over a floor at its parent's y = 0. Its parent's motion is locomotion. Default false. */
  tracked?: boolean;
  /** With `tracked`, marching on the spot sounds, and so may bouncing or swaying. Default false. */
  inPlace?: boolean;
  /** `renderer.xr`. With `tracked`, steps come from the real feet in a session that has `body-tracking`. Default none. */
  xr?: XrFrames;
  /** Which way is up for it, in world space, as on a planet or a wall. It is read on every update. Default: y. */
  up?: Vec3;
}

export const FOLLOW_OPTIONS: readonly (keyof FollowOptions)[] = [
  'feet',
  'height',
  'own',
  'tracked',
  'inPlace',
  'xr',
  'up',
  'footwear',
  'weight',
  'animated',
  ...CONTROLS,
];

/** What a follower stands on, or why it is silent. */
export interface Explanation extends Partial<SurfaceHit> {
  /** A few sentences that name the objects, and the way to change what happens. */
  text: string;
}

export interface FollowerEvents {
  footstep: Footstep;
}

export interface Follower extends Listenable<FollowerEvents>, Outfit, FollowerControls {
  readonly object: Object3D;
  /** As the option. Undefined goes back to y. */
  up: Vec3 | undefined;
  /** Sounds a step now, where that foot is. While it is being called, no steps are guessed. */
  footDown(foot: Footstep['foot'], options?: FootDownOptions): void;
  explain(): Explanation;
  /** Stops following. */
  dispose(): void;
}

export interface FootstepsEvents {
  /** A step of anything that is followed. */
  footstep: Footstep;
  /** Why something is silent, or sounds as the default. Each is given once, on the console if nobody listens. */
  warning: string;
}

export interface Footsteps extends Listenable<FootstepsEvents> {
  /** May be changed at any time. It moves the ears, and not where the sound goes. */
  listener: Object3D | undefined;
  /** The mixer, for volumes, pauses and other sounds. Undefined with `audio: false`. */
  readonly audio: FootstepAudio | undefined;
  /** The scene's rooms and walls. */
  readonly acoustics: SceneAcoustics;
  /** Sounds an object's steps: from its feet if it has a skeleton, and otherwise from its motion. It is never ground. */
  follow(object: Object3D, options?: FollowOptions): Follower;
  /** Once a frame, after the app has moved and animated things. Footsteps are emitted during it. */
  update(seconds: number): void;
  /** The ground at `point` or up to two metres below it. */
  surfaceAt(point: Vec3): SurfaceHit | null;
  /** For a loading screen: reads the scene as it is now, and classifies and fetches what is near the listener and the followers. */
  warmUp(): Promise<void>;
  /** Sounds a step that the app times itself. */
  playStep: FootstepAudio['playStep'];
  /** Replaces the rules that name surfaces. */
  setSurfaces(surfaces: SurfaceOptions): void;
  dispose(): void;
}
