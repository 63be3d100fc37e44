import type { Task } from '../../../library/entries/internal.js';
import type { Fit } from '../format/fit.js';
import { findOpenSpawn } from './open-spawn.js';
import { type FitQuery, guessFit } from './size/guess-fit.js';
import type { Spawn } from './spawn.js';
import type { Solids } from './triangles.js';

interface FitRequest extends Solids {
  /** Absent when the fit is settled. */
  question?: FitQuery;
  wantsSpawn: boolean;
}

export interface FitResult {
  /** What should change about the fit, if anything. */
  guess?: Partial<Fit>;
  /** Not looked for in a model that is to be rescaled or turned. */
  spawn: Spawn | null;
}

/** The part of a load that reads every triangle many times. The soup is transferred to it. */
export const fitTask: Task<FitRequest, FitResult> = {
  name: 'survey-level',
  run(request) {
    const { soup, question, wantsSpawn } = request;
    const guess = question && guessFit(soup, question);
    if (guess?.scale || guess?.up) return { guess, spawn: null };
    return { spawn: wantsSpawn ? findOpenSpawn(soup, request) : null };
  },
};
