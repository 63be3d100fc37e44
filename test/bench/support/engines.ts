// Footfall's walker and the engine of @iwsdk/locomotor, behind one face.

import { LocomotionEngine } from '@iwsdk/locomotor/dist/core/engine.js';
import { Vector3 } from 'three';
import { isPassable } from '../../../src/library/world/physics/part.js';
import { createWorld, internalsOf } from '../../../src/library/world/world.js';

export const RATE = 90;
/** How far above the ground the peer keeps its own position, in metres. */
const PEER_FLOAT = 0.01;

async function ours({ root, surfaces, motion }) {
  const world = await createWorld(root, { surfaces });
  const walker = world.addWalker();
  let steps = 0;
  walker.on('footstep', () => steps++);
  return {
    world,
    place: (point) => walker.teleport(point),
    position: () => new Vector3().copy(walker.position),
    steps: () => steps,
    tick(velocity) {
      walker.move(velocity);
      motion?.tick(world.time + 1 / RATE);
      world.step(1 / RATE);
    },
  };
}

/** The peer gets the triangles that block in `world`, as one mesh. */
function peer(world) {
  const shapes = new Set([...internalsOf(world).physics.parts.values()].map(({ shape }) => shape));
  const [positions, indices] = [[], []];
  const vertex = new Vector3();
  for (const { pieces, pose } of shapes) {
    for (const piece of pieces.filter(({ owner }) => !isPassable(owner.part))) {
      for (const index of piece.indices) indices.push(index + positions.length / 3);
      for (let at = 0; at < piece.positions.length; at += 3) {
        vertex.fromArray(piece.positions, at);
        positions.push(...(pose ? vertex.applyMatrix4(pose()) : vertex));
      }
    }
  }
  const engine = new LocomotionEngine(new Vector3());
  engine.addEnvironment(1, Float32Array.from(positions), Uint32Array.from(indices));
  return {
    place: (point) => engine.teleport(point.clone().setY(point.y + PEER_FLOAT)),
    position: () => engine.playerPosition.clone(),
    tick(velocity) {
      engine.slide(velocity);
      engine.update(1 / RATE);
    },
  };
}

export async function bothEngines(level) {
  const first = await ours(level);
  return [first, peer(first.world)];
}

export function walkLeg(engine, { from, velocity, seconds = 1 }) {
  engine.place(from);
  const began = performance.now();
  for (let tick = 0; tick < seconds * RATE; tick++) engine.tick(velocity);
  const microseconds = ((performance.now() - began) * 1000) / (seconds * RATE);
  return { microseconds, metres: engine.position().sub(from).setY(0).length() };
}
