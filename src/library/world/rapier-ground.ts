import type { Object3D } from 'three';
import { type CastLine, createSight } from '../ground/geometry/line.js';
import type { Ground } from '../ground/ground.js';
import { faceAt, type Part } from './physics/part.js';
import { allParts, type Physics } from './physics/physics.js';
import { createGroundRay } from './queries/down-ray.js';
import { createLineCast } from './queries/line-cast.js';
import { createVerticalQueries } from './queries/vertical.js';
import type { WorldMeshes } from './world-meshes.js';

/** What moves would make a floor's look depend on when it was first asked for. */
const isFixture = ({ mover, role }: Part): boolean => !mover && role === 'solid';

/** A Rapier world as the engine's ground. Each hit is a collider, whose user data is its `Part`. */
export function createRapierGround(root: Object3D, physics: Physics, meshes: WorldMeshes): Ground<Part> {
  const castAnyLine = createLineCast(physics);
  // A sound or a probe's hit may outlast its world.
  const castLine: CastLine<Part> = (line) => (physics.isDisposed ? undefined : castAnyLine(line));
  const parts = (): Set<Part> => allParts(physics);

  return {
    root,
    areas: physics.areas,
    vertical: createVerticalQueries(physics),
    castDown: createGroundRay(physics),
    queriesIn: (frame) => ({
      vertical: createVerticalQueries(physics, frame),
      castDown: createGroundRay(physics, frame),
    }),
    castLine,
    sight: createSight(castLine, isFixture),
    faceAt,
    findArea: physics.areas.find,
    parts,
    partsWith: ({ material }) => [...parts()].filter((part) => part.material === material),
    load: meshes.load,
    leaveOut: meshes.leaveOut,
    setSurfaces: meshes.reassignRoles,
    dispose() {
      meshes.dispose();
      physics.dispose();
    },
  };
}
