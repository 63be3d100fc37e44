// The whole tick (move, probe, gait, world step) beside @iwsdk/locomotor's engine.
import { Vector3 } from 'three';
import { createRandom } from '../../../src/library/core/random.js';
import { loadFromDisk } from '../../sandbox/level/helpers.js';
import { corpus } from '../../support/corpus.js';
import { bothEngines, RATE, walkLeg } from '../support/engines.js';
import { median, printTable, printTarget, sum } from '../support/report.js';
import { heightAt, rollingTerrain } from '../support/terrain.js';

/** Metres a second: the fastest that the peer walks. */
const SPEED = 3;
/** A leg is a second of walking in one direction. Every round walks every leg. */
const LEGS = 60;
const WARM_UP_ROUNDS = 2;
const ROUNDS = 7;

const heading = (radians) => new Vector3(Math.cos(radians), 0, Math.sin(radians)).multiplyScalar(SPEED);

/** Once round a circle of 30 m radius. */
function terrainLegs() {
  return Array.from({ length: LEGS }, (_, leg) => {
    const angle = (2 * Math.PI * leg) / LEGS;
    const [x, z] = [30 * Math.cos(angle), 30 * Math.sin(angle)];
    return { from: new Vector3(x, heightAt(x, z), z), velocity: heading(angle + Math.PI / 2) };
  });
}

/** The legs of a seeded wander that begin against a wall and slide a metre or more along it. */
function wallLegs(engine, spawn) {
  const random = createRandom('walls');
  const legs = [];
  let from = spawn;
  while (legs.length < LEGS) {
    const velocity = heading(random() * 2 * Math.PI);
    for (let second = 0; second < 5; second++) {
      engine.place(from);
      for (let tick = 0; tick < RATE / 6; tick++) engine.tick(velocity);
      const deflected = engine.position().sub(from).setY(0).angleTo(velocity) > 0.2;
      const { metres } = walkLeg(engine, { from, velocity });
      if (deflected && metres > 1) legs.push({ from, velocity });
      from = engine.position();
    }
  }
  return legs.slice(0, LEGS);
}

const scenes = [];
for (const [name, triangles] of [
  ['10k', 1e4],
  ['100k', 1e5],
  ['1M', 1e6],
]) {
  const root = rollingTerrain(triangles);
  scenes.push({
    name: `terrain, ${name} triangles`,
    engines: await bothEngines({ root }),
    legs: terrainLegs(),
  });
}
if (corpus) {
  const { root, spawn } = await loadFromDisk(`${corpus}/levels/zdm2/zdm2.glb`);
  const engines = await bothEngines({ root });
  const legs = wallLegs(engines[0], new Vector3().copy(spawn.position));
  scenes.push({ name: 'zdm2, along walls', engines, legs });
} else console.log('zdm2 is skipped: FOOTFALL_CORPUS is not set.\n');

// Scenes and engines take turns leg by leg, so that the machine's noise falls on all alike.
const results = scenes.map(({ engines }) => engines.map(() => Array.from({ length: LEGS }, () => [])));
for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
  for (let leg = 0; leg < LEGS; leg++) {
    scenes.forEach(({ engines, legs }, scene) => {
      for (const engine of round % 2 ? [0, 1] : [1, 0]) {
        const walked = walkLeg(engines[engine], legs[leg]);
        if (round >= 0) results[scene][engine][leg].push(walked);
      }
    });
  }
}

/** The mean over the legs of each leg's median round. */
const typical = (legs, key) => sum(legs.map((rounds) => median(rounds.map((walked) => walked[key])))) / LEGS;
const times = results.map((engines) => engines.map((legs) => typical(legs, 'microseconds')));
printTable(
  scenes.map(({ name, engines }, scene) => ({
    Scene: name,
    'Footfall, µs a tick': times[scene][0],
    'locomotor, µs a tick': times[scene][1],
    Ratio: times[scene][0] / times[scene][1],
    'Metres a leg': results[scene].map((legs) => typical(legs, 'metres').toFixed(1)).join(' and '),
    Footsteps: engines[0].steps(),
  })),
);
printTarget('Ratio at 1M', times[2][0] / times[2][1], 0.35);
printTarget('Our 1M over our 10k', times[2][0] / times[0][0], 1.5);
