import type { Footstep, Vec3 } from '../../../library/entries/index.js';
import { lengthOf } from '../../../library/entries/internal.js';
import { headingOf } from '../../player/heading.js';
import type { Player } from '../../player/player.js';
import type { Caption } from './lines.js';

type Head = Player['head'];

/** Beyond this, other walkers and placed ambience are too faint to be worth a line. */
const EARSHOT_METRES = 15;
/** Nearer than this horizontally, a sound is only above or below. */
const SIDELESS_METRES = 0.5;
const MOST_NAME_LETTERS = 24;
/** One for each eighth of a turn to the left. */
const BEARINGS = [
  'ahead',
  'ahead left',
  'left',
  'behind left',
  'behind',
  'behind right',
  'right',
  'ahead right',
];
const GAITS = new Map([
  ['run', 'Running'],
  ['sneak', 'Soft steps'],
  ['jump', 'Jump'],
  ['land', 'Landing'],
]);
/** The player's own tool, which needs no direction. */
const TOOL_SOUNDS = new Map([
  ['pistol', 'Pistol fires'],
  ['rifle', 'Rifle fires'],
  ['knife', 'Knife swishes'],
  ['dry', 'Empty click'],
  ['equip', 'Tool drawn'],
  ['magazine-out', 'Reloading'],
  ['magazine-in', 'Reloading'],
  ['rack', 'Reloading'],
  ['refill', 'Ammunition refilled'],
]);

export function directionOf(point: Vec3, { position, quaternion }: Head): string {
  const [x, y, z] = [point.x - position.x, point.y - position.y, point.z - position.z];
  if (lengthOf(x, z) < SIDELESS_METRES) return y > 0 ? 'above' : 'below';
  const turns = (Math.atan2(-x, -z) - headingOf(quaternion)) / (2 * Math.PI);
  return BEARINGS[Math.round((turns - Math.floor(turns)) * BEARINGS.length) % BEARINGS.length];
}

function placed(words: string, point: Vec3 | undefined, head: Head): string {
  return point ? `${words}, ${directionOf(point, head)}` : words;
}

/** A bank's name or a file's address, as words. */
function titleOf(sound: string): string {
  const file =
    sound
      .replace(/[?#].*/, '')
      .split('/')
      .at(-1) ?? '';
  const name = unescaped(file)
    .replace(/\.\w+$/, '')
    .replace(/[-_ ]+/g, ' ');
  const [first, ...rest] = [...(name || 'sound')].slice(0, MOST_NAME_LETTERS);
  return first.toUpperCase() + rest.join('');
}

/** An address spells every letter beyond ASCII in escapes. */
function unescaped(file: string): string {
  return file.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.split('%').slice(1), (hex) => Number.parseInt(hex, 16))),
  );
}

export function ownStepCaption({ kind, surface, rustle }: Footstep): Caption {
  const through = rustle ? `, through ${rustle.surface}` : '';
  return { topic: 'own steps', text: `${GAITS.get(kind) ?? 'Steps'} on ${surface}${through}`, kind: 'steps' };
}

/** Picks the nearest of other walkers' steps, so that a crowd takes one line. */
export function otherStepsCaption(steps: readonly Footstep[], head: Head): Caption | undefined {
  const [nearest, ...rest] = steps
    .filter(({ position }) => head.position.distanceTo(position) <= EARSHOT_METRES)
    .sort((a, b) => head.position.distanceTo(a.position) - head.position.distanceTo(b.position));
  if (!nearest) return undefined;
  const words = `${rest.length > 0 ? 'Others walk' : 'Someone walks'} on ${nearest.surface}`;
  return { topic: 'other steps', text: placed(words, nearest.position, head), kind: 'steps' };
}

/** For a one-shot, by the name that the mixer plays it under. */
export function soundCaption(name: string, position: Vec3 | undefined, head: Head): Caption {
  const own = TOOL_SOUNDS.get(name);
  if (own) return { topic: 'tool', text: own, kind: 'event' };
  const struck = /^(.+)\/impact$/.exec(name)?.[1];
  const words = struck ? `Impact on ${struck}` : name === 'break' ? 'Target breaks' : titleOf(name);
  return { topic: name, text: placed(words, position, head), kind: 'event' };
}

export function ambienceCaption(sound: string, position: Vec3 | undefined, head: Head): Caption | undefined {
  if (position && head.position.distanceTo(position) > EARSHOT_METRES) return undefined;
  return { topic: `loop ${sound}`, text: placed(titleOf(sound), position, head), kind: 'ambience' };
}
