import type { Footstep, StepKind } from '../../surfaces/footstep.js';
import type { Wearer } from '../../surfaces/wearer.js';
import type { DrawnLayer } from '../bank/cues.js';
import type { StepSounds } from '../bank/step-sounds.js';
import type { RenderJob } from './render-job.js';
import { suffixOf, type WearerClass, wearerClassesNear, wearerClassOf } from './variant.js';
import { createVariantStore, type RenderRequest, type VariantMaker } from './variant-store.js';

export interface VariantsHost<Clip> extends Omit<VariantMaker<Clip>, 'onError'> {
  sounds: Pick<StepSounds<Clip>, 'chainOf' | 'prepare'>;
  /** Undefined for a recording, which is never replaced. */
  jobOf(path: string): RenderJob | undefined;
  /** The surfaces that may be stepped on, the nearest first. */
  nearest(): Iterable<string>;
  warn(message: string): void;
}

/** The bank's synthesised clips, rendered again for other footwear, weights and slopes. */
export interface WearerVariants<Clip> {
  /** Asks for the clips of a step's surface and kind. */
  want(step: Footstep): void;
  /** Puts in each layer the nearest variant that has been rendered, if there is one. */
  swap(step: Footstep, layers: DrawnLayer<Clip>[]): void;
  /** Renders ahead on the nearest surfaces: for `wearer` first, then for those who came before. */
  plan(wearer?: Wearer): Promise<void>;
}

/** Clips that no foot makes, such as impacts and creaks, are the same for everyone. */
const BY_A_FOOT = /(?:^|\/)(?:(walk|run|sneak)|jump|land|scuff)\b[^/]*$/;
/** How many places down the list of surfaces a kind's clips are put off, as a factor. */
const RARITY: Record<StepKind, number> = { walk: 1, run: 2, sneak: 4, jump: 4, land: 4, scuff: 4 };
const PLANNED = { wearers: 6, surfaces: 16 };
/** A weight that is wrong in a new way at every step must not fill the console. */
const MOST_WARNINGS = 12;

export function createVariants<Clip>(host: VariantsHost<Clip>, mostBytes?: number): WearerVariants<Clip> {
  const { sounds } = host;
  const warned = new Set<string>();
  const onError = (error: unknown): void =>
    warn(`A step could not be rendered, so a near clip stands in. ${(error as Error)?.message ?? error}`);
  const store = createVariantStore({ ...host, onError }, mostBytes);
  /** On the level, by suffix, the latest last. */
  const wearers = new Map<string, WearerClass>();
  let planning: Promise<void> | undefined;

  function warn(message: string): void {
    if (warned.has(message) || warned.size >= MOST_WARNINGS) return;
    warned.add(message);
    host.warn(message);
  }

  /** Undefined if the clip serves as it is. */
  function requestOf(path: string, variant: WearerClass): (RenderRequest & { suffix: string }) | undefined {
    const job = host.jobOf(path);
    const [isByFoot, gait] = job?.path.match(BY_A_FOOT) ?? [];
    const wearer = gait ? variant : { ...variant, slope: undefined };
    const suffix = suffixOf(wearer);
    if (!job || !isByFoot || !suffix) return undefined;
    // By the job and not the path, so that a variant outlives a change of bank only if it still fits.
    return { key: JSON.stringify(job) + suffix, suffix, job: { ...job, wearer } };
  }

  function requestsOf(surface: string, kind: StepKind, variant: WearerClass): RenderRequest[] {
    const [best] = sounds.chainOf(surface, kind, variant.footwear);
    return best?.paths.flatMap((path) => requestOf(path, variant) ?? []) ?? [];
  }

  async function plan(latest?: WearerClass): Promise<void> {
    if (latest) {
      const level = { ...latest, slope: undefined };
      wearers.delete(suffixOf(level));
      wearers.set(suffixOf(level), level);
      // The bank may have clips of its own for this footwear.
      const [surface] = host.nearest();
      if (surface) sounds.prepare(surface, 'walk', level.footwear);
    }
    // A crowd is named in one go, and is planned for once.
    planning ??= Promise.resolve().then(replan);
    await planning;
    await store.whenIdle();
  }

  function replan(): void {
    planning = undefined;
    const surfaces = [...host.nearest()].slice(0, PLANNED.surfaces);
    const recent = [...wearers.values()].reverse().slice(0, PLANNED.wearers);
    const sets = recent.flatMap((variant, age) =>
      surfaces.flatMap((surface, place) =>
        Object.entries(RARITY).map(([kind, rarity]) => ({
          rank: (1 + 2 * age) * (1 + place) * rarity,
          requests: requestsOf(surface, kind as StepKind, variant),
        })),
      ),
    );
    store.plan(sets.sort((a, b) => a.rank - b.rank).flatMap(({ requests }) => requests));
  }

  return {
    want(step) {
      const variant = wearerClassOf(step, warn);
      const level = suffixOf({ ...variant, slope: undefined });
      if (level && !wearers.has(level)) void plan(variant);
      // Whoever goes up is likely to come down.
      const slopes = variant.slope ? new Set([variant.slope, 'up', 'down'] as const) : [undefined];
      store.want([...slopes].flatMap((slope) => requestsOf(step.surface, step.kind, { ...variant, slope })));
    },
    swap(step, layers) {
      const variant = wearerClassOf(step, warn);
      for (const layer of layers) {
        const exact = requestOf(layer.variant, variant);
        if (!exact) continue;
        store.want([exact]);
        for (const near of wearerClassesNear(variant)) {
          const request = requestOf(layer.variant, near);
          if (!request) break;
          const clip = store.get(request.key);
          if (clip === undefined) continue;
          layer.clip = clip;
          layer.variant += request.suffix;
          break;
        }
      }
    },
    plan: (wearer) => plan(wearer && wearerClassOf(wearer, warn)),
  };
}
