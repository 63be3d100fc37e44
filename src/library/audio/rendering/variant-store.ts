import type { RenderJob } from './render-job.js';

/** A clip to make, and the key that it is kept under. */
export interface RenderRequest {
  key: string;
  job: RenderJob;
}

export interface VariantMaker<Clip> {
  make(job: RenderJob): Promise<Clip>;
  bytesOf(clip: Clip): number;
  release(clip: Clip): void;
  onError(error: unknown): void;
  /** Once it has aborted, nothing more is made. */
  signal: AbortSignal;
}

export interface VariantStore<Clip> {
  /** Counts as a use. */
  get(key: string): Clip | undefined;
  /** Makes these next. */
  want(requests: readonly RenderRequest[]): void;
  /** Makes these when nothing is wanted, in place of the last plan. It stops before it would push out its own. */
  plan(requests: readonly RenderRequest[]): void;
  /** Resolves when nothing is left to make. */
  whenIdle(): Promise<void>;
}

/** Of decoded samples: about 350 clips of half a second. */
export const MOST_BYTES = 32_000_000;
/** The rest is left to clips that steps have asked for. */
const PLANNED_FRACTION = 0.6;
/** A crowd may ask faster than clips are made. Older wishes are then dropped, and asked again if they still matter. */
const MOST_WANTED = 64;

/** Makes one clip at a time, and frees the least recently used beyond `mostBytes`. */
export function createVariantStore<Clip>(
  maker: VariantMaker<Clip>,
  mostBytes = MOST_BYTES,
): VariantStore<Clip> {
  /** The least recently used first. */
  const clips = new Map<string, Clip>();
  const failed = new Set<string>();
  let wanted: RenderRequest[] = [];
  let planned = { requests: [] as RenderRequest[], bytes: 0 };
  let heldBytes = 0;
  let working: Promise<void> | undefined;

  function get(key: string): Clip | undefined {
    const clip = clips.get(key);
    if (clip === undefined) return undefined;
    clips.delete(key);
    clips.set(key, clip);
    return clip;
  }

  async function make({ key, job }: RenderRequest): Promise<Clip | undefined> {
    if (failed.has(key)) return undefined;
    try {
      const clip = await maker.make(job);
      heldBytes += maker.bytesOf(clip);
      for (const [oldest, old] of clips) {
        if (heldBytes <= mostBytes) break;
        clips.delete(oldest);
        heldBytes -= maker.bytesOf(old);
        maker.release(old);
      }
      clips.set(key, clip);
      return clip;
    } catch (error) {
      failed.add(key);
      if (!maker.signal.aborted) maker.onError(error);
    }
  }

  async function work(): Promise<void> {
    // The step that asked is played first.
    await Promise.resolve();
    while (!maker.signal.aborted) {
      const plan = wanted.length === 0 ? planned : undefined;
      const request = plan
        ? plan.bytes < mostBytes * PLANNED_FRACTION && plan.requests.shift()
        : wanted.shift();
      if (!request) break;
      const clip = get(request.key) ?? (await make(request));
      if (plan && clip !== undefined) plan.bytes += maker.bytesOf(clip);
    }
    working = undefined;
  }

  return {
    get,
    want(requests) {
      const missing = requests.filter(({ key }) => !clips.has(key) && !failed.has(key));
      if (missing.length === 0) return;
      const byKey = new Map([...missing, ...wanted].map((request) => [request.key, request]));
      wanted = [...byKey.values()].slice(0, MOST_WANTED);
      working ??= work();
    },
    plan(requests) {
      planned = {
        requests: [...new Map(requests.map((request) => [request.key, request])).values()],
        bytes: 0,
      };
      working ??= work();
    },
    whenIdle: async () => working,
  };
}
