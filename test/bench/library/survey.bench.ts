// How long the editor takes to find a level's floors, beside building its world, and how many it asks about.
import { join } from 'node:path';
import { Group, Mesh, MeshStandardMaterial, PlaneGeometry } from 'three';
import { doubtfulFloors, guessedFloors, totalArea } from '../../../src/library/inspector/edit/check.js';
import { createSurvey } from '../../../src/library/inspector/survey/survey.js';
import { createWorld, internalsOf } from '../../../src/library/world/world.js';
import { corpus } from '../../support/corpus.js';
import { openModel } from '../../support/corpus-level.js';
import { CORPUS_SCENES } from '../../support/corpus-scenes.js';
import { printTable } from '../support/report.js';

const MORE = ['kitchen', 'pool-day', 'r3f-office', 'rocket-desert', 'spacestation', 'xr-room'];
const lawn = (side, cuts) =>
  new Mesh(
    new PlaneGeometry(side, side, cuts, cuts).rotateX(-Math.PI / 2),
    new MeshStandardMaterial({ color: 'green' }),
  );

const scenes = {
  'a million triangles': () => ({ root: new Group().add(lawn(500, 707)) }),
  '2,500 materials': () => ({
    root: new Group().add(
      ...Array.from({ length: 2500 }, (_, at) =>
        lawn(2, 1)
          .translateX(2 * (at % 50))
          .translateZ(2 * Math.floor(at / 50)),
      ),
    ),
  }),
};
const files = [
  ...CORPUS_SCENES.map(({ name, file }) => [name, file]),
  ...MORE.map((name) => [name, `more-scenes/${name}.glb`]),
];
for (const [name, file] of corpus ? files : []) scenes[name] = () => openModel(join(corpus, file), {}, true);

const rows = [];
for (const [scene, open] of Object.entries(scenes)) {
  const { root, surfaces } = await open();
  const began = performance.now();
  const world = await createWorld(root, { surfaces });
  const survey = createSurvey(internalsOf(world).engine);
  const built = performance.now();
  let [last, longest] = [built, 0];
  for (const _ of survey.run())
    [last, longest] = [performance.now(), Math.max(longest, performance.now() - last)];
  const asked = doubtfulFloors(survey.floors);
  const unnamed = guessedFloors(survey.floors).filter(
    ({ source }) => source === 'look' || source === 'default',
  );
  rows.push({
    scene,
    'world, ms': built - began,
    'survey, ms': last - built,
    'longest step, ms': longest,
    questions: asked.length,
    '% of unnamed floor': unnamed.length > 0 ? (100 * totalArea(asked)) / totalArea(unnamed) : 100,
  });
  world.dispose();
}
printTable(rows);
