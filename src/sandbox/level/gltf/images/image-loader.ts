import type { Texture } from 'three';
import { nextTask } from '../../../../library/entries/internal.js';
import type { Bytes } from '../../../files/file-set.js';
import type { Decoders } from '../decoders.js';
import { sideFileOf } from '../side-file.js';
import { dataOf, type ImageDef, type ImagesJson, samplersByImage } from './image-uses.js';
import { type EncodedImage, openEncodedImage } from './open-image.js';
import { type HardLimit, halve, type ImagePlan, planImages, TEXTURE_LIMITS } from './texture-budget.js';

export interface ImageOptions {
  decoders: Decoders;
  warn(cause: string): void;
  signal?: AbortSignal;
}

/** One image on its way to a texture. It ends with a `texture`, or with the `cause` of its having none. */
interface Job {
  index: number;
  image?: EncodedImage;
  plan?: ImagePlan;
  texture?: Texture;
  cause?: string;
}

/** Our own words, which are the same in every browser and on every load. */
export const DAMAGED =
  'It is damaged, cut short, or no PNG, JPEG, WebP, AVIF or KTX2 image that this browser reads.';

/** What decoders reject with for a sound image of a format that they lack. */
export class UnreadFormatError extends Error {}

const MOST_NAMES_LISTED = 5;

const square = (pixels: number): string => `${Math.sqrt(pixels)} × ${Math.sqrt(pixels)} pixels`;
const PAST_LIMIT: Record<HardLimit, string> = {
  imagePixels: `and the limit is ${square(TEXTURE_LIMITS.imagePixels)}. Export it smaller.`,
  decodedPixels: `and the model's textures come to more than ${square(TEXTURE_LIMITS.decodedPixels)}, which is the limit. Export them smaller.`,
  keptPixels: `and has no mipmaps small enough for the limit of ${square(TEXTURE_LIMITS.keptPixels)} in all. Export it smaller, or with mipmaps.`,
};

export const describeLimit = ({ width, height }: EncodedImage, limit: HardLimit): string =>
  `It is ${width} × ${height}, ${PAST_LIMIT[limit]}`;

/**
 * Gives a function that loads a model's image by its index, and rejects after a warning if it is left out.
 *
 * Images that are asked for in one task share a budget of pixels: all their sizes are read before any is
 * decoded. GLTFLoader asks for those of every material at once.
 */
export function createImageLoader(
  json: ImagesJson,
  { read, decoders, warn, signal }: ImageOptions & { read(image: ImageDef): Promise<Bytes> },
): (index: number) => Promise<Texture> {
  const textures = new Map<unknown, Promise<Texture>>();
  let batch: { jobs: Job[]; done: Promise<void> } | undefined;

  function nameOf({ index }: Job): string {
    const { uri, name } = json.images[index];
    return sideFileOf(uri) ?? (name ? `"${name}" (number ${index})` : `number ${index}`);
  }

  async function open(job: Job): Promise<void> {
    try {
      job.image = openEncodedImage(await read(json.images[job.index]), decoders);
      if (!job.image) job.cause = DAMAGED;
    } catch (error) {
      job.cause = (error as Error).message ?? String(error);
    }
  }

  async function decode(job: Job): Promise<void> {
    const { image, plan } = job;
    if (!image || plan === undefined || signal?.aborted) return;
    if (typeof plan !== 'number') {
      job.cause = describeLimit(image, plan);
      return;
    }
    try {
      job.texture = await image.decode(plan);
      job.texture.userData.uri = sideFileOf(json.images[job.index].uri) ?? '';
      job.texture.needsUpdate = true;
    } catch (error) {
      job.cause = error instanceof UnreadFormatError ? error.message : DAMAGED;
    }
  }

  function report(jobs: Job[]): void {
    for (const job of jobs) if (job.cause) warn(`the texture ${nameOf(job)} is left out. ${job.cause}`);
    const scaled = jobs.flatMap((job) => {
      const { image, plan, texture } = job;
      if (!image || !texture || typeof plan !== 'number' || plan === 0) return [];
      return `${nameOf(job)} to ${halve(image.width, plan)} × ${halve(image.height, plan)}`;
    });
    if (scaled.length === 0) return;
    const unlisted = scaled.length - MOST_NAMES_LISTED;
    const list =
      scaled.slice(0, MOST_NAMES_LISTED).join(', ') + (unlisted > 0 ? ` and ${unlisted} more` : '');
    warn(
      `textures are scaled down to save memory: ${list}. The limits are ${square(TEXTURE_LIMITS.scaledPixels)} each and ${square(TEXTURE_LIMITS.keptPixels)} in all. Export keeps the originals.`,
    );
  }

  async function run(jobs: Job[]): Promise<void> {
    await nextTask();
    batch = undefined;
    jobs.sort((a, b) => a.index - b.index);
    await Promise.all(jobs.map(open));
    const samplers = samplersByImage(json);
    const opened = jobs.flatMap((job) =>
      job.image ? { ...job.image, job, copies: samplers.get(dataOf(json.images[job.index]))?.size ?? 1 } : [],
    );
    for (const [i, plan] of planImages(opened).entries()) opened[i].job.plan = plan;
    // An image is at its full size until it has been scaled, so those go one at a time, and first.
    for (const job of jobs) if (job.plan !== 0) await decode(job);
    await Promise.all(jobs.filter(({ plan }) => plan === 0).map(decode));
    report(jobs);
  }

  async function load(job: Job): Promise<Texture> {
    if (!batch) {
      const jobs: Job[] = [];
      batch = { jobs, done: run(jobs) };
    }
    batch.jobs.push(job);
    await batch.done;
    if (!job.texture) throw new Error(job.cause);
    return job.texture;
  }

  return (index) => {
    const data = dataOf(json.images[index]);
    const texture = textures.get(data) ?? load({ index });
    textures.set(data, texture);
    return texture;
  };
}
