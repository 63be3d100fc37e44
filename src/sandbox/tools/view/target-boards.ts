import { Euler, type InstancedMesh, MathUtils, Matrix4, Quaternion, Vector3 } from 'three';
import { createRandom } from '../../../library/entries/internal.js';
import { TARGET, type TargetState } from '../../level/build/interactable-types.js';

const GROW_SECONDS = 0.3;
const FLINCH_SECONDS = 0.15;
/** A broken board's shards lie on the ground, and shrink away between these times. */
const VANISH_SECONDS = [2, 2.5] as const;
/** How far the wedges of a board that is all but broken have come apart. */
const GAP_METRES = 0.05;
const BURST_METRES_PER_SECOND = 2;
const FALL_METRES_PER_SECOND_SQUARED = 9.8;
/** From a board's centre to the middle of a wedge, about which it tumbles. */
const MIDDLE_METRES = 0.6 * TARGET.radiusMetres;

/** Returns the function that shows each board at the world's `time`: whole, coming apart, or in pieces. */
export function createTargetBoards(
  shards: InstancedMesh,
  targets: readonly Readonly<TargetState>[],
): (time: number) => void {
  const random = createRandom('shards');
  const jitters = Array.from({ length: shards.count }, random);
  const toMiddle = new Matrix4().makeTranslation(0, MIDDLE_METRES, 0);
  const [at, size, tilt, turn, matrix] = [
    new Vector3(),
    new Vector3(),
    new Euler(),
    new Quaternion(),
    new Matrix4(),
  ];
  const shownAt = targets.map(() => -Infinity);

  function pose({ spot, health, hitAt, returnedAt }: TargetState, index: number, time: number): void {
    const angle = (2 * Math.PI * index) / TARGET.shards;
    const jitter = jitters[index];
    const since = Math.max(0, time - hitAt);
    const loose = (1 - health / spot.health) * (0.4 + jitter);
    const flinch = Math.max(0, 1 - since / FLINCH_SECONDS);
    const grown = MathUtils.smoothstep(time - returnedAt, 0, GROW_SECONDS);
    const [x, y] = [Math.sin(angle), -Math.cos(angle)];
    at.set(x, y, 0).multiplyScalar(grown * MIDDLE_METRES + GAP_METRES * (loose + 0.3 * flinch));
    tilt.set(0, 0, angle + 0.25 * loose * (jitter - 0.5));
    size.setScalar(grown);
    if (health > 0) return;

    const speed = BURST_METRES_PER_SECOND * (0.5 + jitter);
    const rise = speed * (y + 0.5);
    const drop = at.y + TARGET.heightMetres - 0.04 - 0.02 * jitter;
    const gravity = FALL_METRES_PER_SECOND_SQUARED;
    const landing = (rise + Math.sqrt(rise ** 2 + 2 * gravity * drop)) / gravity;
    const flown = Math.min(since, landing);
    at.x += 0.6 * speed * x * flown;
    at.y += (rise - (gravity * flown) / 2) * flown;
    at.z -= (2 * jitter - 0.6) * flown;
    // An odd number of quarter turns leaves it lying flat.
    tilt.x = (jitter < 0.5 ? 1.5 : -2.5) * Math.PI * (flown / landing);
    tilt.z += 4 * jitter * flown;
    size.setScalar(1 - MathUtils.smoothstep(since, VANISH_SECONDS[0], VANISH_SECONDS[1]));
  }

  return (time) => {
    for (let i = 0; i < targets.length; i++) {
      const target = targets[i];
      if (shownAt[i] > Math.max(target.hitAt, target.returnedAt) + VANISH_SECONDS[1]) continue;
      shownAt[i] = time;
      for (let index = i * TARGET.shards; index < (i + 1) * TARGET.shards; index++) {
        pose(target, index, time);
        matrix.compose(at, turn.setFromEuler(tilt), size).multiply(toMiddle);
        shards.setMatrixAt(index, matrix.premultiply(target.spot.object.matrixWorld));
      }
      shards.instanceMatrix.needsUpdate = true;
    }
  };
}
