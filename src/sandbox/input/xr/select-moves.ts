import { MathUtils, Vector3 } from 'three';
import type { Vec3 } from '../../../library/entries/index.js';
import type { InputSource } from '../intent.js';
import { CLAIM_ORDER } from './xr-claims.js';
import type { XrSource } from './xr-source.js';
import type { XrSources } from './xr-sources.js';

/** Each arrow's side, 1 for the left, and its height above the eyes. */
const ARROW_OFFSETS = {
  left: { side: 1, metres: -0.1 },
  right: { side: -1, metres: -0.1 },
  crouch: { side: 1, metres: 0.4 },
  jump: { side: -1, metres: 0.4 },
} as const;

export type ArrowName = keyof typeof ARROW_OFFSETS;
export const ARROW_NAMES = Object.keys(ARROW_OFFSETS) as ArrowName[];

/** Targets that turn the player, jump or crouch when pointed at, and where each is within the rig. */
export interface TurnArrows extends Readonly<Record<ArrowName, Vector3>> {
  shown: boolean;
  pointedAt: ArrowName | undefined;
}

export interface SelectMoves extends InputSource {
  readonly arrows: Readonly<TurnArrows>;
}

/** A shorter select is a stray pinch, or a click that missed the panel. */
const HOLD_SECONDS = 0.2;
const REPEAT_SECONDS = 0.6;
/** The arrows stand to each side of the first aim, near eye level and so above most aims at the floor. */
const ARROW = { metres: 1.5, asideRadians: 0.45, reachRadians: 0.14 };

function hasButtons({ hasStick, mayBeHand, layout }: XrSource): boolean {
  return hasStick && !mayBeHand && layout.lower !== undefined;
}

/**
 * Moving with select alone, where nothing else claims it. Holding aims and shows four arrows. Letting go
 * teleports, or on an arrow turns, jumps or crouches. `eyes` is the head's live position in the rig.
 */
export function createSelectMoves(
  sources: Pick<XrSources, 'consume' | 'list'>,
  eyes: Vec3,
  options: Readonly<{ snapDegrees: number }>,
): SelectMoves {
  const arrows: TurnArrows = {
    shown: false,
    left: new Vector3(),
    right: new Vector3(),
    crouch: new Vector3(),
    jump: new Vector3(),
    pointedAt: undefined,
  };
  const pointing = new Vector3();
  const toArrow = new Vector3();
  let holder: XrSource | undefined;
  let ended = false;
  let turned = false;
  let crouching = false;
  let heldSeconds = 0;
  let dwellSeconds = 0;

  function reset(): void {
    holder = arrows.pointedAt = undefined;
    ended = turned = arrows.shown = false;
    heldSeconds = dwellSeconds = 0;
  }

  function pointArrows(source: XrSource): void {
    const { ray } = source;
    pointing.set(0, 0, -1).applyQuaternion(ray.quaternion);
    const before = arrows.pointedAt;
    arrows.pointedAt = undefined;
    if (hasButtons(source)) return;
    for (const name of ARROW_NAMES) {
      if (!arrows.shown) {
        const { side, metres } = ARROW_OFFSETS[name];
        const angle = Math.atan2(pointing.x, pointing.z) + side * ARROW.asideRadians;
        arrows[name].setFromCylindricalCoords(ARROW.metres, angle, metres).add(eyes);
      }
      if (toArrow.subVectors(arrows[name], ray.position).angleTo(pointing) < ARROW.reachRadians)
        arrows.pointedAt = name;
    }
    arrows.shown = true;
    if (arrows.pointedAt !== before) dwellSeconds = 0;
  }

  sources.consume('select', {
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
      // A controller that is picked up has its own button, which could not undo this crouch.
      crouching &&= !sources.list.some(hasButtons);
      intent.crouch ||= crouching;
      if (!holder) return;
      // Fingers jerk as they part, so a release acts on what was last shown.
      if (!ended) {
        heldSeconds += seconds;
        if (heldSeconds < HOLD_SECONDS) return;
        pointArrows(holder);
        dwellSeconds += seconds;
      }
      intent.rise += Number(arrows.pointedAt === 'jump') - Number(arrows.pointedAt === 'crouch');
      if (arrows.pointedAt === 'jump') intent.jump ||= ended;
      else if (arrows.pointedAt === 'crouch') {
        if (ended) crouching = !crouching;
      } else if (arrows.pointedAt) {
        if (ended ? !turned : dwellSeconds >= REPEAT_SECONDS) {
          intent.snap += ARROW_OFFSETS[arrows.pointedAt].side * MathUtils.degToRad(options.snapDegrees);
          dwellSeconds = 0;
          turned = true;
        }
      } else if (!turned && heldSeconds >= HOLD_SECONDS) {
        if (ended) intent.teleport = true;
        else intent.aim = holder;
      }
      if (ended) reset();
    },
    reset() {
      reset();
      crouching = false;
    },
  };
}
