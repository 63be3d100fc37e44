import { SAMPLE_RATE } from '../../../library/entries/internal.js';
import type { BakeReport } from '../report.js';

/** @param model the name of the kit's .glb */
export function kitReadme(model: string, { floors, notes }: BakeReport): string {
  const surfaces = [...new Set(floors.map(({ surface }) => surface))];
  const lines = [
    'A footstep kit, made with Footfall.',
    '',
    `${model}`,
    `  Each material has a "surface" in its glTF extras. Its floors are: ${surfaces.join(', ')}.`,
    '  A "role" of air or foliage means that a ray for footsteps should pass through it.',
    'sounds/<surface>/<kind>/',
    `  Mono WAV files, 16 bits, ${SAMPLE_RATE} Hz. The kinds are walk, run, sneak, jump, land, scuff and impact.`,
    '  A folder that ends in _layer1 holds extras, such as creaks, to play on top now and then.',
    'sounds/bank.json',
    '  For each surface and kind: its files, and the ranges of pitch and volume to draw from at each step.',
    '',
    'At each step, cast a ray down, read the surface of the material that it hits, and play one file of',
    'that surface at random.',
    '',
    'Godot 4.4 or later',
    '  material.get_meta("extras")["surface"]. Put each folder in an AudioStreamRandomizer.',
    'Unity',
    '  Neither glTFast nor UnityGLTF keeps extras by itself: read them in an import add-on or plugin.',
    '  Put each folder in an Audio Random Container.',
    'Blender',
    '  material["surface"], under Material Properties > Custom Properties.',
    '',
    "Footfall's manual has a script for each, in docs/content/engines.md.",
    '',
    'The synthesised sounds are free of any licence: use, change and share them, with no credit. The model,',
    'and any recordings that you added, keep their own terms.',
    ...(notes.length > 0 ? ['', 'Notes', ...notes.map((note) => `  ${note}`)] : []),
    '',
  ];
  return lines.join('\r\n');
}
