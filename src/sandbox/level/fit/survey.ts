import type { Task } from '../../../library/entries/internal.js';
import type { Fit } from '../format/fit.js';
import { findOpenSpawn } from './open-spawn.js';
import { type FitQuestion, guessFit } from './size/guess-fit.js';
import type { Spawn } from './spawn.js';
import type { Solids } from './triangles.js';

interface SurveyRequest extends Solids {
  /** Absent when the fit is settled. */
  question?: FitQuestion;
  wantsSpawn: boolean;
}

export interface Survey {
  /** What should change about the fit, if anything. */
  guess?: Partial<Fit>;
  /** Not looked for in a model that is to be rescaled or turned. */
  spawn: Spawn | null;
}

/** The part of a load that reads every triangle many times. It takes the soup over. */
export const surveyTask: Task<SurveyRequest, Survey> = {
  name: 'survey-level',
  run(request) {
    const { soup, question, wantsSpawn } = request;
    const guess = question && guessFit(soup, question);
    if (guess?.scale || guess?.up) return { guess, spawn: null };
    return { spawn: wantsSpawn ? findOpenSpawn(soup, request) : null };
  },
};
