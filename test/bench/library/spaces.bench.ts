// Untagged rooms: what the corpus scenes are made out to be, and what finding and sounding them costs.
import { ROOM_ESTIMATE_RAYS } from '../../../src/library/acoustics/acoustics.js';
import { estimateCacheOf } from '../../../src/library/acoustics/estimate-cache-of.js';
import { createRoomEstimator, UPDATE_MS } from '../../../src/library/audio/rooms/room-estimator.js';
import { createRoomProcessor } from '../../../src/library/audio/rooms/room-processor.js';
import { tailOf } from '../../../src/library/audio/rooms/tail-settings.js';
import { createWorld } from '../../../src/library/entries/index.js';
import { createFootsteps } from '../../../src/library/entries/steps.js';
import { corpus } from '../../support/corpus.js';
import { openModel } from '../../support/corpus-level.js';
import { CORPUS_SCENES } from '../../support/corpus-scenes.js';
import { median, printTable, printTarget } from '../support/report.js';

const FRAMES = 1200;

function timed(work) {
  const began = performance.now();
  work();
  return performance.now() - began;
}

/** The share of a core that this many ringing tails take, with six reflections. */
function soundShare(count) {
  const rooms = createRoomProcessor(48_000);
  const taps = Array.from({ length: 6 }, (_, at) => ({ seconds: [at / 99, at / 98], gains: [0.1, 0.1] }));
  rooms.receive({ taps, tails: Array(count).fill(tailOf({ decay: [2, 2, 1], meanFreePath: 6 })) });
  const inputs = Array(4).fill([Float32Array.from({ length: 128 }, (_, i) => Math.sin(i))]);
  const outputs = [[new Float32Array(128), new Float32Array(128)]];
  const second = () => {
    for (let block = 0; block < 375; block++) rooms.process(inputs, outputs);
  };
  return median(Array.from({ length: 21 }, () => timed(second))) / 10;
}

printTable([1, 2, 3].map((count) => ({ Tails: count, '% of a core': soundShare(count) })));

const rows = [];
for (const { name, file } of corpus ? CORPUS_SCENES : []) {
  if (process.env.SCENES && !new RegExp(process.env.SCENES).test(name)) continue;
  const { root, spawn, surfaces } = await openModel(`${corpus}/${file}`);
  const world = await createWorld(root, { surfaces });
  const walker = world.addWalker({ position: spawn.position });
  const ears = { ...walker.position, y: walker.position.y + 1.6 };
  const estimates = estimateCacheOf.get(world.acoustics)();
  const estimate = estimates.near(ears);
  const whole = timed(() => {
    while (estimate.rayCount < ROOM_ESTIMATE_RAYS) estimate.traceRay();
  });
  const footsteps = await createFootsteps(root, { audio: false, surfaces });
  const live = footsteps.acoustics.decayAt(ears);
  footsteps.dispose();

  const estimator = createRoomEstimator(estimates, ears);
  const turns = [];
  let walking = 0;
  for (let frame = 0; frame < FRAMES; frame++) {
    const angle = 2.4 * Math.floor(frame / 150);
    walker.move({ x: 1.4 * Math.sin(angle), z: 1.4 * Math.cos(angle) });
    walking += timed(() => world.step(1 / 60));
    Object.assign(ears, walker.position).y += 1.6;
    if (frame % ((60 * UPDATE_MS) / 1000) === 0) turns.push(timed(estimator.update));
  }
  world.dispose();
  rows.push({
    Scene: name,
    'Decay, s': estimate.properties.decay[1],
    'On the live scene': live,
    'Free path, m': estimate.properties.meanFreePath,
    Inside: estimate.properties.enclosure,
    'decayAt, ms': whole,
    'Survey, ms a frame': turns.reduce((sum, ms) => sum + ms) / FRAMES,
    'Longest turn, ms': Math.max(...turns),
    'The walk, ms a frame': walking / FRAMES,
  });
}
if (rows.length > 0) {
  printTable(rows);
  printTarget('Worst scene, ms a frame', Math.max(...rows.map((row) => row['Survey, ms a frame'])), 0.1);
  printTarget('Longest turn, ms', Math.max(...rows.map((row) => row['Longest turn, ms'])), 16);
}
