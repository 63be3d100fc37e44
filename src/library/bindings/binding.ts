import type { Object3D } from 'three';
import { addFootprints } from '../effects/footprints.js';
import { createFootsteps } from '../steps/create-footsteps.js';
import type { FollowOptions, Footsteps, FootstepsOptions } from '../steps/options.js';
import type { Footstep } from '../surfaces/footstep.js';
import { isSameValue } from './same-value.js';
import { watchGestures } from './session-gestures.js';
import { createTether, type Subject, type Tether } from './tether.js';

export interface BindingOptions extends FootstepsOptions {
  /** Leaves prints in snow, sand and mud, and ripples on water. Default false. */
  footprints?: boolean;
}

/** What a binding asks of its framework, and tells it. */
export interface BindingHost {
  /** The camera that draws the scene now. */
  camera(): Object3D | undefined;
  /** The immersive session, while there is one. */
  session(): EventTarget | null | undefined;
  /** The renderer's `xr`, for tracked feet. */
  xr?(): FollowOptions['xr'];
  /** The footsteps have opened, or have closed. */
  changed(footsteps: Footsteps | undefined): void;
  footstep(step: Footstep): void;
  warning(message: string): void;
}

export interface Binding {
  /** Opens the footsteps in the background. Called again, it rebuilds them only if it must. */
  configure(root: Object3D, options: BindingOptions): void;
  /** Follows `subject` from when the footsteps are open, and returns the function that stops it. */
  add(subject: Subject): () => void;
  update(seconds: number): void;
  /** Frees everything. Subjects stay, for the next `configure`. */
  close(): void;
}

/** The options that `Footsteps` cannot change once it is made. */
function fixedPart({ surfaces, ground, footprints, listener, ...rest }: BindingOptions): FootstepsOptions {
  return { ...rest, listener: listener?.type === 'AudioListener' ? listener : undefined };
}

/** `createFootsteps` for a declarative framework, in which things come, change and go in any order. */
export function createBinding(host: BindingHost): Binding {
  const tethers = new Set<Tether>();
  const watchSession = watchGestures(() => footsteps?.audio?.unlock());
  let options: BindingOptions = {};
  let wanted: { root: Object3D; fixed: FootstepsOptions } | undefined;
  let footsteps: Footsteps | undefined;
  let surfaces: BindingOptions['surfaces'];
  let prints: { dispose(): void } | undefined;

  // A fault in the sound must not take down the picture.
  const report = (error: unknown): void =>
    host.warning(error instanceof Error ? error.message : String(error));

  async function open(mine: NonNullable<typeof wanted>): Promise<void> {
    surfaces = options.surfaces;
    const made = await createFootsteps(mine.root, {
      ...mine.fixed,
      surfaces,
      listener: options.listener ?? host.camera(),
      ground: (origin, metres) => options.ground?.(origin, metres),
    });
    if (wanted !== mine) return made.dispose();
    footsteps = made;
    made.on('footstep', host.footstep);
    made.on('warning', host.warning);
    adjust(made);
    host.changed(made);
  }

  function adjust(made: Footsteps): void {
    if (options.footprints) prints ??= addFootprints(made);
    else {
      prints?.dispose();
      prints = undefined;
    }
    if (isSameValue(surfaces, options.surfaces)) return;
    surfaces = options.surfaces;
    try {
      made.setSurfaces(surfaces ?? {});
    } catch (error) {
      report(error);
    }
  }

  function close(): void {
    const made = footsteps;
    wanted = footsteps = prints = undefined;
    watchSession(undefined);
    for (const tether of tethers) tether.release();
    made?.dispose();
    if (made) host.changed(undefined);
  }

  return {
    configure(root, latest) {
      options = latest;
      const fixed = fixedPart(latest);
      if (wanted?.root !== root || !isSameValue(wanted.fixed, fixed)) {
        close();
        wanted = { root, fixed };
        open(wanted).catch(report);
      } else if (footsteps) adjust(footsteps);
    },
    add(subject) {
      const tether = createTether(subject);
      tethers.add(tether);
      return () => {
        tethers.delete(tether);
        tether.release();
      };
    },
    update(seconds) {
      if (!footsteps) return;
      const session = host.session() ?? undefined;
      const camera = host.camera();
      watchSession(session);
      footsteps.listener = options.listener ?? camera;
      for (const tether of tethers) {
        try {
          tether.hold(footsteps, session && camera, host.xr?.());
        } catch (error) {
          report(error);
        }
      }
      footsteps?.update(seconds);
    },
    close,
  };
}
