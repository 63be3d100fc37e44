import { type Design, type Render, SAMPLE_RATE, type Wearer } from '../../library/entries/internal.js';
import type { MemoryFile } from '../files/file-set.js';
import { jobFor, plainName, TAKES } from './takes.js';

export interface WavPack {
  /** For the zip, with no extension. */
  name: string;
  files: MemoryFile[];
}

/** Every take of a design in a folder to each kind. Each file's name is whole, as engines flatten folders. */
export async function wavPack(
  name: string,
  design: Design,
  wearer: Required<Pick<Wearer, 'footwear' | 'weight'>>,
  render: Render,
  onProgress?: (share: number) => void,
): Promise<WavPack> {
  const stem = `${wearer.footwear}_${plainName(name)}`;
  const files: MemoryFile[] = [];
  for (const take of TAKES) {
    const bytes = await render(jobFor(design, take, wearer));
    files.push({ path: `${take.kind}/${stem}_${take.kind}_${take.number}.wav`, bytes });
    onProgress?.(files.length / TAKES.length);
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
