import { BoxGeometry, Group, Mesh, MeshBasicMaterial } from 'three';
import { onTestFinished } from 'vitest';
import { createWorld } from '../../../src/library/entries/index.js';

export const RATES = [60, 72, 90, 120, 144];

/** A box by its extent along each axis. */
export function box([x0, x1], [y0, y1], [z0, z1] = [-20, 20], tags = {}) {
  const mesh = new Mesh(new BoxGeometry(x1 - x0, y1 - y0, z1 - z0), new MeshBasicMaterial());
  mesh.position.set((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2);
  mesh.userData = tags;
  return mesh;
}

export const floor = (tags = {}) => box([-200, 200], [-1, 0], [-200, 200], tags);

/** A 20 m slope that rises toward +x from x = 1. */
export function ramp(degrees) {
  const slope = new Group().add(box([0, 20], [-1, 0]));
  slope.position.x = 1;
  slope.rotation.z = (degrees * Math.PI) / 180;
  return slope;
}

export function stairs(rise, run, count) {
  return Array.from({ length: count }, (_, i) => box([1 + i * run, 60], [i * rise, (i + 1) * rise]));
}

export async function worldOf(objects, options = {}) {
  const world = await createWorld(new Group().add(...objects), options);
  onTestFinished(() => world.dispose());
  return world;
}

/** A walker among `objects`, with the steps it has made and a way to let time pass. */
export async function walkerIn(objects, rate = 90, position = { x: 0, y: 0, z: 0 }) {
  const world = await worldOf(objects);
  const walker = world.addWalker({ position });
  const steps = [];
  walker.on('footstep', (step) => steps.push(step));
  function run(seconds, beforeTick = () => {}) {
    for (let tick = 0; tick < Math.round(seconds * rate); tick++) {
      beforeTick();
      world.step(1 / rate);
    }
  }
  function go(x, z, seconds, beforeTick = () => {}) {
    walker.move({ x, z });
    run(seconds, beforeTick);
  }
  const kinds = () => [...new Set(steps.map((step) => step.kind))];
  return { world, walker, steps, kinds, run, go };
}
