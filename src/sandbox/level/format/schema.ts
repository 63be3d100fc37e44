import * as z from 'zod/mini';
import {
  BODY_KINDS,
  BUS_NAMES,
  FOOTWEAR,
  MOST_STROKE_POINTS,
  nameText,
  optional,
  WEIGHT,
} from '../../../library/entries/internal.js';
import { colour } from './colour-schema.js';
import { designsSchema } from './design-schema.js';
import { SCALE_LIMITS, UP_AXES } from './fit.js';
import { PATH_MODES } from './path.js';
import { terrainSchema } from './terrain-schema.js';
import { FADE_MODES } from './visibility.js';

// Physics and drawing multiply these together in single precision, where more would overflow or vanish.
const MOST = 100_000;
const signed = z.number().check(z.minimum(-MOST), z.maximum(MOST));
const unsigned = z.number().check(z.minimum(0), z.maximum(MOST));
const within = (least: number, most: number) =>
  z.number().check(z.positive(), z.minimum(least), z.maximum(most));
const positive = within(0.001, MOST);
const side = within(0.001, 10_000);
const text = nameText();
const vector = z.tuple([signed, signed, signed]);
const count = (most: number) => z.int().check(z.minimum(1), z.maximum(most));
const fraction = z.number().check(z.minimum(0), z.maximum(1));
const surfaceByName = z.record(z.string(), text);

// A mesh's own units may be millimetres, far from its origin.
const ownUnits = z.number().check(z.minimum(-1e12), z.maximum(1e12));
const ownCorner = z.tuple([ownUnits, ownUnits, ownUnits]);
const lookRule = z
  .strictObject({
    material: optional(text, 'As a key of rules.materials.'),
    object: optional(text, 'As a key of rules.objects.'),
    color: colour,
    tolerance: optional(
      z.number().check(z.positive(), z.maximum(1)),
      'The fraction of the usual difference within which another colour matches too.',
    ),
    within: optional(
      z
        .tuple([ownCorner, ownCorner])
        .check(
          z.refine(
            ([low, high]) => low.every((least, axis) => least <= high[axis]),
            'must have its lowest corner first',
          ),
        ),
      "The lowest and the highest corner of a box, in the mesh's own coordinates.",
    ),
    surface: text,
  })
  .check(
    z.refine(({ material, object }) => !material !== !object, 'takes a material or an object, and not both'),
  );

const strokeRule = z.strictObject({
  object: text,
  points: z.array(ownCorner).check(z.minLength(1), z.maxLength(MOST_STROKE_POINTS)),
  radius: z.number().check(z.positive(), z.maximum(1e12)),
  surface: text,
});

const path = z.strictObject({
  points: z.array(vector).check(z.minLength(2)),
  speed: within(0.001, 1000),
  mode: optional(z.enum(PATH_MODES), 'What happens at the last point.'),
  wait: optional(unsigned, 'Seconds of rest at each point, which it then leaves and reaches gently.'),
});

const motion = {
  mass: optional(positive, 'Kilograms, of a dynamic body. Default: by its size and surface.'),
  path: optional(path, 'Points that it travels along, measured from its position.'),
  spin: optional(signed, 'Degrees a second about its own y axis.'),
};

const routePoint = z.tuple([
  signed,
  signed,
  signed,
  optional(
    z.strictObject({
      surface: optional(text, 'A surface that is heard on the way here.'),
      ride: optional(z.boolean(), 'Stand still until a platform has brought the feet here.'),
      board: optional(z.boolean(), 'The point is on a platform: wait for it to arrive.'),
    }),
    'Notes on this point.',
  ),
]);

const placement = {
  position: optional(vector, 'The centre of its base, in metres. Default [0, 0, 0].'),
  rotation: optional(z.union([signed, vector]), 'Degrees: a yaw, or turns about x, y and z.'),
  repeat: optional(z.strictObject({ count: count(1000), step: vector }), 'Makes a row of copies.'),
};

const solid = {
  ...placement,
  shape: z.enum(['box', 'cylinder', 'cone', 'sphere', 'rock', 'ramp', 'stairs', 'roof', 'arc', 'patch']),
  size: z.tuple([side, side, side]).check(z.describe('Width, height and depth, in metres.')),
  name: optional(text, 'For rules.objects and getObjectByName.'),
  surface: optional(text, 'How it sounds and which texture it wears.'),
  tint: optional(colour, 'Multiplies the texture.'),
  color: optional(colour, 'A plain colour in place of the texture.'),
  glow: optional(unsigned, 'How much of its own colour it gives off: 1 shows it in full in the dark.'),
  visible: optional(z.boolean(), 'Default true, but false for areas.'),
  steps: optional(count(500), 'Of stairs. Default: risers of about 17 cm.'),
  sides: optional(z.int().check(z.minimum(3), z.maximum(128)), 'Of a cylinder or cone. Default 24.'),
  angles: optional(
    z
      .tuple([signed, signed])
      .check(z.refine(([from, to]) => to > from && to - from <= 360, 'must rise, by at most 360 degrees')),
    'Of an arc: from and to, in degrees.',
  ),
  width: optional(positive, 'Of an arc. Default 1.'),
  seed: optional(z.int(), 'Varies a rock or patch.'),
};

