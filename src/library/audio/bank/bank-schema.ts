import * as z from 'zod/mini';
import { nameText, optional } from '../../core/files/fields.js';
import { STEP_KINDS } from '../../surfaces/footstep.js';
import { FOOTWEAR } from '../../surfaces/wearer.js';
import { type Bank, SOUND_KINDS } from './bank.js';
import { MODES, type Range } from './randomizer.js';

function range(least: number, most: number): z.ZodMiniType<Range> {
  const bound = z.number().check(z.gte(least), z.lte(most));
  const isOrdered = z.refine<[number, number]>(
    ([low, high]) => low <= high,
    'expected the lower number first.',
  );
  return z.union([bound, z.tuple([bound, bound]).check(isOrdered)]);
}

const name = nameText();
const tuning = {
  mode: optional(z.enum(MODES), 'How variants are drawn. Default "no-repeat".'),
  avoidLast: optional(z.int().check(z.gte(0)), 'How many recent variants "no-repeat" avoids. Default 1.'),
  pitch: optional(range(0.25, 4), 'Playback rate, or its least and greatest. 2 is an octave up.'),
  volume: optional(range(0, 4), 'Gain, or its least and greatest.'),
};
const clip = name.check(z.describe('A path relative to the bank file, or a full URL.'));
const weight = optional(z.number().check(z.gte(0)), 'Its share of the draws; 0 is never. Default 1.');
const variants = z
  .array(z.union([clip, z.strictObject({ clip, weight })]))
  .check(z.minLength(1), z.describe('The clips to draw one from.'));
const layer = z.strictObject({
  variants,
  ...tuning,
  delay: optional(range(0, 10), 'Seconds after the main clip, or their least and greatest. Default 0.'),
  chance: optional(z.number().check(z.gte(0), z.lte(1)), 'How often the layer sounds. Default 1.'),
});
const set = { variants, ...tuning, layers: optional(z.array(layer), 'More clips, played with the first.') };
export const kindSchema = z.strictObject(set);
const kind = optional(kindSchema, 'The sounds of this kind. Without them another kind sounds.');
export const footwearSchema = z.strictObject({
  ...tuning,
  ...Object.fromEntries(STEP_KINDS.map((key) => [key, kind])),
});
const footwear = optional(
  footwearSchema,
  "The steps in this footwear. Without them the surface's own sound.",
);
const surface = z.strictObject({
  parent: optional(name, 'The surface to fall back on.'),
  ...tuning,
  ...Object.fromEntries(SOUND_KINDS.map((key) => [key, kind])),
  footwear: optional(
    z.strictObject(Object.fromEntries(FOOTWEAR.map((key) => [key, footwear]))),
    'Steps by footwear.',
  ),
});
const sound = z.strictObject({
  ...set,
  polyphony: optional(z.int().check(z.gte(1)), 'How many may sound at once. Default 3.'),
  loop: optional(z.boolean(), 'Whether it repeats until stopped. Default false.'),
  bus: optional(name, 'The bus it plays on. Default "effects".'),
});

/** The bank file, as docs/content/bank-format.md describes it. */
export const bankSchema: z.ZodMiniType<Bank> = z.strictObject({
  $schema: optional(z.string(), 'Where editors find this schema.'),
  version: z.literal(1).check(z.describe("The format's version.")),
  default: optional(name, 'The surface that sounds when no other can. Default "stone", or the first.'),
  ...tuning,
  surfaces: z.record(z.string(), surface).check(z.describe('Surfaces by name, built in or your own.')),
  sounds: optional(z.record(z.string(), sound), 'Other sounds, played by name.'),
});
