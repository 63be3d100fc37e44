import * as z from 'zod/mini';
import { levelSchema } from '../format/schema.js';
import { openGltf } from './gltf-bytes.js';

/** The key of a scene's `extras` that holds them. */
export const SETTINGS_KEY = 'footfall';

export const bakedSettingsSchema = z.object(
  z.pick(levelSchema, {
    scale: true,
    up: true,
    surfaces: true,
    designs: true,
    defaultSurface: true,
    keepLastSurface: true,
    guess: true,
  }).shape,
);

/** What a bake keeps of a level file, because no tag can say it. */
export type BakedSettings = z.infer<typeof bakedSettingsSchema>;

/** The settings in a model, if it was baked and they are sound. */
export function readBakedSettings(bytes: Uint8Array): BakedSettings | undefined {
  try {
    const { scenes, scene = 0 } = openGltf(bytes, '').json;
    const extras = scenes?.[scene]?.extras as Record<string, unknown> | undefined;
    return bakedSettingsSchema.safeParse(extras?.[SETTINGS_KEY]).data;
  } catch {
    // Loading it will say what is wrong.
    return undefined;
  }
}
