import { DoubleSide, Mesh, MeshStandardMaterial, PlaneGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { box, worldOf } from './scenes.js';

export const CLEAR = { transparent: true, opacity: 0.5 };
export const CUT_OUT = { alphaTest: 0.5, side: DoubleSide };

export function made(mesh, name, more = {}) {
  mesh.material = new MeshStandardMaterial({ name, ...more });
  return mesh;
}

export const called = (mesh, name) => Object.assign(mesh, { name });
export const ground = (name, more = {}) => made(box([-20, 20], [-1, 0]), name, more);

/** A level plane across the way, from x0 to x1. */
export function sheet([x0, x1], y) {
  const geometry = new PlaneGeometry(x1 - x0, 10).rotateX(-Math.PI / 2);
  return new Mesh(geometry.translate((x0 + x1) / 2, y, 0));
}

/** An upright plane across the way. */
export const pane = (x) => new Mesh(new PlaneGeometry(10, 2).rotateY(Math.PI / 2).translate(x, 1, 0));

export function tuft(height = 0.6) {
  const card = (turn) => new PlaneGeometry(0.5, height).rotateY(turn).translate(0, height / 2, 0);
  return mergeGeometries([card(Math.PI / 4), card(-Math.PI / 4)]);
}

/** Crossed cards every 0.5 m, from x = 2 to 6. */
export function cards(height = 0.6) {
  const at = (i) => tuft(height).translate(2 + (i % 9) * 0.5, 0, Math.floor(i / 9) * 0.5 - 2);
  return new Mesh(mergeGeometries(Array.from({ length: 81 }, (_, i) => at(i))));
}

/** Walks toward +x for `seconds`, noting the steps and the heights of the feet. */
export async function cross(objects, { surfaces = { guess: true }, y = 0, seconds = 6, rate = 90 } = {}) {
  const world = await worldOf(objects, { surfaces });
  return { world, ...walk(world, { y, seconds, rate }) };
}

export function walk(world, { y = 0, seconds = 6, rate = 90 } = {}) {
  const walker = world.addWalker({ position: { x: 0, y, z: 0 } });
  const steps = [];
  const path = [];
  walker.on('footstep', (step) => steps.push(step));
  walker.move({ x: 1.5, z: 0 });
  for (let tick = 0; tick < seconds * rate; tick++) {
    world.step(1 / rate);
    path.push(walker.position);
  }
  const between = (x0, x1) => steps.filter(({ position: { x } }) => x > x0 && x < x1);
  const heard = (x0 = -1, x1 = 99) => [...new Set(between(x0, x1).map(({ surface }) => surface))];
  return { walker, steps, path, between, heard };
}
