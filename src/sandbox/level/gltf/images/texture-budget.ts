/** docs/content/gltf.md states these. */
export const TEXTURE_LIMITS = {
  /** Of one image that has to be decoded whole. A browser does that even to scale it down, at 4 bytes a pixel. */
  imagePixels: 8192 ** 2,
  /** Of all that are decoded whole, which bounds the time that a load takes. */
  decodedPixels: 16 * 8192 ** 2,
  /** An image with more is scaled down if it can be, even when it is the only one. */
  scaledPixels: 4096 ** 2,
  /** Of all that are kept, after scaling down. */
  keptPixels: 8192 ** 2,
};

/** The limits for which an image may be left out. */
export type HardLimit = Exclude<keyof typeof TEXTURE_LIMITS, 'scaledPixels'>;

export interface ImageCost {
  pixels: number;
  /** How often it is uploaded: once for each sampler that it is used with. */
  copies: number;
  /** How often its sides can be halved. */
  mostHalvings: number;
  /** False if a smaller size can be read without the full one, as with stored mipmaps. */
  isDecodedWhole: boolean;
}

/** How often to halve an image's sides, or the limit for which it is left out. */
export type ImagePlan = number | HardLimit;

export const halve = (side: number, halvings: number): number =>
  Math.max(1, Math.floor(side / 2 ** halvings));

/** Fits images to the limits. The largest give way first, and no more of them than must. */
export function planImages(images: ImageCost[], limits = TEXTURE_LIMITS): ImagePlan[] {
  const plans: ImagePlan[] = images.map(({ pixels, mostHalvings }) =>
    Math.min(mostHalvings, Math.max(0, Math.ceil(Math.log2(pixels / limits.scaledPixels) / 2))),
  );
  const smallestFirst = [...images.keys()].sort((a, b) => images[a].pixels - images[b].pixels);

  let decoded = 0;
  for (const index of smallestFirst.filter((each) => images[each].isDecodedWhole)) {
    const { pixels } = images[index];
    decoded += pixels;
    if (pixels > limits.imagePixels) plans[index] = 'imagePixels';
    else if (decoded > limits.decodedPixels) plans[index] = 'decodedPixels';
  }

  function keptOf(index: number): number {
    const plan = plans[index];
    return typeof plan === 'number' ? images[index].copies * Math.ceil(images[index].pixels / 4 ** plan) : 0;
  }

  // Summed afresh in each round, since an absurd header is past what a running total holds exactly.
  const total = (): number => smallestFirst.reduce((sum, index) => sum + keptOf(index), 0);
  for (let kept = total(); kept > limits.keptPixels; kept = total()) {
    const largest = smallestFirst.reduce((most, index) => Math.max(most, keptOf(index)), 0);
    for (const index of smallestFirst.toReversed()) {
      const [plan, before] = [plans[index], keptOf(index)];
      if (typeof plan !== 'number' || before <= largest / 2 || kept <= limits.keptPixels) continue;
      plans[index] = plan < images[index].mostHalvings ? plan + 1 : 'keptPixels';
      kept -= before - keptOf(index);
    }
  }
  return plans;
}
