import { FileError } from '../../src/library/core/files/file-error.js';
import { createRandom } from '../../src/library/core/random.js';

const NUMBERS = [
  0, -1, 0.5, 1e-4, 1e-9, 1e-30, 5e-324, 999, 9999, -9999, 1e6, 1e9, 1e20, 1e39, 1e308, -1e308,
];
const NAMES = [
  '__proto__',
  'constructor',
  'toString',
  'hasOwnProperty',
  '',
  ' ',
  'stone',
  'http://[',
  '%',
  'é\ud800',
];
const OTHERS = [null, true, false, [], {}, [[]], [0, 0, 0], '1', 'x'.repeat(5000)];

/** Every `[holder, key]` in a JSON value, by its kind of place, so that rare keys are hit as often as common ones. */
function placesIn(holder, path = '', places = new Map()) {
  for (const [key, value] of Object.entries(holder)) {
    const named = /(prefabs|surfaces|sounds|groups)$/.test(path);
    const kind = `${path}.${Array.isArray(holder) || named ? '*' : key}`;
    if (!places.has(kind)) places.set(kind, []);
    places.get(kind).push([holder, key]);
    if (value && typeof value === 'object') placesIn(value, kind, places);
  }
  return places;
}

/** A damaged copy of a JSON file, and what was done to it. */
export function mutate(original, seed) {
  const random = createRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (list) => list[below(list.length)];
  const copy = structuredClone(original);
  const changes = [];
  // Unlike assignment, this makes `__proto__` an ordinary key.
  const put = (holder, key, value) =>
    Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
  const alike = (value) => {
    if (Array.isArray(value)) return value.map(alike);
    if (typeof value === 'number') return pick(NUMBERS);
    return typeof value === 'string' ? pick(NAMES) : value;
  };
  // Damage that keeps the type gets furthest, so it is the most common.
  const edits = [
    ...Array(6).fill((holder, key) => put(holder, key, alike(holder[key]))),
    (holder, key) => put(holder, key, structuredClone(pick([...NUMBERS, ...NAMES, ...OTHERS]))),
    (holder, key) => (Array.isArray(holder) ? holder.splice(key, 1) : delete holder[key]),
    (holder, key) =>
      put(holder, Array.isArray(holder) ? holder.length : pick(NAMES), structuredClone(holder[key])),
  ];
  for (let left = 1 + below(2); left > 0; left--) {
    const [kind, places] = pick([...placesIn(copy)]);
    const [holder, key] = pick(places);
    pick(edits)(holder, key);
    changes.push(`${kind} (${key}) = ${JSON.stringify(holder[key])?.slice(0, 60)}`);
  }

  let text = JSON.stringify(copy);
  const harm = random() < 0.2 ? pick(['cut short', 'bit flipped', 'key doubled', 'overflow']) : undefined;
  const somewhere = (pattern, change) => {
    const { 0: found, index } = pick([...text.matchAll(pattern)]) ?? { 0: '', index: 0 };
    text = text.slice(0, index) + change(found) + text.slice(index + found.length);
  };
  if (harm === 'key doubled') somewhere(/"\w+":/g, (key) => `${key}${JSON.stringify(pick(OTHERS))},${key}`);
  if (harm === 'overflow') somewhere(/\d[\d.]*/g, () => '1e999');
  let bytes = new TextEncoder().encode(text);
  if (harm === 'cut short') bytes = bytes.slice(0, below(bytes.length));
  if (harm === 'bit flipped') bytes[below(bytes.length)] ^= 1 << below(8);
  return { bytes, changes: [...changes, harm ?? []].flat().join('; ') };
}

/**
 * Gives `use` mutants of a file. Each must work, or be refused with an error that names the file.
 * `FOOTFALL_MUTANTS` multiplies their number, and `FOOTFALL_SEED` picks others.
 */
export async function tryMutants(name, original, count, use) {
  const outcome = { used: 0, refused: 0, faults: [] };
  for (let index = 0; index < count * Number(process.env.FOOTFALL_MUTANTS ?? 1); index++) {
    const seed = `${process.env.FOOTFALL_SEED ?? 1}/${name}/${index}`;
    const { bytes, changes } = mutate(original, seed);
    try {
      await use(bytes, `${seed}: ${changes}`);
      outcome.used++;
    } catch (error) {
      if (error instanceof FileError && error.message.startsWith(name)) outcome.refused++;
      else outcome.faults.push(`Seed ${seed}: ${changes}: ${error.stack.split('\n', 3).join('')}`);
    }
  }
  return outcome;
}
