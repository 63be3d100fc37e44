import * as z from 'zod/mini';
import { nameText, optional } from '../../../library/entries/internal.js';
import { colour } from './colour-schema.js';
import { LIMITS, overLimit } from './limits.js';

const MOST_STROKES = 100;
const MOST_POINTS = 50;

const length = z.number().check(z.minimum(0.01), z.maximum(10_000));
const metres = z.number().check(z.minimum(-10_000), z.maximum(10_000));
const line = <Point extends z.ZodMiniType>(point: Point) =>
  z.array(point).check(z.minLength(1), z.maxLength(MOST_POINTS));
const list = <Item extends z.ZodMiniType>(item: Item, description: string) =>
  optional(z.array(item).check(z.maxLength(MOST_STROKES)), description);
const points = line(z.tuple([metres, metres]));
const wash = optional(colour, 'Recolours the texture, which "#808080" leaves as it is.');

const hill = z.strictObject({
  points,
  radius: length,
  height: metres,
  rough: optional(z.number().check(z.minimum(0), z.maximum(1)), 'How craggy it is. Default 0.'),
});
const pad = z.strictObject({
  points: line(z.tuple([metres, metres, metres])),
  radius: length,
  fade: optional(length, 'The width of its bank. Default: the radius.'),
});
const paintStroke = z.strictObject({
  surface: nameText(),
  wash,
  points: optional(points, 'Paints only along this line of [x, z].'),
  radius: optional(length, 'Of the brush. Default 1.'),
  above: optional(metres, 'Paints only above this height.'),
  below: optional(metres, 'Paints only below this height.'),
  steeper: optional(z.number().check(z.minimum(0), z.maximum(90)), 'Paints only past this many degrees.'),
  fade: optional(length, 'The width of its soft edge. Default 2.'),
});
const scatter = z.strictObject({
  prefab: nameText(),
  group: optional(nameText(), 'The one of "groups" that they are drawn with.'),
  points,
  count: optional(z.int().check(z.minimum(1), z.maximum(1000)), 'Default: one at each point.'),
  radius: optional(length, 'How far from the line they may stand.'),
  scale: optional(z.tuple([length, length]), 'The least and the most. Default [1, 1].'),
});

const fields = z.strictObject({
  size: z.tuple([length, length]).check(z.describe('Width and depth in metres, centred on the origin.')),
  cell: optional(length, 'Metres between vertices. Default 1.'),
  seed: optional(z.int(), 'Varies the relief, the edges of paint and the scatter.'),
  surface: optional(nameText(), 'What lies under all paint. Default "grass".'),
  wash,
  relief: optional(z.strictObject({ height: length, wavelength: length }), 'Rolling ground.'),
  hills: list(hill, 'Raise the ground along lines of [x, z], or with a negative height lower it.'),
  pads: list(pad, 'Level the ground to lines of [x, y, z].'),
  paint: list(paintStroke, 'Coats of surface, each over those before.'),
  scatter: list(scatter, 'Prefabs that stand on the ground.'),
});

export type Terrain = z.infer<typeof fields>;

/** The surfaces of the red, green, blue and alpha paint. */
export function channelsOf({ surface = 'grass', paint = [] }: Terrain): string[] {
  return [...new Set([surface, ...paint.map((each) => each.surface)])];
}

/** How many cells lie along x and along z. */
export function cellsOf({ size, cell = 1 }: Terrain): number[] {
  return size.map((side) => Math.ceil(side / cell));
}

export const terrainSchema = fields.check(
  z.refine((terrain) => channelsOf(terrain).length <= 4, 'can blend at most four surfaces'),
  z.refine(
    (terrain) => cellsOf(terrain).reduce((across, down) => across * down) <= LIMITS.terrainCells,
    // Built on demand: formatting a number first loads the locale data, which would slow the page's start.
    { error: () => `${overLimit(LIMITS.terrainCells, 'cells')} Give it a larger "cell".` },
  ),
);
