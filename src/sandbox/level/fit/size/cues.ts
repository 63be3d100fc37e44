import { quantile, type Soup } from '../soup.js';
import { findDoors, findRailings, findRisers, findStoreys, findTops } from './built-things.js';
import { readLayout } from './layout.js';
import { heightsOf, KINDS, type KindName, type NamedThing } from './named-things.js';
import { findFlats, findPieces } from './pieces.js';
import type { Face } from './sample.js';

/** Lengths in a scene, and what such lengths are in the world. */
export interface Cue {
  name: string;
  lengths: number[];
  metres: number;
  /** Natural logarithms of the factors by which it is commonly less, and more. */
  spread: [number, number];
  /**
   * The most that it adds to the log likelihood, as what it found may be something else.
   * Without it, the cue is certain, and objects more and more to a scale the further off that is.
   */
  trust?: number;
}

/** A blockout of fewer triangles says little of what its boxes stand for. */
const PLAIN_TRIANGLES = 1000;

/** Measures all that tells of a scene's size. Its y is up. */
export function readCues(soup: Soup, faces: Face[], things: NamedThing[]): Cue[] {
  const layout = readLayout(soup, faces);
  const [pieces, flats] = [findPieces(soup), findFlats(soup)];
  const { width, height, room, built, isRoofed } = layout;
  // Hills run for kilometres, and so may a plain with nothing on it.
  const slack =
    (built < 0.1 && pieces.length < 20) || height < 0.01 * width
      ? 3
      : faces.length < PLAIN_TRIANGLES
        ? 1.3
        : 1;
  const overall: Cue[] = room
    ? [
        { name: 'width', lengths: [width], metres: 8, spread: [0.65, 1.5] },
        { name: 'room', lengths: [room], metres: 2.7, spread: [isRoofed ? 0.19 : 0.27, 0.6] },
      ]
    : [
        { name: 'width', lengths: [width], metres: 28, spread: [0.9, 1.5 * slack] },
        { name: 'space to walk', lengths: [width], metres: 7, spread: [0.25, Infinity] },
        { name: 'height', lengths: [height], metres: 9, spread: [built < 0.1 ? 2 : 0.85, 0.95 * slack] },
      ];
  if (pieces.length >= 12) {
    const grain = quantile(
      pieces.map((piece) => Math.max(piece.long, piece.height)),
      0.5,
    );
    // Where the usual piece is as tall as the skyline, it is a whole building or tree, and no part of one.
    const isWhole = !room && grain > 0.25 * height;
    overall.push({
      name: 'grain',
      lengths: [grain],
      metres: room ? 0.4 : isWhole ? 8 : 0.8,
      spread: [isWhole ? 1.5 : 2.5, 1.4],
    });
  }
  const found = (
    name: string,
    lengths: number[],
    metres: number,
    spread: Cue['spread'],
    trust: number,
  ): Cue => ({
    name,
    lengths,
    metres,
    spread,
    // One of a kind may be chance.
    trust: trust * (1 - 0.5 / Math.sqrt(lengths.length)),
  });
  const tops = findTops(flats, layout);
  const isLow = (top: number): boolean => top < 0.21 * (room ?? 0);
  return [
    ...overall,
    found('risers', findRisers(flats), 0.18, [0.25, 0.33], 5),
    found('doors', findDoors(pieces, flats, layout), 2.1, [0.13, room ? 0.2 : 0.3], room ? 4 : 2.7),
    found(
      'tables',
      tops.filter((top) => !isLow(top)),
      0.78,
      [0.25, 0.2],
      4,
    ),
    found('seats', tops.filter(isLow), 0.5, [0.35, 0.4], 1.5),
    found('railings', findRailings(pieces), 1, [0.3, 0.35], 2),
    found('storeys', findStoreys(pieces, layout), 3, [0.18, 0.22], 3.5),
    ...Object.entries(KINDS).map(([name, { metres, spread }]) =>
      found(`named ${name}`, heightsOf(things, name as KindName), metres, [spread, spread], 5.2),
    ),
  ].filter(({ lengths }) => lengths.length > 0 && lengths.every((length) => length > 0));
}
