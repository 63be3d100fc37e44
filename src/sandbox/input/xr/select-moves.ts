import { MathUtils, Vector3 } from 'three';
import type { Vec3 } from '../../../library/core/math.js';
import type { InputSource } from '../intent.js';
import { CLAIM_ORDER } from './xr-claims.js';
import type { XrSource } from './xr-source.js';
import type { XrSources } from './xr-sources.js';

/** Two targets that turn the player when pointed at. */
export interface TurnArrows {
  shown: boolean;
  /** Where they are, within the rig. */
  readonly left: Vector3;
  readonly right: Vector3;
  pointedAt: 'left' | 'right' | undefined;
}

export interface SelectMoves extends InputSource {
  readonly arrows: Readonly<TurnArrows>;
}

/** A shorter select is a stray pinch, or a click that missed the panel. */
const HOLD_SECONDS = 0.2;
const REPEAT_SECONDS = 0.6;
/** The arrows stand to each side of the first aim, near eye level and so above most aims at the floor. */
const ARROW = { metres: 1.5, dropMetres: 0.1, asideRadians: 0.45, reachRadians: 0.14 };
const SIDES = ['left', 'right'] as const;
const SIGN = { left: 1, right: -1 };

/**
 * Teleporting and turning with select alone, where nothing else claims it. Holding aims and shows two
 * arrows. Letting go teleports, or on an arrow turns. `eyes` is the head's live position in the rig.
 */
export function createSelectMoves(
  sources: Pick<XrSources, 'consume'>,
  eyes: Vec3,
  options: Readonly<{ snapDegrees: number }>,
): SelectMoves {
  const arrows: TurnArrows = {
    shown: false,
    left: new Vector3(),
    right: new Vector3(),
    pointedAt: undefined,
  };
  const pointing = new Vector3();
  const toArrow = new Vector3();
  let holder: XrSource | undefined;
  let ended = false;
  let turned = false;
  let heldSeconds = 0;
  let dwellSeconds = 0;

  function reset(): void {
    holder = arrows.pointedAt = undefined;
    ended = turned = arrows.shown = false;
    heldSeconds = dwellSeconds = 0;
  }

  function pointArrows({ ray, hasStick }: XrSource): void {
    pointing.set(0, 0, -1).applyQuaternion(ray.quaternion);
    const before = arrows.pointedAt;
    arrows.pointedAt = undefined;
    if (hasStick) return;
    for (const side of SIDES) {
      if (!arrows.shown) {
        const angle = Math.atan2(pointing.x, pointing.z) + SIGN[side] * ARROW.asideRadians;
        arrows[side].setFromCylindricalCoords(ARROW.metres, angle, -ARROW.dropMetres).add(eyes);
      }
      if (toArrow.subVectors(arrows[side], ray.position).angleTo(pointing) < ARROW.reachRadians)
        arrows.pointedAt = side;
    }
    arrows.shown = true;
    if (arrows.pointedAt !== before) dwellSeconds = 0;
  }

  const withdraw = sources.consume('select', {
    priority: CLAIM_ORDER.teleport,
    start(source) {
      if (holder) return false;
      holder = source;
      return true;
    },
    end(source) {
      if (source === holder) ended = true;
    },
    cancel(source) {
      if (source === holder) reset();
    },
  });

  return {
    arrows,
    read(intent, seconds) {
      if (!holder) return;
      // Fingers jerk as they part, so a release acts on what was last shown.
      if (!ended) {
        heldSeconds += seconds;
        if (heldSeconds < HOLD_SECONDS) return;
        pointArrows(holder);
        dwellSeconds += seconds;
      }
      if (arrows.pointedAt) {
        if (ended ? !turned : dwellSeconds >= REPEAT_SECONDS) {
          intent.snap += SIGN[arrows.pointedAt] * MathUtils.degToRad(options.snapDegrees);
          dwellSeconds = 0;
          turned = true;
        }
      } else if (!turned && heldSeconds >= HOLD_SECONDS) {
        if (ended) intent.teleport = true;
        else intent.aim = holder;
      }
      if (ended) reset();
    },
    reset,
    dispose: withdraw,
  };
}
