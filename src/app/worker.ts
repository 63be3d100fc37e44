// The entry of the page's workers. Every task that the page gives to its pool is listed here.

import { surveyTask } from '../level/survey.js';
import { serveTasks } from '../library/core/task.js';
import { cutUpTask } from '../library/geometry/cut-up.js';
import { warmUpTask } from '../physics/warm-up.js';
import { cutStepsTask } from '../recordings/cut-steps.js';
import { bakeLightTask } from '../view/bake-light.js';
import { paintFinishTask, paintSkyTask } from '../view/paint-tasks.js';

serveTasks(self, [
  cutStepsTask,
  warmUpTask,
  surveyTask,
  cutUpTask,
  paintFinishTask,
  bakeLightTask,
  paintSkyTask,
]);
