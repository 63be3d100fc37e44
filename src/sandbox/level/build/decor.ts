import { Color, Matrix4 } from 'three';
import type { LevelFile, Solid } from '../format/schema.js';
import type { Decor } from './material-spec.js';
import { matricesOf, type PlacedSolid } from './placements.js';

type Sign = NonNullable<LevelFile['signs']>[number];

const BOARD_METRES: [number, number] = [1.2, 0.45];
const THICKNESS_METRES = 0.05;
const POST_METRES = 0.08;

/** The boards and posts of a level's signs, which are drawn with its other solids. */
export function placeSigns({ signs = [] }: LevelFile): PlacedSolid[] {
  return signs.flatMap((sign) => {
    const { size = BOARD_METRES, color = '#3f6660', post = 0 } = sign;
    const board: Solid = { shape: 'box', size: [...size, THICKNESS_METRES], color, body: 'none' };
    const pole: Solid = { ...board, size: [POST_METRES, post, POST_METRES], color: '#8a6a48' };
    const placed = [{ solid: board, matrix: frameOf(sign, 0, 0) }];
    return post ? [...placed, { solid: pole, matrix: frameOf(sign, -post, 0) }] : placed;
  });
}

/** A level's lamps, and the text on the front and back of each sign. */
export function readDecor({ lamps = [], signs = [] }: LevelFile): Decor {
  return {
    lamps: lamps.flatMap(({ color = '#ffd9a0', intensity = 1, range = 6, ...placement }) =>
      matricesOf(placement).map(({ elements }) => ({
        position: elements.slice(12, 15),
        colour: new Color(color).multiplyScalar(intensity).toArray(),
        range,
      })),
    ),
    signTexts: signs.flatMap((sign) => {
      const { size = BOARD_METRES, textColor = '#fff4d8' } = sign;
      return [sign.text, sign.back].flatMap((text, side) => {
        const out = (side ? -1 : 1) * (THICKNESS_METRES / 2 + 0.004);
        const matrix = frameOf(sign, size[1] / 2, out).multiply(new Matrix4().makeRotationY(side * Math.PI));
        return text ? [{ text, size, colour: textColor, matrix }] : [];
      });
    }),
  };
}

function frameOf({ position, rotation }: Sign, up: number, out: number): Matrix4 {
  return matricesOf({ position, rotation })[0].multiply(new Matrix4().makeTranslation(0, up, out));
}
