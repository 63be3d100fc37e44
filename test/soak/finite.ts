import { internalsOf } from '../../src/library/world/world.js';

/** Throws if a number anywhere in plain data, typed arrays included, is NaN or infinite. */
export function requireFinite(value, what) {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${what} is ${value}`);
  if (typeof value !== 'object' || !value) return;
  if (ArrayBuffer.isView(value))
    requireFinite(
      value.find((number) => !Number.isFinite(number)),
      what,
    );
  else for (const key of Object.keys(value)) requireFinite(value[key], what);
}

/** The view, every walker and every body. */
export function requireFiniteState({ places, player }) {
  const { world, walker, crowd } = places.current;
  requireFinite([player.head, player.velocity], 'the view');
  for (const one of [walker, ...crowd.patrols.map((patrol) => patrol.walker)])
    requireFinite([one.position, one.velocity, one.stride, one.height, one.carriedYaw], 'a walker');
  for (const { body } of internalsOf(world).physics.movers)
    requireFinite([body.translation(), body.rotation(), body.linvel(), body.angvel()], 'a body');
}

/** Whatever would be sent to the graphics card to place things, and with `vertices` to shape them. */
export function requireFiniteDrawing({ places, stage }, vertices = false) {
  for (const root of [places.current.level.root, stage.scene]) {
    root.traverse(({ name, type, matrixWorld, instanceMatrix, geometry }) => {
      const arrays = vertices ? Object.values(geometry?.attributes ?? {}).map(({ array }) => array) : [];
      requireFinite([matrixWorld.elements, instanceMatrix?.array, arrays], `the drawing of ${name || type}`);
    });
  }
}
