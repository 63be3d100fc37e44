import { type Object3D, Vector3 } from 'three';
import { clamp, FOOT_SIDE_METRES } from '../../library/entries/internal.js';
import { createFigurePose } from '../figures/figure-pose.js';
import { createFigures } from '../figures/figures.js';
import type { LoadedPlace } from '../places/places.js';

/** A person 1.75 m tall, who blocks nothing and keeps that height whatever the model does. */
export interface ScaleFigure {
  readonly object: Object3D;
  /** Stands it a few steps from the player and facing them, on the first of `headings` that has room. */
  stand(place: LoadedPlace, headings: readonly number[]): void;
}

const COAT = '#e2572b';
/** With the hips this high, the top of the hat is at 1.75 m. */
const HIP_METRES = 0.85;
/** How far off it stands, the least that shows it whole, and how far it keeps from a wall. */
const AWAY_METRES = { most: 3.5, enough: 2.5, least: 0.8, wall: 0.4 };
/** The ray that looks for room is at this height, and the floor may be as much below the player's. */
const KNEE_METRES = 0.5;
const UP = new Vector3(0, 1, 0);

export function createScaleFigure(): ScaleFigure {
  const { mesh, draw } = createFigures([COAT]);
  const pose = createFigurePose();
  pose.hips.y = HIP_METRES;
  pose.left.x = -FOOT_SIDE_METRES;
  pose.right.x = FOOT_SIDE_METRES;
  draw(0, pose);
  mesh.name = 'figure for scale';

  return {
    object: mesh,
    stand({ world, walker }, headings) {
      const probe = world.createProbe();
      const knee = new Vector3().copy(walker.position).addScaledVector(UP, KNEE_METRES);
      const options = headings.map((heading) => {
        const way = new Vector3(0, 0, -1).applyAxisAngle(UP, heading);
        const along = (metres: number): Vector3 => knee.clone().addScaledVector(way, metres);
        const free = probe.cast(knee, along(AWAY_METRES.most + AWAY_METRES.wall))?.distance ?? Infinity;
        const metres = clamp(free - AWAY_METRES.wall, AWAY_METRES.least, AWAY_METRES.most);
        const feet = along(metres);
        const floor = probe.cast(feet, feet.clone().addScaledVector(UP, -3 * KNEE_METRES));
        feet.y = floor?.point.y ?? walker.position.y;
        return {
          heading,
          feet,
          score: Math.min(metres, AWAY_METRES.enough) + (floor ? AWAY_METRES.most : 0),
        };
      });
      const { heading, feet } = options.reduce((best, one) => (one.score > best.score ? one : best));
      mesh.position.copy(feet);
      mesh.rotation.y = heading + Math.PI;
    },
  };
}
