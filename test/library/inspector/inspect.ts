import { finish } from '../../../src/library/core/slices.js';
import { findReach } from '../../../src/library/inspector/edit/reach.js';
import { select } from '../../../src/library/inspector/edit/selection.js';
import { wholeOf } from '../../../src/library/inspector/floor-editor.js';
import { createFloorOverlay } from '../../../src/library/inspector/overlay/floor-overlay.js';
import { createPicker } from '../../../src/library/inspector/survey/picker.js';
import { createSurvey } from '../../../src/library/inspector/survey/survey.js';
import { createCostMeter } from '../../../src/library/inspector/views/cost-rows.js';
import { describeFloor, noteOf } from '../../../src/library/inspector/views/words.js';
import { engineOf } from '../../../src/library/steps/engine.js';
import { down } from './editing.js';

/** Does at once all that an inspector does to a scene, and gives what it says of the floors. */
export function inspect(footsteps) {
  const engine = engineOf(footsteps);
  const survey = createSurvey(engine);
  const overlay = createFloorOverlay(engine, survey);
  const host = { engine, survey, picker: createPicker(engine, overlay.moved) };
  const run = (work) => finish(engine.setup.scheduler.patiently(work));
  const floors = run(survey.run());
  run(overlay.tint(true));
  overlay.follow();
  host.picker.pick(down(3), survey.shapes);
  for (const floor of floors)
    run(overlay.outline(run(findReach(run(select(wholeOf(floor), host)).edit, host)).patches));
  const costs = createCostMeter(engine, survey);
  costs.rows();
  costs.dispose();
  overlay.dispose();
  return floors
    .map((floor) => `${floor.name} ${noteOf(floor)} ${describeFloor(floor, floor.spot.patch)}`)
    .join('\n');
}
