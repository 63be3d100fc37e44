import { type Design, type Render, SAMPLE_RATE, type Wearer } from '../../library/entries/internal.js';
import type { MemoryFile } from '../files/file-set.js';
import { fileNameOf, jobFor, VARIANTS } from './design-variants.js';

export interface WavPack {
  /** For the zip, with no extension. */
  name: string;
  files: MemoryFile[];
}

/** Every variant of a design, in a folder for each kind. File names are unique, as engines flatten folders. */
export async function wavPack(
  name: string,
  design: Design,
  wearer: Required<Pick<Wearer, 'footwear' | 'weight'>>,
  render: Render,
  onProgress?: (progress: number) => void,
): Promise<WavPack> {
  const stem = `${wearer.footwear}_${fileNameOf(name)}`;
  const files: MemoryFile[] = [];
  for (const variant of VARIANTS) {
    const bytes = await render(jobFor(design, variant, wearer));
    files.push({ path: `${variant.kind}/${stem}_${variant.kind}_${variant.number}.wav`, bytes });
    onProgress?.(files.length / VARIANTS.length);
  }
  const notes = [
    `Footsteps on "${name}": ${wearer.footwear}, ${wearer.weight} kg. Made with Footfall.`,
    '',
    'These sounds are free of any licence. They were synthesised, and hold no recording.',
    'Use, change and share them for any purpose, with no credit.',
    '',
    `Mono, 16 bits, ${SAMPLE_RATE} Hz. Each folder holds the variants of one kind, at their levels beside the others.`,
    'Play one at random for each step: put a folder in an AudioStreamRandomizer (Godot),',
    'an Audio Random Container (Unity) or a Random Container (Wwise).',
    '',
    `Design: ${JSON.stringify(design)}`,
    '',
  ];
  files.push({ path: 'README.txt', bytes: new TextEncoder().encode(notes.join('\r\n')) });
  return { name: stem, files };
}
