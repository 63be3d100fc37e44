import type { Object3D } from 'three';
import { addFootprints } from '../effects/footprints.js';
import { createFootsteps } from '../steps/create-footsteps.js';
import type { FollowOptions, Footstep, Footsteps, FootstepsOptions } from '../steps/options.js';
import type { FollowerSync } from './follower-sync.js';
import { isSameValue } from './same-value.js';
import { watchGestures } from './session-gestures.js';

export interface BindingOptions extends FootstepsOptions {
  /** Leaves prints in snow, sand and mud, and ripples on water. Default false. */
  footprints?: boolean;
}

/** The queries and callbacks that a framework gives its binding. */
export interface FrameworkAdapter {
  /** The camera that draws the scene now. */
  camera(): Object3D | undefined;
  /** The immersive session, while there is one. */
  session(): EventTarget | null | undefined;
  /** The renderer's `xr`, for tracked feet. */
  xr?(): FollowOptions['xr'];
  /** The footsteps have been created, or disposed of. */
  onChange(footsteps: Footsteps | undefined): void;
  onFootstep(step: Footstep): void;
  onWarning(message: string): void;
}

export interface Binding {
  /** Creates the footsteps in the background. Called again, it rebuilds them only if it must. */
  configure(root: Object3D, options: BindingOptions): void;
  /** Follows a target once the footsteps are ready, and returns the function that stops it. */
  add(sync: FollowerSync): () => void;
  /** Waits for the footsteps to open, follows the targets, and warms up. It resolves even if they cannot open. */
  warmUp(): Promise<void>;
  update(seconds: number): void;
  /** Frees everything. Targets stay, for the next `configure`. */
  close(): void;
}

/** The options that `Footsteps` cannot change once it is made. */
function fixedPart(options: BindingOptions): FootstepsOptions {
  const { surfaces, footprints, listener, ground, groundFilter, resolveSurface, filterStep, ...rest } =
    options;
  // A misspelt option stays among the rest, so that `createFootsteps` warns of it.
  return { ...rest, listener: listener?.type === 'AudioListener' ? listener : undefined };
}

/** `createFootsteps` for a declarative framework, in which things come, change and go in any order. */
export function createBinding(adapter: FrameworkAdapter): Binding {
  const syncs = new Set<FollowerSync>();
  const watchSession = watchGestures(() => footsteps?.audio?.unlock());
  let options: BindingOptions = {};
  let requested: { root: Object3D; fixed: FootstepsOptions } | undefined;
  let footsteps: Footsteps | undefined;
  let surfaces: BindingOptions['surfaces'];
  let footprints: { dispose(): void } | undefined;
  // A child's effect may ask to warm up before its provider's has configured anything.
  let endWait: () => void;
  let opening = new Promise<void>((resolve) => {
    endWait = resolve;
  });

  // An error in the sound must not stop the app's rendering.
  const report = (error: unknown): void =>
    adapter.onWarning(error instanceof Error ? error.message : String(error));

  async function open(request: NonNullable<typeof requested>): Promise<void> {
    surfaces = options.surfaces;
    const instance = await createFootsteps(request.root, {
      ...request.fixed,
      surfaces,
      listener: options.listener ?? adapter.camera(),
      ground: (origin, metres) => options.ground?.(origin, metres),
      groundFilter: (mesh) => (options.groundFilter ? options.groundFilter(mesh) : true),
      resolveSurface: (hit) => options.resolveSurface?.(hit),
      filterStep: (step) => (options.filterStep ? options.filterStep(step) : step),
    });
    if (requested !== request) return instance.dispose();
    footsteps = instance;
    instance.on('footstep', adapter.onFootstep);
    instance.on('warning', adapter.onWarning);
    applyOptions(instance);
    adapter.onChange(instance);
  }

  function applyOptions(instance: Footsteps): void {
    if (options.footprints) footprints ??= addFootprints(instance);
    else {
      footprints?.dispose();
      footprints = undefined;
    }
    if (isSameValue(surfaces, options.surfaces)) return;
    surfaces = options.surfaces;
    try {
      instance.setSurfaces(surfaces ?? {});
    } catch (error) {
      report(error);
    }
  }

  function syncTargets(): void {
    if (!footsteps) return;
    const session = adapter.session() ?? undefined;
    const camera = adapter.camera();
    watchSession(session);
    footsteps.listener = options.listener ?? camera;
    for (const sync of syncs) {
      try {
        sync.update(footsteps, session && camera, adapter.xr?.());
      } catch (error) {
        report(error);
      }
    }
  }

  function close(): void {
    const instance = footsteps;
    endWait();
    requested = undefined;
    footsteps = undefined;
    footprints = undefined;
    watchSession(undefined);
    for (const sync of syncs) sync.release();
    instance?.dispose();
    if (instance) adapter.onChange(undefined);
  }

  return {
    configure(root, latest) {
      options = latest;
      const fixed = fixedPart(latest);
      if (requested?.root !== root || !isSameValue(requested.fixed, fixed)) {
        close();
        requested = { root, fixed };
        opening = open(requested).catch(report);
      } else if (footsteps) applyOptions(footsteps);
    },
    add(sync) {
      syncs.add(sync);
      return () => {
        syncs.delete(sync);
        sync.release();
      };
    },
    async warmUp() {
      // They may be opened anew at any point.
      for (let awaited: unknown; awaited !== opening; ) {
        awaited = opening;
        await awaited;
        syncTargets();
        await footsteps?.warmUp().catch(report);
      }
    },
    update(seconds) {
      syncTargets();
      footsteps?.update(seconds);
    },
    close,
  };
}
