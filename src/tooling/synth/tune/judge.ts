import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { BuiltInSurface } from '../../../library/surfaces/names.js';

export interface Verdict {
  /** The classifier's chance of footsteps, for each half second of a walk. */
  feet: number[];
  /** Its best chance among the classes of the surface's material. */
  material: number;
  /** Its likeliest classes. */
  heard: string[];
  /** For each take: how much nearer it is to its own recordings than to any others. None without recordings. */
  margins: number[];
}

export interface Judge {
  hear(surface: BuiltInSurface, takes: Float32Array[], paceSeconds: number, seed: number): Promise<Verdict>;
  close(): void;
}

/** The classifier's names for what must still be heard. */
export const MATERIALS: Partial<Record<BuiltInSurface, string[]>> = {
  water: ['Slosh', 'Splash, splatter'],
  metal: ['Clang'],
  glass: ['Glass', 'Chink, clink'],
  ice: ['Crack', 'Crunch'],
};

export function openJudge(corpus: string, python: string): Judge {
  const script = fileURLToPath(new URL('judge.py', import.meta.url));
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  const child = spawn(python, ['-B', '-W', 'ignore', script, corpus], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async hear(surface, takes, pace, seed) {
      const lengths = takes.map(({ length }) => length);
      child.stdin.write(
        `${JSON.stringify({ surface, lengths, pace, seed, material: MATERIALS[surface] ?? [] })}\n`,
      );
      for (const take of takes)
        child.stdin.write(new Uint8Array(take.buffer, take.byteOffset, take.byteLength));
      const { value, done } = await lines.next();
      if (done) throw new Error(`${script} stopped.`);
      return JSON.parse(value);
    },
    close: () => child.stdin.end(),
  };
}
