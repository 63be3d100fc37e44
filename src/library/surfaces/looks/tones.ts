import { type Tone, toneGap } from './classifier/colour.js';

/** How far apart two tones of one floor may be, and how much lightness counts in that. */
export interface Tolerance {
  gap: number;
  shade: number;
}

/** An artist's flat colours mean what they say. Elsewhere lightness is mostly light and shadow. */
export const TOLERANCES = {
  palette: { gap: 0.03, shade: 0.12 },
  painted: { gap: 0.038, shade: 0.04 },
  patterned: { gap: 0.052, shade: 0.04 },
} satisfies Record<string, Tolerance>;

/** The tone at a sample and beside it. */
export interface TonePair {
  tone: Tone;
  beside: Tone;
  /** The floor that the sample stands for. */
  squareMetres: number;
}

/** Tones that are one floor. */
export interface Family {
  /** The commonest first. */
  tones: Tone[];
  /** Places in the list of pairs. */
  members: number[];
}

/** A tone with a small share is a stain if it is also a spot, or is near another tone. */
const STAIN = { share: 0.07, squareMetres: 2.5, gaps: 1.6 };
/** Tones that meet within a stride at this share of their samples are one pattern, as in a chequered floor. */
const WOVEN_SHARE = 0.22;

/** The family with the tone nearest to `tone`, and how far off that is. */
export function nearestFamily(
  families: readonly Family[],
  tone: Tone,
  { shade }: Tolerance,
  result = { at: -1, gap: Infinity },
): { at: number; gap: number } {
  result.at = -1;
  result.gap = Infinity;
  for (let at = 0; at < families.length; at++) {
    for (const own of families[at].tones) {
      const gap = toneGap(own, tone, shade);
      if (!(gap < result.gap)) continue;
      result.at = at;
      result.gap = gap;
    }
  }
  return result;
}

function meanOf(tones: Tone[]): Tone {
  const mean = (key: keyof Tone): number => tones.reduce((sum, tone) => sum + tone[key], 0) / tones.length;
  return { light: mean('light'), red: mean('red'), yellow: mean('yellow') };
}

/** Takes the densest tone and all near it, again and again. */
function* gather(pairs: readonly TonePair[], { gap, shade }: Tolerance): Generator<void, Family[]> {
  const families: Family[] = [];
  for (let left = pairs.map((_, at) => at); left.length > 0; yield) {
    const near = (tone: Tone): number[] => left.filter((at) => toneGap(pairs[at].tone, tone, shade) <= gap);
    const stride = Math.ceil(left.length / 16);
    const seeds = left.filter((_, at) => at % stride === 0).map((at) => near(pairs[at].tone));
    const densest = seeds.reduce((best, next) => (next.length > best.length ? next : best));
    // A colour that is not a number is near nothing, not even itself.
    if (densest.length === 0) break;
    const tone = meanOf(densest.map((at) => pairs[at].tone));
    const members = new Set([...densest, ...near(tone)]);
    families.push({ tones: [tone], members: [...members].sort((one, other) => one - other) });
    left = left.filter((at) => !members.has(at));
  }
  return families;
}

/** Whether `tone` is a mix of two of a family's tones, as the blur makes where the squares of a pattern meet. */
function isSeamOf({ tones }: Family, tone: Tone, { gap, shade }: Tolerance): boolean {
  const detour = (one: Tone, other: Tone): number =>
    toneGap(one, tone, shade) + toneGap(tone, other, shade) - toneGap(one, other, shade);
  return tones.some((one, at) => tones.slice(0, at).some((other) => detour(one, other) < gap / 2));
}

/** Sorts samples into the floors that they are, the largest first. */
export function* findFamilies(pairs: readonly TonePair[], tolerance: Tolerance): Generator<void, Family[]> {
  const gathered = yield* gather(pairs, tolerance);
  if (tolerance === TOLERANCES.palette) return gathered;
  const neighbours = pairs.map(({ beside }) => gathered[nearestFamily(gathered, beside, tolerance).at]);
  const hostOf = new Map<Family, Family>();
  const families: Family[] = [];
  for (const family of gathered) {
    const { members, tones } = family;
    const nearest = nearestFamily(families, tones[0], tolerance);
    const isSmall = members.length < STAIN.share * pairs.length;
    const meetings = (host: Family): number =>
      members.filter((at) => hostOf.get(neighbours[at]) === host).length;
    const woven = families.find((host) => meetings(host) > Math.max(2, WOVEN_SHARE * members.length));
    const isSpot = members.reduce((sum, at) => sum + pairs[at].squareMetres, 0) < STAIN.squareMetres;
    const isStain = isSmall && (isSpot || nearest.gap < STAIN.gaps * tolerance.gap);
    const seamed = families.find((host) => isSeamOf(host, tones[0], tolerance));
    const host = isStain ? families[nearest.at] : isSmall ? seamed : woven;
    hostOf.set(family, host || family);
    if (!host) families.push(family);
    else {
      host.tones.push(tones[0]);
      host.members.push(...members);
    }
  }
  return families;
}
