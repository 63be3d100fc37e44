import { Ray } from 'three';
import { tryInBackground } from '../core/files/retries.js';
import type { Work } from '../core/slices.js';
import type { Engine } from '../steps/engine.js';
import { loadClassifier } from '../surfaces/looks/load-classifier.js';
import type { ScopeHost } from './edit/scopes.js';
import type { Target } from './edit/selection.js';
import { createJobs } from './jobs.js';
import { createFloorOverlay, type FloorOverlay } from './overlay/floor-overlay.js';
import type { Floor } from './survey/floors.js';
import { positionOf, type Spot, type SurfacePatch } from './survey/patch.js';
import { createPicker } from './survey/picker.js';
import { type Portrait, readPortrait } from './survey/portraits.js';
import { footingOf } from './survey/standing.js';
import { createSurvey } from './survey/survey.js';

/** An engine's floors, kept up with its scene and rules, and tinted. */
export interface FloorModel extends ScopeHost {
  readonly overlay: FloorOverlay;
  /** Undefined until the first survey has ended. */
  readonly floors: readonly Floor[] | undefined;
  /** Of that survey, from 0 to 1. */
  readonly progress: number;
  /** Whether `floors` is as the rules now stand. */
  readonly isCurrent: boolean;
  /** It is read in the background when first asked for. */
  portraitOf(floor: Floor): Portrait | undefined;
  /** The floor that a ray shows. */
  targetAt(ray: Ray): Target | undefined;
  /** The same place in the latest survey. */
  findAgain(target: Target): Target | undefined;
  setTinted(isOn: boolean): void;
  /** Call it each frame. */
  update(): void;
  dispose(): void;
}

export interface FloorModelEvents {
  /** `floors` is another list. */
  onSurvey(): void;
  onChange(): void;
  onError(error: unknown): void;
}

/** A live scene is surveyed again after this long, and never for more than this share of the time. */
const REST = { milliseconds: 1000, share: 0.05 };
const ABOVE_METRES = 0.01;

export function createFloorModel(
  engine: Engine,
  { onSurvey, onChange, onError }: FloorModelEvents,
): FloorModel {
  const { resolver, setup } = engine;
  const survey = createSurvey(engine);
  const overlay = createFloorOverlay(engine, survey);
  const picker = createPicker(engine, overlay.moved);
  const jobs = createJobs<'survey' | 'tint' | 'portraits'>(onError);
  const lifetime = new AbortController();
  const portraits = new WeakMap<Spot, Portrait>();
  const wanted = new Set<Spot>();
  let floorOf = new Map<SurfacePatch, Floor>();
  let surveyed: object | undefined;
  let [isTinted, isLoaded, dueAt] = [true, false, 0];

  const drawTint = (): void => void jobs.run('tint', overlay.tint(isTinted)).then(onChange);

  async function runSurvey(): Promise<void> {
    const [began, { options }] = [performance.now(), resolver];
    const floors = await jobs.run('survey', survey.run(), (progress) => {
      if (!model.floors) model.progress = progress;
    });
    dueAt = performance.now() + Math.max(REST.milliseconds, (performance.now() - began) / REST.share);
    surveyed = options;
    if (!floors || floors === model.floors) return;
    model.floors = floors;
    floorOf = new Map(floors.flatMap((floor) => floor.patches.map((patch) => [patch, floor])));
    drawTint();
    onSurvey();
  }

  function* readPortraits(): Work {
    for (const spot of wanted) {
      portraits.set(spot, yield* readPortrait(spot, engine));
      wanted.delete(spot);
    }
  }

  function targetOf(spot: Spot | undefined): Target | undefined {
    const floor = spot && floorOf.get(spot.patch);
    return floor && { floor, spot, isWhole: false };
  }

  // A scene that needs no looks for its steps still has pictures to show. Without them the rest works.
  const settle = (): void => {
    isLoaded = true;
  };
  void tryInBackground(loadClassifier, lifetime.signal, settle).then(settle);

  const model = {
    engine,
    survey,
    picker,
    overlay,
    floors: undefined as readonly Floor[] | undefined,
    progress: 0,
    get isCurrent(): boolean {
      return surveyed === resolver.options;
    },
    portraitOf({ spot }: Floor): Portrait | undefined {
      if (!portraits.has(spot)) wanted.add(spot);
      return portraits.get(spot);
    },
    targetAt: (ray: Ray) => targetOf(picker.pick(ray, survey.shapes)),
    findAgain({ spot, isWhole }: Target): Target | undefined {
      const { part } = spot.patch;
      const isOwn = (patch: SurfacePatch | undefined): boolean =>
        patch?.part.object === part.object && patch.part.material === part.material;
      const { up } = footingOf(engine);
      const ray = new Ray(positionOf(spot).addScaledVector(up, ABOVE_METRES), up.negate());
      const found = targetOf(
        picker.cast(
          ray,
          2 * ABOVE_METRES,
          survey.shapes.filter(({ pieces }) => isOwn(pieces[0]?.owner)),
        ),
      );
      const floor = found?.floor ?? survey.floors.find(({ patches }) => patches.some(isOwn));
      return floor && { floor, spot: found?.spot ?? floor.spot, isWhole };
    },
    setTinted(isOn: boolean): void {
      if (isOn === isTinted) return;
      isTinted = isOn;
      drawTint();
    },
    update(): void {
      if (overlay.follow()) drawTint();
      const isDue = !model.isCurrent || performance.now() > dueAt;
      if (isLoaded && isDue && !jobs.has('survey')) void runSurvey();
      if (wanted.size > 0 && !jobs.has('portraits')) {
        const asked = [...wanted];
        void jobs.run('portraits', setup.scheduler.patiently(readPortraits())).then(() => {
          // One that failed is not asked for again.
          for (const spot of asked)
            if (wanted.delete(spot)) portraits.set(spot, { look: undefined, picture: undefined });
          onChange();
        });
      }
    },
    dispose(): void {
      lifetime.abort();
      jobs.dispose();
      overlay.dispose();
    },
  };
  return model;
}
