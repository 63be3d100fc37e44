import { Box3, Matrix4, type Mesh, Quaternion, Ray, Vector3 } from 'three';
import type { Work } from '../../core/slices.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import type { Engine } from '../../steps/engine.js';
import { isSameColour } from '../../surfaces/resolver/look-rules.js';
import type { PatchShape, Spot } from '../survey/patch.js';
import { positionOf } from '../survey/patch.js';
import type { Picker } from '../survey/picker.js';
import { readLook } from '../survey/portraits.js';
import { objectSelector } from '../survey/selector.js';
import { footingOf } from '../survey/standing.js';
import { createRounder, type LookPlace } from './rules.js';

/** A region that outgrows `MOST_CELLS` is filled again on the next grid. */
const CELLS_METRES = [0.25, 0.5, 1, 4, 16, 64];
const MOST_CELLS = 6000;
const NEIGHBOURS = [-1, 0, 1].flatMap((east) => [-1, 0, 1].map((south) => [east, south]));
const Y = new Vector3(0, 1, 0);

/** The place of a rule for a colour within a box of the mesh's own coordinates. */
export function boxPlace(mesh: Mesh, color: string, { min, max }: Box3): LookPlace {
  const round = createRounder(min.distanceTo(max));
  return { object: objectSelector(mesh).key, color, within: [round(min), round(max)] };
}

/** Flood-fills the floor of one colour that is joined to `start`, and gives a box for each mesh. Run it patiently. */
export function* findRegion(
  start: Spot,
  colour: { color: string },
  { engine, picker, shapes }: { engine: Engine; picker: Picker; shapes: readonly PatchShape[] },
): Work<LookPlace[]> {
  const { up } = footingOf(engine);
  const origin = positionOf(start);
  const turn = new Quaternion().setFromUnitVectors(Y, up);
  const ray = new Ray(new Vector3(), up.clone().negate());
  const meshes = new Map<Mesh, { box: Box3; toLocal: Matrix4; color: string }>();
  const [around, reach] = [new Box3(), new Vector3()];

  /** The floor's edge lies somewhere short of the next cell, so the box reaches that far. */
  function take(spot: Spot, color: string, metres: number): void {
    const { object } = spot.patch.part;
    const mesh = meshes.get(object) ?? {
      box: new Box3(),
      toLocal: engine.setup.matrixOf(object, new Matrix4()).invert(),
      color,
    };
    meshes.set(object, mesh);
    around.max.copy(positionOf(spot, around.min));
    mesh.box.union(
      around.expandByVector(reach.set(metres, Math.min(metres, 1), metres)).applyMatrix4(mesh.toLocal),
    );
  }

  /** Whether it came to the region's end. */
  function* fill(metres: number): Work<boolean> {
    const rise = STEP_METRES + metres;
    const queue = [{ east: 0, south: 0, height: 0 }];
    const met = new Set(['0 0']);
    take(start, colour.color, metres);
    for (const from of queue) {
      if (queue.length > MOST_CELLS) return false;
      for (const [toEast, toSouth] of NEIGHBOURS) {
        const [east, south] = [from.east + toEast, from.south + toSouth];
        if (met.has(`${east} ${south}`)) continue;
        yield;
        ray.origin
          .set(east * metres, from.height + rise, south * metres)
          .applyQuaternion(turn)
          .add(origin);
        const spot = picker.cast(ray, 2 * rise, shapes);
        // A cell that is out of reach from here may be in reach from another side.
        if (!spot) continue;
        met.add(`${east} ${south}`);
        const look = yield* readLook(spot, engine);
        if (!look || !isSameColour(look, colour)) continue;
        take(spot, look.color, metres);
        queue.push({ east, south, height: positionOf(spot).sub(origin).dot(up) });
      }
    }
    return true;
  }

  for (const metres of CELLS_METRES) if (yield* fill(metres)) break;
  return [...meshes].map(([mesh, { color, box }]) => boxPlace(mesh, color, box));
}
