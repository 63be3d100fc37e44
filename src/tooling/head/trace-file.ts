import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A head trace in the format of docs/playing/head-traces.md. */
export interface TraceFile {
  activity: string;
  subject: string;
  hz: number;
  /** The eyes' position, and then their quaternion. */
  head: number[][];
  steps: { time: number; foot?: 'left' | 'right' | 'both' }[];
}

export function readTraces(folder: string): TraceFile[] {
  const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
  if (names.length === 0) throw new Error(`${folder} holds no head traces.`);
  return names.sort().map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')));
}

/** Seeded noise between -1 and 1, that takes about `seconds` to change. */
export function smoothNoise(random: () => number, seconds: number): (time: number) => number {
  const waves = [0.5, 1, 2.1].map((frequency) => [(frequency * (2 + 2 * random())) / seconds, 7 * random()]);
  return (time) =>
    waves.reduce((sum, [rate, phase]) => sum + Math.sin(rate * time + phase), 0) / waves.length;
}
