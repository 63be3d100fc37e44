// What judging floors by their look costs, beside the same scene with a `defaultSurface`, which turns it off.
import { DataTexture, Mesh, MeshStandardMaterial, PlaneGeometry } from 'three';
import { createRandom } from '../../../src/library/core/random.js';
import { floorsAround } from '../../../src/library/surfaces/resolver/prefetcher.js';
import { createWorld, internalsOf } from '../../../src/library/world/world.js';
import { corpus } from '../../support/corpus.js';
import { openModel } from '../../support/corpus-level.js';
import { CORPUS_SCENES } from '../../support/corpus-scenes.js';
import { median, printTable, printTarget } from '../support/report.js';

const ROUNDS = 3;
const CALLS = 2000;
const UNLOOKED = { defaultSurface: 'stone' };

/** Milliseconds of processor time, which other work on the machine does not lengthen. */
async function spent(work) {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1000, result];
}

function microsecondsToName(world, point) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const began = performance.now();
    for (let call = 0; call < CALLS; call++) world.surfaceAt(point);
    return (1000 * (performance.now() - began)) / CALLS;
  });
  return median(rounds);
}

/** The longest step of the work around a point, and all of it, in milliseconds. */
function scoutAround(world, point) {
  const steps = [];
  const work = floorsAround(internalsOf(world).engine.footing, point);
  for (let done = false; !done; ) {
    const began = performance.now();
    ({ done } = work.next());
    steps.push(performance.now() - began);
  }
  return { longest: Math.max(...steps), all: steps.reduce((sum, step) => sum + step) };
}

async function measure({ name, file }) {
  const [opening, { root, surfaces, spawn }] = await spent(() => openModel(`${corpus}/${file}`, {}, true));
  const point = { ...spawn.position, y: spawn.position.y + 0.05 };
  const builds = [[], []];
  const naming = [];
  const scoutings = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, extra] of [{}, UNLOOKED].entries()) {
      const [time, world] = await spent(() => createWorld(root, { surfaces: { ...surfaces, ...extra } }));
      builds[at].push(time);
      if (at === 0) scoutings.push(scoutAround(world, point));
      if (round === ROUNDS - 1) naming.push(microsecondsToName(world, point));
      world.dispose();
    }
  }
  const [looked, plain] = builds.map(median);
  return {
    Scene: name,
    'Load ms': opening + plain,
    'Added %': (100 * (looked - plain)) / (opening + plain),
    'Around the spawn, ms': scoutings[0].all,
    'Longest step, ms': scoutings[0].longest,
    'In later rounds': Math.max(...scoutings.slice(1).map(({ longest }) => longest)),
    'µs added to a step': naming[0] - naming[1],
  };
}

/** Megabytes held after naming more and more places of 2 km of hills under one 4K picture. */
async function memoryOnTerrain(surfaces) {
  const [side, random] = [4096, createRandom('terrain')];
  const pixels = new Uint8Array(4 * side * side).map((_, at) => {
    const isPath = Math.sin(((at >> 2) % side) / 90) * Math.sin((at >> 14) / 70) > 0.5;
    return (isPath ? [130, 95, 60, 255] : [70, 130, 45, 255])[at % 4] * (0.85 + 0.15 * random());
  });
  const geometry = new PlaneGeometry(2000, 2000, 400, 400).rotateX(-Math.PI / 2);
  const { position } = geometry.attributes;
  const heightAt = (x, z) => 6 * Math.sin(x / 60) * Math.cos(z / 45);
  for (let at = 0; at < position.count; at++)
    position.setY(at, heightAt(position.getX(at), position.getZ(at)));
  const material = new MeshStandardMaterial({ map: new DataTexture(pixels, side, side) });
  const world = await createWorld(new Mesh(geometry, material), { surfaces: { guess: true, ...surfaces } });
  const held = () => {
    globalThis.gc();
    return (process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers) / 2 ** 20;
  };
  const before = held();
  const rows = [1000, 10_000, 100_000].map((places) => {
    for (let place = 0; place < places; place++) {
      const [x, z] = [1990 * (random() - 0.5), 1990 * (random() - 0.5)];
      world.surfaceAt({ x, y: heightAt(x, z) + 0.5, z });
    }
    return [places, held() - before];
  });
  world.dispose();
  return rows;
}

if (corpus) {
  const rows = [];
  for (const scene of CORPUS_SCENES) rows.push(await measure(scene));
  printTable(rows);
  const worst = (key) => Math.max(...rows.map((row) => row[key]));
  printTarget('Longest step, ms', worst('Longest step, ms'), 16);
  printTarget('Most added to a load, %', worst('Added %'), 5);
  printTarget('Most added to a step, µs', worst('µs added to a step'), 20);
} else console.log('Scenes are skipped: FOOTFALL_CORPUS is not set.');
const [looked, plain] = [await memoryOnTerrain({}), await memoryOnTerrain(UNLOOKED)];
printTable(
  looked.map(([places, held], at) => ({
    'More places': places,
    'MB held': held,
    'Without looks': plain[at][1],
  })),
);
