import type { Footsteps, FootstepsOptions } from '../../steps/options.js';
import type { SurfaceOptions } from '../../surfaces/table.js';
import { type Binding, type BindingOptions, createBinding } from '../binding.js';
import type { FollowerSync } from '../follower-sync.js';
import type { AFrameInstance, SceneElement } from './types.js';

type Callbacks = {
  [Name in 'ground' | 'groundFilter' | 'resolveSurface' | 'filterStep']: FootstepsOptions[Name];
};

/** `sceneEl.systems.footsteps`. The callbacks of `createFootsteps` may be set on it at any time. */
export interface FootstepsSystem extends Callbacks {
  /** Undefined until the scene emits `footsteps-ready`. */
  readonly footsteps: Footsteps | undefined;
  /** For a loading screen: opens the footsteps once the scene has started, and waits for their `warmUp`. It never rejects. */
  warmUp(): Promise<void>;
}

interface SystemData {
  audio: boolean;
  bank: string;
  footprints: boolean;
  render: boolean;
  surfaces: string | SurfaceOptions;
  unitsPerMeter: number;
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
  add(sync: FollowerSync): () => void;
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
  const { audio, bank, footprints, render, unitsPerMeter } = system.data;
  const options: BindingOptions = {
    audio,
    footprints,
    render,
    unitsPerMeter,
    bank: bank || undefined,
    surfaces: surfacesOf(system),
    get ground() {
      return system.ground;
    },
    get groundFilter() {
      return system.groundFilter;
    },
    get resolveSurface() {
      return system.resolveSurface;
    },
    get filterStep() {
      return system.filterStep;
    },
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
    unitsPerMeter: { default: 1 },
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

  add(this: SystemInstance, sync: FollowerSync): () => void {
    this.isWanted = true;
    return this.binding.add(sync);
  },

  async warmUp(this: SystemInstance): Promise<void> {
    const { el } = this;
    // Until then the scene has no camera, and its entities have not asked to be followed.
    if (!el.renderStarted)
      await new Promise((resolve) => el.addEventListener('renderstart', resolve, { once: true }));
    this.isWanted = true;
    if (this.isStale) configure(this);
    await this.binding.warmUp();
  },

  tick(this: SystemInstance, _time: number, milliseconds: number): void {
    // An app that draws in its own way may cause no `tock`.
    flush(this);
    this.pendingSeconds = Math.max(0, milliseconds) / 1000;
  },

  /**
   * After drawing, when every `tick` has run and the camera has the headset's pose. A-Frame 1.6 calls it after each render
   * of the scene, for mirrors and cube cameras too.
   */
  tock(this: SystemInstance): void {
    flush(this);
  },
};
