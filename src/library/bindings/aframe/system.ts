import type { GroundCallback } from '../../ground/scene/own-ground.js';
import type { Footsteps } from '../../steps/options.js';
import type { SurfaceOptions } from '../../surfaces/table.js';
import { type Binding, type BindingOptions, createBinding } from '../binding.js';
import type { FollowTarget } from '../follower-sync.js';
import type { AFrameInstance, SceneElement } from './types.js';

/** `sceneEl.systems.footsteps`. */
export interface FootstepsSystem {
  /** Undefined until the scene emits `footsteps-ready`. */
  readonly footsteps: Footsteps | undefined;
  /** Set it to answer from your own physics, as the `ground` of `createFootsteps` does. */
  ground: GroundCallback | undefined;
}

interface SystemData {
  audio: boolean;
  bank: string;
  footprints: boolean;
  render: boolean;
  surfaces: string | SurfaceOptions;
}

export interface SystemInstance extends AFrameInstance<SystemData, SceneElement>, FootstepsSystem {
  footsteps: Footsteps | undefined;
  binding: Binding;
  /** A scene that never asks for footsteps pays nothing for them. */
  isWanted: boolean;
  isStale: boolean;
  /** The length of the frame that awaits its update. */
  pendingSeconds: number | undefined;
  pollTimer: ReturnType<typeof setInterval> | undefined;
  add(target: FollowTarget): () => void;
}

/** A-Frame does not tell a system that its scene is gone, so that is polled this often. */
const POLL_MS = 500;

function warn(el: SceneElement, message: string): void {
  console.warn(`Footfall: ${message}`);
  el.emit('footsteps-warning', { message });
}

function surfacesOf({ el, data: { surfaces } }: SystemInstance): SurfaceOptions | undefined {
  if (typeof surfaces !== 'string') return surfaces;
  try {
    return surfaces ? JSON.parse(surfaces) : undefined;
  } catch {
    warn(el, `\`surfaces\` must be JSON, such as {"defaultSurface": "grass"}, and is ${surfaces}.`);
  }
}

function configure(system: SystemInstance): void {
  const { el, binding } = system;
  const { audio, bank, footprints, render } = system.data;
  const options: BindingOptions = {
    audio,
    footprints,
    render,
    bank: bank || undefined,
    surfaces: surfacesOf(system),
    ground: (origin, metres) => system.ground?.(origin, metres),
  };
  binding.configure(el.object3D, options);
  system.isStale = false;
  system.pollTimer ??= setInterval(() => {
    if (el.isConnected) return;
    clearInterval(system.pollTimer);
    system.pollTimer = undefined;
    system.isStale = true;
    binding.close();
  }, POLL_MS);
}

function flush(system: SystemInstance): void {
  const seconds = system.pendingSeconds;
  if (seconds === undefined) return;
  system.pendingSeconds = undefined;
  if (system.isWanted && system.isStale && system.el.isConnected) configure(system);
  system.binding.update(seconds);
}

/** The `footsteps` attribute of `<a-scene>`. */
export const footstepsSystem = {
  schema: {
    audio: { default: true },
    bank: { default: '' },
    footprints: { default: false },
    render: { default: false },
    surfaces: { default: '' },
  },

  init(this: SystemInstance): void {
    const { el } = this;
    this.binding = createBinding({
      camera: () => el.camera,
      session: () => (el.renderer.xr.isPresenting ? el.renderer.xr.getSession() : undefined),
      xr: () => el.renderer.xr,
      onChange: (footsteps) => {
        this.footsteps = footsteps;
        if (footsteps) el.emit('footsteps-ready', { footsteps });
      },
      // Each entity emits its own, and they bubble.
      onFootstep() {},
      onWarning: (message) => warn(el, message),
    });
  },

  update(this: SystemInstance): void {
    this.isWanted ||= this.el.hasAttribute('footsteps');
    this.isStale = true;
  },

  add(this: SystemInstance, target: FollowTarget): () => void {
    this.isWanted = true;
    return this.binding.add(target);
  },

  tick(this: SystemInstance, _time: number, milliseconds: number): void {
    // An app that draws in its own way may cause no `tock`.
    flush(this);
    this.pendingSeconds = Math.max(0, milliseconds) / 1000;
  },

  /**
   * After drawing, when every `tick` has run and the camera has the headset's pose. A-Frame calls it after each render
   * of the scene, for mirrors and cube cameras too.
   */
  tock(this: SystemInstance): void {
    flush(this);
  },
};
