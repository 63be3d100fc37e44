import { Color, SRGBColorSpace } from 'three';
import { textOf } from '../../core/fold-name.js';
import type { GroundPart } from '../../ground/ground.js';
import { meshName } from '../../surfaces/object-names.js';
import { splitWords } from '../../surfaces/words.js';

/** Each up to a hue, in degrees. */
const HUES: [number, string][] = [
  [15, 'red'],
  [45, 'orange'],
  [68, 'yellow'],
  [165, 'green'],
  [255, 'blue'],
  [310, 'purple'],
  [345, 'pink'],
];

/** What modelling tools and exporters call things that nobody has named. */
const STOCK_WORDS = new Set(
  (
    'mat mtl material materials mesh node object obj group geo geometry model scene root rootnode instance primitive copy new ' +
    'cube box plane circle cylinder sphere icosphere grid shape poly polygon surface polysurface pcube pplane merged combined ' +
    'lambert phong blinn standard basic principled bsdf pbr shader shading initial default untitled none unnamed ' +
    'bake baked atlas palette colormap color colour texture textures tex diffuse albedo base map lod low high gloss jpg png'
  ).split(' '),
);

export function colourWord(color: string): string {
  const { h, s, l } = new Color(color).getHSL({ h: 0, s: 0, l: 0 }, SRGBColorSpace);
  if (l < 0.08) return 'black';
  if (l > 0.92) return 'white';
  if (s < 0.1) return 'grey';
  const word = HUES.find(([upTo]) => 360 * h < upTo)?.[1] ?? 'red';
  if (word === 'blue' && s < 0.2) return 'blue-grey';
  if (word === 'red' && h > 0.03 && h < 0.5 && l < 0.5) return 'brown';
  if (word !== 'orange' && word !== 'yellow') return word;
  if (l < 0.5) return word === 'orange' ? 'brown' : 'olive';
  return s < 0.55 ? 'beige' : word;
}

/** What a name tells a person: nothing of `mat10`, `Cube.004` or a hash, and "Old pier" of `Old_pier_Material_0`. */
export function tellingPartOf(name: string): string | undefined {
  if (/[\da-f]{8}/i.test(name)) return undefined;
  const words = name
    .split(/[\s\d_.,:#()-]+/)
    .filter((word) => splitWords(word).some((part) => !STOCK_WORDS.has(part)));
  return words.some((word) => word.length > 2 || /[^a-z]/i.test(word)) ? words.join(' ') : undefined;
}

/** The name that its author gave to all of these parts, if it tells anything. */
export function authoredNameOf(parts: GroundPart[]): string | undefined {
  function shared(names: string[]): string | undefined {
    const told = new Set([...new Set(names)].map(tellingPartOf));
    return told.size === 1 ? [...told][0] : undefined;
  }
  return (
    shared(parts.map(({ object }) => meshName(object))) ??
    shared(parts.map(({ material }) => textOf(material.name)))
  );
}
