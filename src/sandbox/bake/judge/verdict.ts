import type { Material } from 'three';
import type { ResolvedSurface } from '../../../library/entries/index.js';
import { type BakedOrigin, isStated, sourceBeforeBake } from '../../../library/entries/internal.js';

/** What is heard at one place, and how that is known. Equal ones are one object. */
export interface Verdict {
  surface: string;
  origin: BakedOrigin;
  /** Whether a `paint` tag says so, and will go on doing so. */
  isPainted: boolean;
  /** Whether the file says so already. */
  isTagged: boolean;
}

export type VerdictOf = (resolved: ResolvedSurface, isPainted?: boolean) => Verdict;

/** Makes the verdicts on the floors of one material. */
export function createVerdicts(material: Material): VerdictOf {
  const known = new Map<string, Verdict>();
  return ({ surface, source }, isPainted = false) => {
    const key = `${source} ${isPainted} ${surface}`;
    let verdict = known.get(key);
    if (!verdict) {
      const before = sourceBeforeBake(material, source);
      const origin = isStated(before) ? 'set' : before === 'look' || before === 'default' ? before : 'name';
      verdict = { surface, origin, isPainted, isTagged: source === 'tag' || source === 'paint' };
      known.set(key, verdict);
    }
    return verdict;
  };
}

/** Adds up weights by key. */
export class Tally<Key> extends Map<Key, number> {
  add(key: Key, weight: number): void {
    this.set(key, (this.get(key) ?? 0) + weight);
  }

  /** The earliest of equals. It must not be empty. */
  get heaviest(): Key {
    return [...this].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
  }
}
