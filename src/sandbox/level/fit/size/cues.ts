import type { TriangleSoup } from '../soup.js';
import { quantile } from '../statistics.js';
import { findDoors, findRailings, findRisers, findStoreys, findTops } from './built-things.js';
import { agreementOf, type SizeCue } from './guess-scale.js';
import { findFlats, findIslands, type MeshIsland } from './islands.js';
import { readLayout, type SceneLayout } from './layout.js';
import { heightsOf, KINDS, type KindName, type NamedThing } from './named-things.js';
import type { Facet } from './sample.js';

/** The log odds that what has the outline of a room is one. */
const LOOKS_LIKE_ROOM = 2.5;

/** A blockout of fewer triangles says little of what its boxes stand for. */
const PLAIN_TRIANGLES = 1000;

/** Fewer pieces than this are a few blocks, with no detail. */
const FEW_PIECES = 12;

function overallCues(
  { width, span, height, room, built, isRoofed }: SceneLayout,
  pieces: MeshIsland[],
  faces: number,
): SizeCue[] {
  if (room) {
    return [
      { name: 'width', lengths: [width], metres: 8, spread: [0.65, 1.5] },
      { name: 'room', lengths: [room], metres: 2.7, spread: [isRoofed ? 0.19 : 0.27, 0.6] },
    ];
  }
  const isBare = pieces.length < FEW_PIECES;
  // Hills run for kilometres, and so may a plain with nothing on it.
  const isLand = (built < 0.1 && isBare) || height < 0.01 * width;
  const slack = isLand ? 3 : faces < PLAIN_TRIANGLES ? 1.3 : 1;
  const mayBeFlat = built < 0.1 || (isBare && height < 0.2 * width);
  return [
    { name: 'width', lengths: [width], metres: 28, spread: [Infinity, 1.5 * slack] },
    // A statue on a square is no miniature.
    { name: 'span', lengths: [span], metres: 28, spread: [0.9, Infinity] },
    { name: 'space to walk', lengths: [span], metres: 7, spread: [0.25, Infinity] },
    // A mast is no measure of what stands round it.
    {
      name: 'height',
      lengths: [Math.min(height, 2 * width)],
      metres: 9,
      spread: [mayBeFlat ? 3 : 0.85, 0.95 * slack],
    },
  ];
}

/** The size of the usual piece, which is a part of something unless there are no smaller ones. */
function grainCues({ height, room }: SceneLayout, pieces: MeshIsland[]): SizeCue[] {
  const sizes = pieces.map((piece) => Math.max(piece.long, piece.height));
  const grain = quantile(sizes, 0.5);
  const cue = (metres: number, spread: SizeCue['spread']): SizeCue[] => [
    { name: 'grain', lengths: [grain], metres, spread },
  ];
  if (pieces.length < FEW_PIECES) return room || pieces.length < 4 ? [] : cue(5, [0.7, 1.6]);
  if (room) return cue(0.4, [2.5, 1.4]);
  // Pieces as tall as the skyline are whole buildings, and pieces all of a size are trees or rocks.
  if (grain > 0.25 * height) return cue(8, [1.5, 1.4]);
  return quantile(sizes, 0.85) < 4 * quantile(sizes, 0.15) ? cue(3, [1.5, 1.2]) : cue(0.8, [2.5, 1.4]);
}

/** Measures all that tells of a scene's size. Its y is up. */
export function readCues(soup: TriangleSoup, faces: Facet[], things: NamedThing[]): SizeCue[] {
  const layout = readLayout(soup, faces);
  const [pieces, flats] = [findIslands(soup), findFlats(soup)];
  const read = (as: SceneLayout): SizeCue[] => cuesOf(as, pieces, flats, faces.length, things);
  const cues = read(layout);
  if (!layout.room || layout.isRoofed) return cues;
  // A row of house fronts has the outline of a room with no lid, and only what is in it tells them apart.
  const outdoors = read({ ...layout, room: undefined });
  return agreementOf(outdoors) > agreementOf(cues) + LOOKS_LIKE_ROOM ? outdoors : cues;
}

function cuesOf(
  layout: SceneLayout,
  pieces: MeshIsland[],
  flats: MeshIsland[],
  faces: number,
  things: NamedThing[],
): SizeCue[] {
  const { room } = layout;
  const found = (
    name: string,
    lengths: number[],
    metres: number,
    spread: SizeCue['spread'],
    trust: number,
  ): SizeCue => ({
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
    ...overallCues(layout, pieces, faces),
    ...grainCues(layout, pieces),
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
    found('railings', findRailings(pieces), 1, [0.3, 0.35], 1.5),
    found('storeys', findStoreys(pieces, layout), 3, [0.18, 0.22], 3.5),
    ...Object.entries(KINDS).map(([name, { metres, spread }]) =>
      found(`named ${name}`, heightsOf(things, name as KindName), metres, [spread, spread], 5.2),
    ),
  ].filter(({ lengths }) => lengths.length > 0 && lengths.every((length) => length > 0));
}
