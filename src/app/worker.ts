// The entry of the page's workers. Every task that the page gives to its pool is listed here.
import { serveTasks } from '../core/task.js';
import { surveyTask } from '../level/survey.js';

serveTasks(self, [surveyTask]);
