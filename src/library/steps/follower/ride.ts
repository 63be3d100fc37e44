import { Matrix4, type Object3D, Vector3 } from 'three';
import type { FindGround } from '../../ground/find-ground.js';
import type { GroundPart } from '../../ground/ground.js';
import type { Carried, Carrier, FoundCarrier, GroundHit } from '../../ground/ground-ray.js';
import { inherit, ownTag } from '../../surfaces/tags.js';
import { companionHeightOf, isCentred, isEndless } from './companions.js';
import type { FollowerSpace } from './space.js';

/** Decides, for one follower, which of the things that move underfoot carry it. */
export interface Ride {
  /** What carried it in this frame, if the scene has a name for that. */
  readonly platform: Object3D | undefined;
  /** As the footing's, with each platform as this follower finds it. */
  findGround: FindGround;
  /** Once a frame, after the follower's space. */
  update(seconds: number): void;
}

export interface RideListener {
  /** This only keeps up with the follower, `metres` over the real floor, and should be no ground. */
  onCompanion(object: Object3D, metres: number): void;
}

interface View extends Carried {
  /** The frame that `carries` is for, and the time of the last move. */
  frame: number;
  movedAt: number;
  carries: boolean;
  /** Whether it is a floor that the app keeps under the follower. */
  isKept: boolean;
  /** For how many moves on end it has looked like a companion. */
  suspicions: number;
}

/** A floor that goes further in a frame has been put there: after `seconds` at rest, or at this speed. */
const JUMP = { metres: 0.1, seconds: 0.1, metresPerSecond: 15 };
/** The floor under a companion is first watched in the frame of the first suspicion. */
const SUSPICIONS = 2;
/** Two things move alike if they differ by less than this fraction of the move. */
const ALIKE_FRACTION = 0.2;

const [carried, travel, other] = [new Vector3(), new Vector3(), new Vector3()];

export function createRide(space: FollowerSpace, { onCompanion }: RideListener): Ride {
  const views = new WeakMap<Carrier, View>();
  const now = { frame: 0, seconds: 0, time: 0 };
  const still: Carried = {};
  const hit = {} as GroundHit;
  const motion = new Matrix4();

  const moveOf = (carrier: Carrier | undefined, target: Vector3): Vector3 =>
    carrier?.moved
      ? target.copy(space.lastOrigin).applyMatrix4(carrier.motion).sub(space.lastOrigin)
      : target.setScalar(0);

  /** Whether a move is more like the follower's own than standing still is. */
  const isKeepingUp = (move: Vector3): boolean =>
    travel.subVectors(space.origin, space.lastOrigin).distanceTo(move) < travel.length();

  /** Whether a floor's move takes the follower along, as far as its tags and its motion tell. */
  function mayCarry(carrier: Carrier, found: FoundCarrier, view: View): boolean {
    const { object } = found;
    const metres = moveOf(carrier, carried).length();
    const keepsUp = isKeepingUp(carried);
    const wasStill = now.time - view.movedAt > JUMP.seconds + now.seconds;
    // The whole world moves when an app shifts its origin, and an endless floor may move a tile at a time.
    if (metres > JUMP.metres + (wasStill ? 0 : JUMP.metresPerSecond * now.seconds)) {
      if (!keepsUp) return false;
      if (metres > JUMP.metres + JUMP.metresPerSecond * now.seconds) return true;
    }
    if (view.isKept || !keepsUp) return !view.isKept;
    // A `static` from far above speaks of the level, and not of the lifts in it.
    const isStatic = [object, object.parent].some((holder) => holder && ownTag(holder, 'body') === 'static');
    const isLevel = Math.abs(carried.dot(space.footing.frame?.up ?? other.set(0, 1, 0))) < 1e-3 * metres;
    view.isKept = isStatic ? isCentred(found, space) : isEndless(found, space, isLevel);
    return !view.isKept && !isStatic;
  }

  function judge(carrier: Carrier, view: View): boolean {
    const { found } = carrier;
    const body = found && inherit(found.object, (holder) => ownTag(holder, 'body'));
    if (!found || body === 'moving' || body === 'dynamic') return true;
    const carries = mayCarry(carrier, found, view);
    const move = moveOf(carrier, new Vector3());
    const isLeftBehind = ({ mover }: GroundPart): boolean =>
      moveOf(mover, other).distanceTo(move) > ALIKE_FRACTION * move.length() ||
      (mover?.found !== undefined && !mayCarry(mover, mover.found, viewOf(mover)));
    const metres = isKeepingUp(move) ? companionHeightOf(found, space, isLeftBehind) : undefined;
    view.suspicions = metres === undefined ? 0 : view.suspicions + 1;
    if (metres === undefined || view.suspicions < SUSPICIONS) return carries;
    // One instance of many cannot be left out.
    if (found.isWhole) onCompanion(found.object, metres);
    return false;
  }

  function viewOf(carrier: Carrier): View {
    const known = views.get(carrier);
    if (known) return known;
    const view: View = {
      frame: -1,
      movedAt: -Infinity,
      carries: false,
      isKept: false,
      suspicions: 0,
      mover: {
        get moved() {
          if (!carrier.moved) return false;
          if (view.frame !== now.frame) {
            view.carries = judge(carrier, view);
            view.frame = now.frame;
            view.movedAt = now.time;
          }
          if (view.carries) ride.platform = carrier.found?.object;
          return view.carries;
        },
        get motion() {
          const { frame } = space.footing;
          if (!frame) return carrier.motion;
          return motion.multiplyMatrices(frame.fromGround, carrier.motion).multiply(space.lastToGround);
        },
      },
    };
    views.set(carrier, view);
    return view;
  }

  const ride: Ride & { platform: Object3D | undefined } = {
    platform: undefined,
    findGround(feet, drop, metres) {
      const ground = space.footing.stepResolver.findGround(feet, drop, metres);
      if (!ground) return undefined;
      const { mover } = ground.part;
      hit.point = ground.point;
      hit.normal = ground.normal;
      hit.part = mover ? viewOf(mover) : still;
      return hit;
    },
    update(seconds) {
      now.frame++;
      now.seconds = seconds;
      now.time += seconds;
      ride.platform = undefined;
    },
  };
  return ride;
}
