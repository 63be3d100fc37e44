import {
  BoxGeometry,
  BufferAttribute,
  Color,
  Group,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  PlaneGeometry,
  Ray,
  Vector3,
} from 'three';
import { mergeGeometries } from 'three/examples/jsm/utils/BufferGeometryUtils.js';
import { expect, onTestFinished, vi } from 'vitest';
import { createCorrections } from '../../../src/library/inspector/corrections.js';
import { createFloorEditor } from '../../../src/library/inspector/floor-editor.js';
import { createFloorsForm } from '../../../src/library/inspector/views/floors-form.js';
import { createFootsteps } from '../../../src/library/steps/create-footsteps.js';
import { engineOf } from '../../../src/library/steps/engine.js';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { createWorld } from '../../../src/library/world/world.js';

export const [GREEN, BROWN] = ['#59a038', '#8a6238'];

export const GROUNDS = {
  scene: (root, options) => createFootsteps(root, { audio: false, ...options }),
  world: async (root, options) => (await createWorld(root, options)).footsteps,
};

export const paint = (options = {}) => new MeshBasicMaterial(options);

/** A slab one metre wide and `area` long, whose top is at y = 0. */
export function slab(x, area, material = paint(), name = '', userData = {}) {
  const mesh = Object.assign(new Mesh(new BoxGeometry(1, 0.2, area), material), { name, userData });
  mesh.position.set(x, -0.1, 0);
  return mesh;
}

export function sheet(width, length, material, name = '', y = 0) {
  return Object.assign(
    new Mesh(new PlaneGeometry(width, length).rotateX(-Math.PI / 2).translate(0, y, 0), material),
    { name },
  );
}

/** Squares of 4 m along x, each at its place in the row and in one colour. */
function squares(name, material, colours) {
  const geometries = Object.entries(colours).map(([place, colour]) => {
    const square = new PlaneGeometry(4, 4).rotateX(-Math.PI / 2).translate(4 * place, 0, 0);
    const rgb = new Color(colour).toArray();
    return square.setAttribute(
      'color',
      new BufferAttribute(new Float32Array([rgb, rgb, rgb, rgb].flat()), 3),
    );
  });
  return Object.assign(new Mesh(mergeGeometries(geometries), material), { name });
}

/** Green, brown, green, and green again on a second mesh. */
export function meadow() {
  const material = new MeshStandardMaterial({ name: 'lambert2', vertexColors: true });
  return [squares('A', material, { 0: GREEN, 1: BROWN, 2: GREEN }), squares('B', material, { 3: GREEN })];
}

export const down = (x, z = 0.5, y = 2) => new Ray(new Vector3(x, y, z), new Vector3(0, -1, 0));

/** The editor of floors, as an app's inspector has it. */
export async function openEditor(meshes, { ground = 'scene', ...options } = {}) {
  const scene = new Group().add(...meshes);
  const footsteps = await GROUNDS[ground](scene, options);
  const engine = engineOf(footsteps);
  const corrections = createCorrections(engine);
  const [played, framed, errors] = [[], [], []];
  const editor = createFloorEditor(engine, {
    editRules: (_, change) => corrections.add(change),
    surfaces: () => [...SURFACES],
    play: (surface) => played.push(surface),
    centreRay: () => undefined,
    eye: () => new Vector3(0, 10, 0),
    frame: ({ floor }) => framed.push(floor.name),
    onChange() {},
    onError: (error) => errors.push(error),
  });
  onTestFinished(() => {
    editor.dispose();
    footsteps.dispose();
    expect(errors).toEqual([]);
  });
  function until(condition) {
    function frame() {
      corrections.update();
      editor.update();
      return condition();
    }
    return vi.waitUntil(frame, { timeout: 30_000, interval: 1 });
  }
  const settle = () => until(() => editor.model.floors && editor.model.isCurrent);
  await settle();
  return {
    ...{ scene, footsteps, engine, editor, corrections, played, framed, until, settle },
    form: createFloorsForm(editor),
    at: (x, z = 0.5, y = 0) => footsteps.surfaceAt({ x, y, z }),
    table: () =>
      editor.model.floors.map((floor) => [floor.selector.key, +floor.squareMetres.toFixed(2), floor.source]),
    async set(x, scope, surface) {
      await editor.select(editor.model.targetAt(down(x)), scope);
      editor.set(surface);
      await settle();
    },
  };
}

/** Every button of a form, with those of its grids, by name. */
export const buttonsOf = (rows) =>
  Object.fromEntries(
    rows.flatMap((row) => row.buttons ?? row.grid ?? []).map((each) => [each.name ?? each.label, each]),
  );
