// The entry of the page's workers. Every task that the page gives to its pool is listed here.

import { renderTask } from '../../library/audio/rendering/render-task.js';
import { serveTasks } from '../../library/core/task.js';
import { cutUpTask } from '../../library/ground/geometry/cut-up.js';
import { surveyTask } from '../level/fit/survey.js';
import { cutStepsTask } from '../recordings/signal/cut-steps.js';
import { paintFinishTask, paintSkyTask } from '../scenery/finishes/paint-tasks.js';
import { bakeLightTask } from '../scenery/light/bake-light.js';
import { warmUpTask } from './warm-up.js';

serveTasks(self, [
  cutStepsTask,
  renderTask,
  warmUpTask,
  surveyTask,
  cutUpTask,
  paintFinishTask,
  bakeLightTask,
  paintSkyTask,
]);
