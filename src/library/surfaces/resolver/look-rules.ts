import { Color } from 'three';
import { foldName } from '../../core/fold-name.js';
import type { Vec3 } from '../../core/math.js';
import { type Tone, toneGap, toneOf } from '../looks/classifier/colour.js';
import type { Seen } from '../looks/seen.js';
import type { DrawnPart } from '../looks/spot.js';
import { TOLERANCES } from '../looks/tones.js';
import { authoredName } from '../object-names.js';
import { ruleKey } from '../rule-keys.js';
import type { LookRule } from '../table.js';

/** Remembered, because every step on a ruled floor asks. */
const tones = new WeakMap<LookRule | Seen, Tone>();

function toneIn(holder: LookRule | Seen): Tone {
  let tone = tones.get(holder);
  if (!tone) {
    const { r, g, b } = new Color(holder.color);
    tone = toneOf(r, g, b);
    tones.set(holder, tone);
  }
  return tone;
}

const isAmong = (key: string | undefined, ...names: (string | undefined)[]): boolean =>
  key !== undefined && names.some((name) => name && foldName(name) === foldName(key));

/** The rules that reach a part. */
export function rulesOn({ object, material }: DrawnPart, rules: readonly LookRule[] = []): LookRule[] {
  return rules.filter(
    (rule) =>
      isAmong(rule.material, ruleKey(material), material.name) ||
      isAmong(rule.object, ruleKey(object), authoredName(object), object.name),
  );
}

/** The last rule that holds for a floor, at a point in its mesh's own coordinates. */
export function ruleFor(rules: readonly LookRule[], seen: Seen, { x, y, z }: Vec3): LookRule | undefined {
  const { gap, shade } = TOLERANCES.palette;
  return rules.findLast(
    (rule) =>
      toneGap(toneIn(rule), toneIn(seen), shade) < gap &&
      [x, y, z].every(
        (at, axis) => !rule.within || (at >= rule.within[0][axis] && at <= rule.within[1][axis]),
      ),
  );
}
