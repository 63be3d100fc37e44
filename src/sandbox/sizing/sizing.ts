import type { Listenable } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import { type Fit, SCALE_LIMITS } from '../level/format/fit.js';
import type { LoadedPlace, Places } from '../places/places.js';
import { findLanding } from '../player/flight/landing.js';
import { headingOf } from '../player/heading.js';
import type { Player } from '../player/player.js';
import type { Project } from '../project/project.js';
import { type Rebuild, resetStart, setFit, setStart } from './fit-edits.js';
import { keepPlace } from './keep-place.js';
import { frameOf, spotOn } from './model-frame.js';
import { preview } from './preview.js';

export interface SizingEvents {
  /** `fit` or `status` may be another. */
  change: undefined;
  /** The model is now drawn with a fit that the colliders do not have yet. */
  preview: undefined;
  error: unknown;
}

/** The size, axis and start of the open level, as both menus change them. */
export interface Sizing extends Listenable<SizingEvents> {
  /** As it is drawn. Undefined in a level with no model. */
  readonly fit: Readonly<Fit> | undefined;
  /** A line on the last change. */
  readonly status: string;
  /** The picture follows at once, and the level is rebuilt and saved once the changes stop. */
  set(change: Partial<Fit>): void;
  /** Goes back to the size and axis of the level file, or else to the guess. */
  resetFit(): void;
  /** Starts where the player stands, or would land, facing as they do. */
  startHere(): void;
  resetStart(): void;
  /** Resolves once every change so far is built, without waiting for more. */
  settle(): Promise<void>;
}

const SETTLE_MILLISECONDS = 400;

export function createSizing(places: Places, project: Pick<Project, 'editLevel'>, player: Player): Sizing {
  const events = createEmitter<SizingEvents>();
  /** The fit that is drawn and not yet built. */
  let wanted: Fit | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Edits run one at a time, because each is worked out from the place that the last one built. */
  let queue = Promise.resolve();
  /** Rises when the level is left, which cancels the edits that are under way. */
  let visit = 0;
  let status = '';

  function setStatus(words: string): void {
    status = words;
    events.emit('change', undefined);
  }

  function dropPreview(): void {
    clearTimeout(timer);
    timer = undefined;
    if (wanted && places.current) preview(places.current);
    wanted = undefined;
  }

  function enqueue(done: string, edit: (place: LoadedPlace, rebuild: Rebuild) => Promise<void>): void {
    const begun = visit;
    const rebuild: Rebuild = async (keys) => {
      await project.editLevel((file) => ({ ...file, ...keys }), { stay: true });
      return visit === begun ? places.current : undefined;
    };
    queue = queue.then(async () => {
      if (visit !== begun || !places.current) return;
      try {
        await edit(places.current, rebuild);
        if (visit === begun && !wanted) setStatus(done);
      } catch (error) {
        setStatus('');
        events.emit('error', error);
      }
    });
  }

  function commit(): void {
    const fit = wanted;
    if (timer === undefined || !fit) return;
    clearTimeout(timer);
    timer = undefined;
    enqueue('Size and axis are set.', async (place, rebuild) => {
      if (wanted !== fit) return;
      try {
        await setFit(place, rebuild, fit);
      } finally {
        if (wanted === fit) dropPreview();
      }
    });
  }

  function leave(): void {
    visit++;
    dropPreview();
    setStatus('');
  }

  keepPlace(places, player);
  places.on('open', leave);
  places.on('enter', (place) => {
    if (!place.stayed) leave();
    else if (wanted) preview(place, wanted);
    events.emit('change', undefined);
  });

  const sizing: Sizing = {
    on: events.on,
    get fit() {
      const level = places.current?.level;
      return level?.model && (wanted ?? level.fit);
    },
    get status() {
      return status;
    },
    set(change) {
      const shown = sizing.fit;
      if (!shown || !places.current) return;
      const { scale, up } = { ...shown, ...change };
      if (!(scale >= SCALE_LIMITS.min && scale <= SCALE_LIMITS.max)) {
        const { min, max } = SCALE_LIMITS;
        return setStatus(`The size must be a number from ${min} to ${max}.`);
      }
      // A slider in the headset says its value on every frame that it is held.
      if (scale === shown.scale && up === shown.up) return;
      if (!wanted) events.emit('preview', undefined);
      wanted = { scale, up };
      preview(places.current, wanted);
      clearTimeout(timer);
      timer = setTimeout(commit, SETTLE_MILLISECONDS);
      setStatus('Rebuilding the colliders...');
    },
    resetFit() {
      dropPreview();
      setStatus('');
      enqueue('Size and axis are reset.', (place, rebuild) => setFit(place, rebuild));
    },
    startHere() {
      const asked = places.current;
      if (!asked) return;
      const { walker, world } = asked;
      const feet = walker.grounded ? walker.position : findLanding(world, walker.position);
      if (!feet) return setStatus('There is no floor near here to start on.');
      const yaw = headingOf(player.head.quaternion);
      const spot = spotOn(asked, feet);
      commit();
      enqueue('The level now starts here.', (place, rebuild) =>
        setStart(place, rebuild, spot?.applyMatrix4(frameOf(place)) ?? feet, yaw),
      );
    },
    resetStart() {
      commit();
      enqueue('The start is reset.', resetStart);
    },
    settle() {
      commit();
      return queue;
    },
  };
  return sizing;
}
