import type { Listenable } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import { type Fit, SCALE_LIMITS } from '../level/format/fit.js';
import { findLanding } from '../places/landing.js';
import type { Places } from '../places/places.js';
import { headingOf } from '../player/heading.js';
import type { Player } from '../player/player.js';
import type { Project } from '../project/project.js';
import { isSameJson } from '../storage/entry.js';
import type { Unsaved } from '../storage/unsaved.js';
import {
  correctionKeys,
  degreesOf,
  type FitKeys,
  fitKeys,
  mayNeedCorrection,
  originalFitKeys,
  type StartSpot,
  startAt,
  startSpotOf,
} from './fit-edits.js';
import { keepPlace } from './keep-place.js';
import { spotOn } from './model-frame.js';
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
  /** It is saved and drawn at once, and the level is rebuilt once the changes stop. */
  set(change: Partial<Fit>): void;
  /** Goes back to the size and axis of the level file, or else to the guess. */
  resetFit(): void;
  /** Starts where the player stands, or would land, facing as they do unless a heading in radians is given. */
  startHere(heading?: number): void;
  resetStart(): void;
}

const SETTLE_MILLISECONDS = 400;

interface SizingEdit {
  label: string;
  /** The status once it is built. */
  done: string;
  keys: FitKeys;
  delayMs?: number;
}

export function createSizing({
  places,
  project,
  player,
  unsaved,
}: {
  places: Places;
  project: Project;
  player: Player;
  unsaved: Unsaved;
}): Sizing {
  const events = createEmitter<SizingEvents>();
  /** The fit that is drawn and not yet built. */
  let wanted: Fit | undefined;
  /** The edit that is being built, with the spot that the start must end on. Another one, or leaving, takes over from it. */
  let latest: { label: string; group: object; spot: StartSpot | undefined } | undefined;
  let status = '';

  function setStatus(words: string): void {
    status = words;
    events.emit('change', undefined);
  }

  function finish(words: string): void {
    if (wanted && places.current) preview(places.current);
    wanted = latest = undefined;
    setStatus(words);
  }

  /** The spot of the start as it is saved. While a far-off model is resized, the file has only a stand-in for it. */
  const currentSpot = (): StartSpot | undefined =>
    latest ? latest.spot : places.current && project.level && startSpotOf(places.current, project.level);

  async function build(
    { label, done, keys, delayMs }: SizingEdit,
    spot: StartSpot | undefined,
  ): Promise<void> {
    const edit = { label, spot, group: latest?.label === label ? latest.group : {} };
    const save = (changed: FitKeys, delay?: number): Promise<void> =>
      project.edit({ label, group: edit.group, delayMs: delay, level: (file) => ({ ...file, ...changed }) });
    /** False after an undo, or another tab's change. */
    const stillHolds = (): boolean =>
      Object.entries(keys).every(([key, value]) => isSameJson(project.level?.[key as keyof FitKeys], value));
    latest = edit;
    try {
      await save(keys, delayMs);
      if (latest !== edit) return;
      if (!stillHolds()) return finish('');
      const correction = spot && places.current && correctionKeys(places.current, spot);
      if (correction) await save(correction);
      if (latest === edit) finish(done);
    } catch (error) {
      if (latest !== edit) return;
      finish('');
      events.emit('error', error);
    }
  }

  function apply(edit: SizingEdit, spot: StartSpot | undefined): void {
    const isProvisional = spot && places.current && mayNeedCorrection(places.current, edit.keys, spot);
    const built = build(edit, spot);
    if (isProvisional) void unsaved.track('the start', built);
  }

  keepPlace(places, player);
  places.on('open', () => finish(''));
  places.on('enter', (place) => {
    if (!place.stayed) finish('');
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
      const spot = currentSpot();
      wanted = { scale, up };
      preview(places.current, wanted);
      const keys = fitKeys(places.current, wanted, spot);
      setStatus('Rebuilding the colliders...');
      apply(
        { label: 'size and axis', done: 'Size and axis are set.', keys, delayMs: SETTLE_MILLISECONDS },
        spot,
      );
    },
    resetFit() {
      const [place, spot] = [places.current, currentSpot()];
      if (!place) return;
      finish('');
      apply(
        {
          label: 'reset of size and axis',
          done: 'Size and axis are reset.',
          keys: originalFitKeys(place, spot),
        },
        spot,
      );
    },
    startHere(heading = headingOf(player.head.quaternion)) {
      const place = places.current;
      if (!place) return;
      const { walker, world } = place;
      const feet = walker.grounded ? walker.position : findLanding(world, walker.position);
      if (!feet) return setStatus('There is no floor near here to start on.');
      const yaw = degreesOf(heading);
      const point = spotOn(place, feet);
      const spot = point && { point, yaw };
      // A stated start turns guessing off, so the fit is written with it.
      const { fit } = sizing;
      const keys = { spawn: startAt(feet, yaw), ...(fit && fitKeys(place, fit, spot)) };
      apply({ label: 'start', done: 'The level now starts here.', keys }, spot);
    },
    resetStart() {
      const place = places.current;
      if (!place) return;
      const { original } = place.document;
      const { scale = 1, up = 'y' } = original;
      const { fit } = sizing;
      // The level file's start goes with its spot, if the fit is another now.
      const spot = fit && !isSameJson(fit, { scale, up }) ? startSpotOf(place, original) : undefined;
      const keys = fit && spot ? fitKeys(place, fit, spot) : { spawn: original.spawn };
      apply({ label: 'reset of the start', done: 'The start is reset.', keys }, spot);
    },
  };
  return sizing;
}
