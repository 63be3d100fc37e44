// The entry of the page's workers. Every task that the page gives to its pool is listed here.

import { renderTask, serveTasks } from '../../library/entries/internal.js';
import { fitTask } from '../level/fit/fit-task.js';
import { cutStepsTask } from '../recordings/signal/cut-steps.js';
import { bakeLightTask } from '../scenery/light/bake-light.js';
import { paintSkyTask, paintSurfaceTask } from '../scenery/textures/paint-tasks.js';

serveTasks(self, [cutStepsTask, renderTask, fitTask, paintSurfaceTask, bakeLightTask, paintSkyTask]);
