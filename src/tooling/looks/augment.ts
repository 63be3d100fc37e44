import { clamp } from '../../library/core/math.js';
import { between, type Random } from '../../library/core/random.js';
import {
  createPatch,
  type ImagePatch,
  PATCH_SIDE,
} from '../../library/surfaces/looks/classifier/features.js';
import { createNoise, gaussian, type TrainingImage } from './training-image.js';

interface CropArea {
  u: number;
  v: number;
  /** In repeats of the image. */
  side: number;
  angle: number;
}

/** The patch that a floor of this image shows, evenly lit. */
export function cropPatch(image: TrainingImage, { u, v, side, angle }: CropArea): ImagePatch {
  const patch = createPatch();
  const [cos, sin] = [(side * Math.cos(angle)) / PATCH_SIDE, (side * Math.sin(angle)) / PATCH_SIDE];
  for (let y = 0; y < PATCH_SIDE; y++) {
    for (let x = 0; x < PATCH_SIDE; x++) {
      const colour = image(u + x * cos - y * sin, v + x * sin + y * cos);
      for (let channel = 0; channel < 3; channel++)
        patch[3 * (y * PATCH_SIDE + x) + channel] = colour[channel];
    }
  }
  return patch;
}

/** As a baked atlas shows it, with `texels` across the patch. */
function blur(patch: ImagePatch, texels: number): ImagePatch {
  const reach = Math.round(PATCH_SIDE / texels / 2);
  const soft = createPatch();
  const within = (at: number): number => clamp(at, 0, PATCH_SIDE - 1);
  for (const [from, to, across, down] of [
    [patch, soft, 1, 0],
    [soft, patch, 0, 1],
  ] as const) {
    for (let at = 0; at < to.length; at++) {
      const [x, y] = [Math.floor(at / 3) % PATCH_SIDE, Math.floor(at / 3 / PATCH_SIDE)];
      let sum = 0;
      for (let by = -reach; by <= reach; by++)
        sum += from[3 * (within(y + by * down) * PATCH_SIDE + within(x + by * across)) + (at % 3)];
      to[at] = sum / (2 * reach + 1);
    }
  }
  return patch;
}

/** As a scene might show it: nearer or further, askew, tinted, and often with light baked in. */
export function augment(image: TrainingImage, random: Random, isFlat: boolean): ImagePatch {
  const side = Math.exp(between(random, Math.log(0.4), Math.log(1.5)));
  const angle = random() < 0.2 ? between(random, 0, 6) : 0;
  const patch = cropPatch(image, { u: random(), v: random(), side, angle });
  const isBaked = random() < 0.3;
  if (isBaked && !isFlat && random() < 0.4) blur(patch, between(random, PATCH_SIDE / 4, PATCH_SIDE));
  const gain = Math.exp(isBaked ? between(random, -1.7, 0.9) : isFlat ? 0 : 0.25 * gaussian(random));
  const warmth = (isBaked ? 0.12 : isFlat ? 0 : 0.05) * gaussian(random);
  const tint = [1 + warmth, 1 + (isFlat ? 0 : 0.02 * gaussian(random)), 1 - warmth].map(
    (each) => gain * each,
  );
  const vividness = isFlat ? 1 : Math.exp(0.1 + 0.18 * gaussian(random));
  const contrast = isFlat ? 1 : Math.exp(0.25 * gaussian(random));
  const [noise, size, edge] = [
    createNoise(random),
    between(random, 1, 4) / PATCH_SIDE,
    between(random, 1, 8),
  ];
  const shadow = isBaked ? between(random, 0, 0.7) : 0;
  const grain = !isFlat && random() < 0.3 ? between(random, 0, 0.12) : 0;
  const mean = patch.reduce((sum, value) => sum + value, 1e-6) / patch.length;
  for (let at = 0; at < PATCH_SIDE * PATCH_SIDE; at++) {
    const grey = (patch[3 * at] + patch[3 * at + 1] + patch[3 * at + 2]) / 3 + 1e-6;
    const shade =
      shadow && shadow * Math.tanh(edge * noise(size * (at % PATCH_SIDE), (size * at) / PATCH_SIDE));
    const light = Math.exp(shade + grain * (random() - 0.5) + (contrast - 1) * Math.log(grey / mean));
    for (let channel = 0; channel < 3; channel++) {
      const value = Math.max(
        0.3 * patch[3 * at + channel],
        grey + vividness * (patch[3 * at + channel] - grey),
      );
      patch[3 * at + channel] = Math.min(1, value * light * tint[channel]);
    }
  }
  return patch;
}
