import type { Fit } from '../../format/fit.js';
import { unitOf } from './guess-scale.js';

function describeScale(scale: number): [seems: string, was: string] {
  const unit = unitOf(scale);
  if (unit) return [`in ${unit}`, 'rescaled to metres'];
  if (scale > 1) return ['too small for a person', `enlarged ${scale} times`];
  return ['too large for a person', `shrunk to 1/${Number((1 / scale).toPrecision(2))} of its size`];
}

/** The notice for a level whose fit was guessed. */
export function describeGuess(name: string, { scale, up }: Partial<Fit>): string {
  const changes = [...(up ? [['Z-up', 'turned upright']] : []), ...(scale ? [describeScale(scale)] : [])];
  const [seems, was] = [0, 1].map((part) => changes.map((change) => change[part]).join(' and '));
  return `${name} seems to be ${seems}, so it was ${was}.`;
}
