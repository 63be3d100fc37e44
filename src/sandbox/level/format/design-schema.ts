import * as z from 'zod/mini';
import { optional, SLIDER_LEAST, SURFACES } from '../../../library/entries/internal.js';

const from = (least: number, text: string) =>
  optional(z.number().check(z.minimum(least), z.maximum(1)), text);

const design = z.strictObject({
  base: z.enum(SURFACES).check(z.describe('The surface that it starts from, and its parent.')),
  second: optional(z.enum(SURFACES), 'A surface to mix in.'),
  mix: from(0, "The second surface's share. Default 0.5."),
  hardness: from(SLIDER_LEAST.hardness, 'Softer or harder than the base. Default 0.'),
  hollowness: from(SLIDER_LEAST.hollowness, 'How much air is under it. Default 0.'),
  grainSize: from(SLIDER_LEAST.grainSize, 'Finer or coarser than the base. Default 0.'),
  depth: from(SLIDER_LEAST.depth, 'How far the foot sinks. Default 0.'),
  wetness: from(SLIDER_LEAST.wetness, 'How much water is on it. Default 0.'),
  creak: from(SLIDER_LEAST.creak, 'How much it creaks under weight. Default 0.'),
});

export const designsSchema = z.record(z.string(), design);
