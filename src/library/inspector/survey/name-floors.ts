import type { Work } from '../../core/slices.js';
import type { Engine } from '../../steps/engine.js';
import { authoredNameOf, colourWord } from './floor-name.js';
import type { Floor } from './floors.js';
import { positionOf, type Spot } from './patch.js';
import { isDrawnAsRead, readLook } from './portraits.js';
import { idOf, labelOfKey } from './selector.js';
import { footingOf } from './standing.js';

/** A floor this far over the lowest room is upstairs. */
const STOREY_METRES = 2;
const ROOM_SQUARE_METRES = 4;

const isIndoors = (floor: Floor): boolean => floor.indoorSquareMetres > floor.squareMetres / 2;

/** Calls each floor what its author did, or else by its colour and place. Run it patiently. */
export function* nameFloors(floors: Floor[], engine: Engine): Work {
  const { up } = footingOf(engine);
  const heightOf = ({ spot }: { spot: Spot }): number => positionOf(spot).dot(up);
  const lowestOf = (all: { spot: Spot }[]): number =>
    all.reduce((least, each) => Math.min(least, heightOf(each)), Infinity);
  const lowestRoom = lowestOf(
    floors.filter((floor) => isIndoors(floor) && floor.squareMetres > ROOM_SQUARE_METRES),
  );
  const [sharing, taken] = [new Map<string, number>(), new Map<string, number>()];
  const tally = (counts: Map<string, number>, key: string): number =>
    counts.set(key, (counts.get(key) ?? 0) + 1).get(key) ?? 0;
  for (const { selector } of floors) tally(sharing, idOf(selector));

  function placeOf(floor: Floor): string {
    if (isIndoors(floor)) return heightOf(floor) > lowestRoom + STOREY_METRES ? 'floor upstairs' : 'floor';
    const lift = lowestOf(floor.standings) - heightOf(floors[0]);
    return lift > STOREY_METRES ? `ground, ${Math.round(lift)} m up` : 'ground';
  }

  function* describe(floor: Floor): Work<string> {
    const { spot, selector, role } = floor;
    const own = authoredNameOf(floor.patches.map(({ part }) => part));
    const { look } = spot.patch;
    if (own && floor.source === 'paint') return `${own}, ${floor.surface}`;
    if (own) return look && sharing.get(idOf(selector)) !== 1 ? `${own}, ${colourWord(look.color)}` : own;
    // Only floor that can be stood on is worth the wait.
    const seen =
      look ?? (floor.squareMetres > 0 && isDrawnAsRead(spot) ? yield* readLook(spot, engine) : undefined);
    if (!seen) return role === 'water' ? 'Water' : labelOfKey(selector);
    return `${colourWord(seen.color).replace(/^./, (letter) => letter.toUpperCase())} ${placeOf(floor)}`;
  }

  for (const floor of floors) {
    const name = yield* describe(floor);
    const count = tally(taken, name);
    floor.name = count > 1 ? `${name} (${count})` : name;
    yield;
  }
}
