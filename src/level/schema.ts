import * as z from 'zod/mini';
import { BUS_NAMES } from '../surfaces/acoustics.js';
import { BODY_KINDS } from '../surfaces/tags.js';
import { PATH_MODES } from './path.js';

const positive = z.number().check(z.positive());
const text = z.string().check(z.trim(), z.minLength(1));
const vector = z.tuple([z.number(), z.number(), z.number()]);
const colour = z.string().check(z.regex(/^#[0-9a-f]{6}$/i, 'expected a colour such as "#88aa44"'));
const count = (most: number) => z.int().check(z.minimum(1), z.maximum(most));
const share = z.number().check(z.minimum(0), z.maximum(1));
const surfaceByName = z.optional(z.record(z.string(), text));

const placement = {
  position: z.optional(vector),
  /** Degrees: a yaw, or turns about x, y and z. */
  rotation: z.optional(z.union([z.number(), vector])),
  repeat: z.optional(z.strictObject({ count: count(1000), step: vector })),
};

const solid = {
  ...placement,
  shape: z.enum(['box', 'cylinder', 'cone', 'sphere', 'rock', 'ramp', 'stairs', 'roof', 'arc', 'patch']),
  size: z.tuple([positive, positive, positive]),
  name: z.optional(text),
  surface: z.optional(text),
  tint: z.optional(colour),
  color: z.optional(colour),
  visible: z.optional(z.boolean()),
  steps: z.optional(count(500)),
  sides: z.optional(z.int().check(z.minimum(3), z.maximum(128))),
  angles: z.optional(
    z
      .tuple([z.number(), z.number()])
      .check(z.refine(([from, to]) => to > from && to - from <= 360, 'must rise, by at most 360 degrees')),
  ),
  width: z.optional(positive),
  seed: z.optional(z.int()),
};

const primitive = z.strictObject({ ...solid, body: z.optional(z.enum(BODY_KINDS)), layer: z.optional(text) });
const area = z.strictObject({
  ...solid,
  reverb: z.optional(text),
  bus: z.optional(text),
  amount: z.optional(share),
  uniformity: z.optional(share),
});
const prop = z.strictObject({ ...placement, prefab: text, scale: z.optional(positive) });

const path = z.strictObject({
  points: z.array(vector).check(z.minLength(2)),
  speed: positive,
  mode: z.optional(z.enum(PATH_MODES)),
});

const emitter = z
  .strictObject({
    sound: text,
    volume: z.optional(share),
    bus: z.optional(z.enum(BUS_NAMES)),
    position: z.optional(vector),
    path: z.optional(path),
  })
  .check(z.refine(({ position, path }) => !(position && path), 'takes a position or a path, not both'));

const sky = z.partial(
  z.strictObject({
    top: colour,
    horizon: colour,
    ground: colour,
    sun: colour,
    sunDirection: vector.check(z.refine((direction) => direction.some(Boolean), 'must not be all zeros')),
    fog: z
      .tuple([z.number().check(z.minimum(0)), positive])
      .check(z.refine(([near, far]) => far > near, 'must end farther away than it begins')),
    clouds: share,
  }),
);

/** The level file, as docs/level-format.md describes it. */
export const levelSchema = z.strictObject({
  $schema: z.optional(z.string()),
  version: z.literal(1),
  name: z.optional(text),
  spawn: z.optional(z.strictObject({ position: vector, yaw: z.optional(z.number()) })),
  sky: z.optional(sky),
  model: z.optional(text),
  primitives: z.optional(z.array(primitive)),
  areas: z.optional(z.array(area)),
  prefabs: z.optional(z.record(z.string(), z.array(primitive))),
  props: z.optional(z.array(prop)),
  emitters: z.optional(z.array(emitter)),
  surfaces: surfaceByName,
  defaultSurface: z.optional(text),
  keepLastSurface: z.optional(z.boolean()),
  rules: z.optional(
    z.strictObject({ materials: surfaceByName, objects: surfaceByName, layers: surfaceByName }),
  ),
});

export type LevelFile = z.infer<typeof levelSchema>;
export type Placement = Pick<z.infer<typeof prop>, keyof typeof placement | 'scale'>;
/** A primitive or an area. */
export type Solid = z.infer<typeof primitive> & z.infer<typeof area> & { area?: boolean };