const membership = { group: optional(text, 'The one of "groups" that it is drawn with.') };
const group = z
  .strictObject({
    begin: optional(unsigned, 'Hidden when nearer than this. Default 0.'),
    end: optional(unsigned, 'Hidden when farther than this. Default 0: never.'),
    beginMargin: optional(unsigned, 'Fade or hysteresis to each side of begin.'),
    endMargin: optional(unsigned, 'Fade or hysteresis to each side of end.'),
    fade: optional(z.enum(FADE_MODES), 'What fades in the margins. Default "none".'),
    parent: optional(text, 'The group that stands in for this one from its own begin on.'),
    visible: optional(z.boolean(), 'Default true.'),
  })
  .check(z.refine(({ begin = 0, end }) => !end || end > begin, 'must end farther away than it begins'));

const primitive = z.strictObject({
  ...solid,
  ...membership,
  body: optional(z.enum(BODY_KINDS), 'How it collides. Default "static".'),
  layer: optional(text, 'For rules.layers.'),
});
const area = z.strictObject({
  ...solid,
  reverb: optional(text, 'The reverb of sounds inside it.'),
  bus: optional(text, 'The bus that sounds inside it are diverted to.'),
  amount: optional(fraction, 'How much of a sound goes to the reverb.'),
  uniformity: optional(fraction, 'How evenly the reverb fills the area.'),
});
const prop = z.strictObject({
  ...membership,
  ...placement,
  ...motion,
  prefab: text,
  name: optional(text, 'Of a prop that moves: for emitters and getObjectByName.'),
  body: optional(z.enum(BODY_KINDS), 'How the whole of it collides. Default "static".'),
  scale: optional(within(0.001, 1000), 'Default 1.'),
});

const emitter = z
  .strictObject({
    sound: text,
    volume: optional(fraction, 'Its gain.'),
    bus: optional(z.enum(BUS_NAMES), 'The bus it plays on.'),
    position: optional(vector, 'Where it stands, if it has no path.'),
    path: optional(path, 'Points that it travels along, and its speed in metres a second.'),
  })
  .check(z.refine(({ position, path }) => !(position && path), 'takes a position or a path, not both'));

const walker = z
  .strictObject({
    points: z.array(vector).check(z.minLength(2), z.describe('Where its feet go. It starts at the first.')),
    speed: optional(z.number().check(z.minimum(0.2), z.maximum(6)), 'Metres a second. Default 1.2.'),
    mode: optional(z.enum(PATH_MODES), 'What happens at the last point.'),
    wait: optional(z.union([unsigned, z.array(unsigned)]), 'Seconds it stands at every point, or at each.'),
    color: optional(colour, 'Of its coat.'),
    footwear: optional(z.enum(FOOTWEAR), 'What its steps sound in. Default "shoes".'),
    weight: optional(
      z.number().check(z.minimum(WEIGHT.least), z.maximum(WEIGHT.most)),
      'Kilograms, for the sound of its steps. Default 75.',
    ),
  })
  .check(
    z.refine(
      ({ points, wait }) => !Array.isArray(wait) || wait.length === points.length,
      'needs one wait for each point, or a single number',
    ),
  );

const target = z.strictObject({
  ...placement,
  repeat: optional(z.strictObject({ count: count(10), step: vector }), 'Makes a row of copies.'),
  health: optional(positive, 'The damage that breaks it. Default 60.'),
  respawn: optional(positive, 'Seconds until it comes back. Default 6.'),
  surface: optional(text, 'How its board sounds. Default "wood".'),
});

const lamp = z.strictObject({
  position: vector,
  repeat: optional(z.strictObject({ count: count(50), step: vector }), 'Makes a row of copies.'),
  color: optional(colour, 'Default: warm white.'),
  intensity: optional(positive, 'Default 1, which is about daylight next to the lamp.'),
  range: optional(positive.check(z.maximum(30)), 'Metres at which its light ends. Default 6.'),
});

