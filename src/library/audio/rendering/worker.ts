// The entry of the library's own worker.
import { serveTasks } from '../../core/task.js';
import { renderTask } from './render-task.js';

serveTasks(self, [renderTask]);
