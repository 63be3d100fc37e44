import { Matrix4, type Object3D, Ray, Vector3 } from 'three';
import { clamp } from '../../library/entries/internal.js';
import type { ActionHandler } from '../input/xr/xr-claims.js';
import type { XrSource } from '../input/xr/xr-source.js';

/** Something to point at. Like every shape here, its object is a unit square in its own x and y. */
export interface Target {
  shape: Object3D;
  hint?: string;
  hovered: boolean;
  /** A select that began and ended on it. */
  press?(): void;
  /** Each frame of a select that began on it: how far across it the ray is, from 0 to 1. */
  drag?(share: number): void;
}

/** A flat thing with targets on it. Where two overlap, the earlier takes the ray. */
export interface Face {
  shape: Object3D;
  targets: readonly Target[];
}

export interface Pointing extends Omit<Required<ActionHandler>, 'priority'> {
  /** Hovers and drags. Call it each frame. */
  update(sources: readonly XrSource[]): void;
  /** Whether the source points at the face, and if so puts the place in `point`. */
  hits(source: XrSource, point: Vector3): boolean;
}

const PULSE = { strength: 0.25, seconds: 0.015 };
const ray = new Ray();
const inverse = new Matrix4();
const local = new Vector3();
const spot = new Vector3();

/** Where the source's ray meets the plane of `shape`, in the world. */
function meet(source: XrSource, shape: Object3D, point: Vector3): boolean {
  if (!source.tracked) return false;
  source.ray.updateWorldMatrix(true, false);
  shape.updateWorldMatrix(true, false);
  ray.origin.set(0, 0, 0);
  ray.direction.set(0, 0, -1);
  ray.applyMatrix4(source.ray.matrixWorld).applyMatrix4(inverse.copy(shape.matrixWorld).invert());
  const distance = -ray.origin.z / ray.direction.z;
  if (!(distance > 0 && distance < Infinity)) return false;
  ray.at(distance, point).applyMatrix4(shape.matrixWorld);
  return true;
}

function holds(shape: Object3D, point: Vector3): boolean {
  shape.worldToLocal(local.copy(point));
  // A shape with no size yet has no inverse, and gives NaN.
  return Math.abs(local.x) <= 0.5 && Math.abs(local.y) <= 0.5;
}

/** Turns rays and selects into hovers, presses and drags on whichever face is showing. */
export function createPointing(getFace: () => Face | undefined): Pointing {
  const held = new WeakMap<XrSource, Target>();

  function hits(source: XrSource, point: Vector3): boolean {
    const face = getFace();
    return face !== undefined && meet(source, face.shape, point) && holds(face.shape, point);
  }

  function aimedAt(source: XrSource): Target | undefined {
    if (!hits(source, spot)) return undefined;
    for (const target of getFace()?.targets ?? []) if (holds(target.shape, spot)) return target;
    return undefined;
  }

  function drag(source: XrSource): void {
    const target = held.get(source);
    if (!target?.drag || !getFace()?.targets.includes(target) || !meet(source, target.shape, spot)) return;
    target.drag(clamp(target.shape.worldToLocal(spot).x + 0.5, 0, 1));
  }

  return {
    hits,
    update(sources) {
      const face = getFace();
      if (!face) return;
      for (const target of face.targets) target.hovered = false;
      for (const source of sources) {
        if (source.selectsByGaze) continue;
        const holding = held.get(source);
        const target = holding?.drag ? holding : aimedAt(source);
        if (target) target.hovered = true;
        drag(source);
      }
    },
    start(source) {
      const target = aimedAt(source);
      if (target) {
        held.set(source, target);
        source.pulse(PULSE.strength, PULSE.seconds);
        drag(source);
      }
      // A miss between two buttons is claimed too, or it would teleport the player.
      return hits(source, spot);
    },
    end(source) {
      drag(source);
      const target = held.get(source);
      held.delete(source);
      if (target && target === aimedAt(source)) target.press?.();
    },
    cancel: (source) => void held.delete(source),
  };
}
