import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { BuiltInSurface } from '../../../library/surfaces/names.js';

export interface Scores {
  /** The classifier's chance of footsteps, for each half second of a walk. */
  feet: number[];
  /** Its best chance among the classes of the surface's material. */
  material: number;
  /** Its likeliest classes. */
  heard: string[];
  /** For each clip: how much nearer it is to its own recordings than to any others. None without recordings. */
  margins: number[];
}

export interface Classifier {
  score(surface: BuiltInSurface, clips: Float32Array[], paceSeconds: number, seed: number): Promise<Scores>;
  close(): void;
}

/** The classifier's names for what must still be heard. */
export const MATERIALS: Partial<Record<BuiltInSurface, string[]>> = {
  water: ['Slosh', 'Splash, splatter'],
  metal: ['Clang'],
  glass: ['Glass', 'Chink, clink'],
  ice: ['Crack', 'Crunch'],
};

export function openClassifier(corpus: string, python: string): Classifier {
  const script = fileURLToPath(new URL('classifier.py', import.meta.url));
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  const child = spawn(python, ['-B', '-W', 'ignore', script, corpus], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async score(surface, clips, pace, seed) {
      const lengths = clips.map(({ length }) => length);
      child.stdin.write(
        `${JSON.stringify({ surface, lengths, pace, seed, material: MATERIALS[surface] ?? [] })}\n`,
      );
      for (const clip of clips)
        child.stdin.write(new Uint8Array(clip.buffer, clip.byteOffset, clip.byteLength));
      const { value, done } = await lines.next();
      if (done) throw new Error(`${script} stopped.`);
      return JSON.parse(value);
    },
    close: () => child.stdin.end(),
  };
}
