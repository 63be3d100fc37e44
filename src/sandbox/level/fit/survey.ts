import type { Task } from '../../../library/core/task.js';
import { findOpenSpawn } from './open-spawn.js';
import type { Spawn } from './spawn.js';
import type { Solids } from './triangles.js';
import { guessUnit, type Unit } from './units.js';

interface SurveyRequest extends Solids {
  wantsUnit: boolean;
  wantsSpawn: boolean;
}

export interface Survey {
  unit?: Unit;
  /** Not looked for in a model that is to be rescaled. */
  spawn: Spawn | null;
}

/** The part of a load that reads every triangle many times. It takes the soup over. */
export const surveyTask: Task<SurveyRequest, Survey> = {
  name: 'survey-level',
  run(request) {
    const { soup, wantsUnit, wantsSpawn } = request;
    const unit = wantsUnit ? guessUnit(request) : undefined;
    return { unit, spawn: wantsSpawn && !unit ? findOpenSpawn(soup, request) : null };
  },
};
