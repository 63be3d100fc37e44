import { type Branch, createBoxTree } from '../../ground/geometry/box-tree.js';
import type { Physics } from '../physics/physics.js';

const trees = new WeakMap<Physics, { root: Branch | undefined; revision: number }>();

/** The triangles that block and never move, which every capsule of a world shares. */
export function staticTreeOf(physics: Physics): Branch | undefined {
  let tree = trees.get(physics);
  if (tree?.revision !== physics.revision) {
    const shapes = new Set([...physics.parts.values()].flatMap(({ mover, shape }) => (mover ? [] : shape)));
    const pieces = [...shapes].flatMap(({ pieces }) => pieces);
    const blocking = pieces.filter(({ owner }) => owner.collider && !owner.part.passable);
    tree = { root: createBoxTree(blocking), revision: physics.revision };
    trees.set(physics, tree);
  }
  return tree.root;
}
