// The half of the audio benchmark that runs in the page.
import { BoxGeometry, Group, Mesh } from 'three';
import { createRandom } from '../../../src/library/core/random.js';
import { createAudio } from '../../../src/library/entries/audio.js';
import { createWorld } from '../../../src/library/entries/index.js';

export const TICK = 1 / 90;
const EYE_METRES = 1.6;
const random = createRandom(4);

export function time(action) {
  const start = performance.now();
  action();
  return (performance.now() - start) * 1000;
}

/** Calls `tick` 90 times a second, in real time. */
export async function run(seconds, tick) {
  const start = performance.now();
  for (let i = 0; i < seconds / TICK; i++) {
    await new Promise((resolve) => setTimeout(resolve, start + i * TICK * 1000 - performance.now()));
    tick(i * TICK);
  }
}

/** A stone floor, half of it under a hall, with a row of walls. */
export async function open() {
  const root = new Group();
  function box(size, position, userData = {}) {
    const mesh = Object.assign(new Mesh(new BoxGeometry(...size)), { userData });
    mesh.position.set(...position);
    root.add(mesh);
  }
  box([200, 1, 200], [0, -0.5, 0], { surface: 'stone' });
  box([40, 10, 80], [20, 4, 0], { area: true, reverb: 'hall' });
  for (let x = -30; x <= 30; x += 10) box([6, 4, 0.3], [x, 2, -14]);
  const world = await createWorld(root);
  if (!world.acoustics) throw new Error('The world has no acoustics.');
  const audio = await createAudio({ bank: '/sounds/bank.json', acoustics: world.acoustics });
  await audio.preload(['stone']);
  return { world, audio };
}

/** Microseconds for each step of a walker circling in and out of the hall, sounded both ways in turn. */
export async function walk({ world, audio }, seconds) {
  const { Howl, Howler } = await import('howler');
  const load = (n) =>
    new Promise((resolve, onloaderror) => {
      const howl = new Howl({
        src: `/sounds/stone/walk-0${n}.mp3`,
        onload: () => resolve(howl),
        onloaderror,
      });
    });
  const howls = await Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map(load));
  const walker = world.addWalker({ position: { x: 0, y: 0, z: 6 } });
  const costs = { ours: [], plain: [], listener: [] };
  const ways = {
    ours: (step) => audio.playStep(step),
    plain({ position: { x, y, z } }) {
      const howl = howls[Math.floor(random() * howls.length)];
      const id = howl.play();
      howl.rate(0.95 + random() / 10, id);
      howl.volume(0.85 + random() / 10, id);
      howl.pos(x, y, z, id);
    },
  };
  let sounded = 0;
  audio.on('step', () => sounded++);
  walker.on('footstep', (step) => {
    // Whichever goes first finds the caches cold, so they take turns.
    const order = costs.ours.length % 2 ? ['ours', 'plain'] : ['plain', 'ours'];
    for (const way of order) costs[way].push(time(() => ways[way](step)));
  });
  await run(seconds, (now) => {
    const speed = now % 10 < 5 ? 1.4 : 3.5;
    const angle = now / 2;
    walker.move({ x: speed * Math.cos(angle), z: -speed * Math.sin(angle) });
    world.step(TICK);
    const head = { ...walker.position, y: EYE_METRES };
    const yaw = (angle - Math.PI / 2) / 2;
    costs.listener.push(
      time(() => audio.setListener(head, { x: 0, y: Math.sin(yaw), z: 0, w: Math.cos(yaw) })),
    );
  });
  for (const howl of howls) howl.unload();
  if (sounded !== costs.ours.length || Howler.ctx.state !== 'running') throw new Error('Steps were dropped.');
  return costs;
}

/** Mean microseconds of audio a frame, among `count` walkers spread over 80 m who step twice a second. The listener walks. */
export async function crowd({ audio }, count, seconds) {
  const places = Array.from({ length: count }, () => ({
    x: 80 * random() - 40,
    y: 0,
    z: 80 * random() - 40,
  }));
  const [head, ahead] = [
    { x: 0, y: EYE_METRES, z: 0 },
    { x: 0, y: 0, z: 0, w: 1 },
  ];
  let [total, steps] = [0, 0];
  await run(seconds, (now) => {
    head.x = 1.4 * now;
    total += time(() => {
      audio.setListener(head, ahead);
      for (; steps < now * count * 2; steps++) {
        audio.playStep({ kind: 'walk', surface: 'stone', position: places[steps % count] }, { own: false });
      }
    });
  });
  return total / (seconds / TICK);
}