const wording = z.string().check(z.minLength(1), z.maxLength(200));
const sign = z.strictObject({
  text: wording,
  back: optional(wording, 'The text on its other side.'),
  position: placement.position,
  rotation: placement.rotation,
  size: optional(z.tuple([side, side]), 'Width and height of the board. Default [1.2, 0.45].'),
  post: optional(side, 'The length of a post under the board.'),
  color: optional(colour, 'Of the board.'),
  textColor: optional(colour, 'Of the text.'),
});

const sky = z.partial(
  z.strictObject({
    top: colour,
    horizon: colour,
    ground: colour,
    sun: colour,
    sunDirection: vector.check(z.refine((direction) => direction.some(Boolean), 'must not be all zeros')),
    fog: z
      .tuple([unsigned, positive])
      .check(z.refine(([near, far]) => far > near, 'must end farther away than it begins')),
    clouds: fraction,
  }),
);

/** The level file, as docs/content/level-format.md describes it. */
export const levelSchema = z.strictObject({
  $schema: optional(z.string(), 'Where editors find this schema.'),
  version: z.literal(1),
  name: optional(text, 'The title. Default: the name of the file.'),
  spawn: optional(
    z.strictObject({ position: vector, yaw: optional(signed, 'Degrees: 0 faces -z, 90 faces -x.') }),
    'Where the feet start.',
  ),
  sky: optional(sky, 'Colours, sun, fog and clouds.'),
  model: optional(text, 'A glTF file, relative to the level file.'),
  scale: optional(
    within(SCALE_LIMITS.min, SCALE_LIMITS.max),
    'Metres to a unit of the model: 0.01 for centimetres. Default: 1, or a guess.',
  ),
  up: optional(z.enum(UP_AXES), 'The axis of the model that points up. Default: "y", or a guess.'),
  bank: optional(text, 'A bank file, relative to the level file. Default: the sounds of the sandbox.'),
  terrain: optional(terrainSchema, 'Ground that blends up to four surfaces.'),
  primitives: optional(z.array(z.extend(primitive, motion)), 'Solid shapes.'),
  areas: optional(z.array(area), 'Shapes that do not block. Feet inside one take its surface.'),
  prefabs: optional(z.record(z.string(), z.array(primitive)), 'Named lists of primitives.'),
  props: optional(z.array(prop), 'Placed prefabs.'),
  lamps: optional(z.array(lamp).check(z.maxLength(200)), 'Coloured lights, baked when the level loads.'),
  signs: optional(z.array(sign).check(z.maxLength(40)), 'Boards with text, which face +z.'),
  groups: optional(
    z.record(z.string(), group),
    'Visibility ranges, which primitives and props join by name.',
  ),
  emitters: optional(z.array(emitter), 'Sounds placed in the level.'),
  walkers: optional(z.array(walker).check(z.maxLength(500)), 'Figures on patrol.'),
  targets: optional(z.array(target).check(z.maxLength(50)), 'Boards that break and come back. They face +z.'),
  refills: optional(
    z.array(z.strictObject({ position: vector })).check(z.maxLength(50)),
    'Pads that refill the tools of a player who walks onto them.',
  ),
  route: optional(z.array(routePoint), 'A tour of the level from the spawn, as places of the feet.'),
  surfaces: optional(surfaceByName, 'Your own surfaces, each with a parent to fall back on.'),
  designs: optional(designsSchema, 'Your own surfaces with sounds of their own, as the designer saves them.'),
  defaultSurface: optional(text, 'The surface of whatever nothing else names. Default "stone".'),
  keepLastSurface: optional(z.boolean(), 'On such ground, a walker keeps the last surface it knew.'),
  guess: optional(z.boolean(), 'Whether to guess at what no tag or rule says. Default: true.'),
  rules: optional(
    z.strictObject({
      materials: optional(surfaceByName, 'By material name.'),
      objects: optional(surfaceByName, 'By object name.'),
      layers: optional(surfaceByName, 'By collision layer.'),
      looks: optional(
        z.array(lookRule).check(z.maxLength(2000)),
        'By the colour of the floor. The last match wins.',
      ),
      strokes: optional(
        z.array(strokeRule).check(z.maxLength(2000)),
        "Along a line on a mesh, in the mesh's own coordinates. The last match wins.",
      ),
    }),
    'Surfaces by exact name, by colour, or along a line.',
  ),
});

export type LevelFile = z.infer<typeof levelSchema>;
export type Prop = z.infer<typeof prop>;
export type Placeable = Omit<z.infer<typeof prop>, 'prefab'>;
export type RoutePoint = z.infer<typeof routePoint>;
/** A primitive or an area. */
export type Solid = z.infer<typeof primitive> & z.infer<typeof area> & { area?: boolean };
