import { Matrix4, type Object3D, Ray, Vector3 } from 'three';
import { clamp } from '../../library/entries/internal.js';
import type { ActionHandler } from '../input/xr/xr-claims.js';
import type { XrSource } from '../input/xr/xr-source.js';

/** Something to point at. Like every shape here, its object is a unit square in its own x and y. */
export interface UiTarget {
  shape: Object3D;
  hint?: string;
  hovered: boolean;
  /** A select that began and ended on it. */
  press?(): void;
  /** Each frame of a select that began on it: how far across it the ray is, from 0 to 1. */
  drag?(t: number): void;
  /** That select ended, wherever the ray is. */
  release?(): void;
}

/** A flat UI with targets on it. Where two overlap, the earlier takes the ray. */
export interface PanelView {
  shape: Object3D;
  targets: readonly UiTarget[];
}

export interface Pointing extends Omit<Required<ActionHandler>, 'priority'> {
  /** Hovers and drags. Call it each frame. Gives the sources that point at the view. */
  update(sources: readonly XrSource[]): XrSource[];
  /** Whether the source points at the view, and if so puts the hit in `point`. */
  hits(source: XrSource, point: Vector3): boolean;
}

const PULSE = { strength: 0.25, seconds: 0.015 };
const ray = new Ray();
const inverse = new Matrix4();
const local = new Vector3();
const spot = new Vector3();

/** Where the source's ray meets the plane of `shape`, in the world. */
function intersectPlane(source: XrSource, shape: Object3D, point: Vector3): boolean {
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

function contains(shape: Object3D, point: Vector3): boolean {
  shape.worldToLocal(local.copy(point));
  // A shape with no size yet has no inverse, and gives NaN.
  return Math.abs(local.x) <= 0.5 && Math.abs(local.y) <= 0.5;
}

/** Turns rays and selects into hovers, presses and drags on whichever view is showing. */
export function createPointing(getView: () => PanelView | undefined): Pointing {
  const held = new WeakMap<XrSource, UiTarget>();

  function hits(source: XrSource, point: Vector3): boolean {
    const view = getView();
    return view !== undefined && intersectPlane(source, view.shape, point) && contains(view.shape, point);
  }

  function aimedAt(source: XrSource): UiTarget | undefined {
    if (!hits(source, spot)) return undefined;
    for (const target of getView()?.targets ?? []) if (contains(target.shape, spot)) return target;
    return undefined;
  }

  function drag(source: XrSource): void {
    const target = held.get(source);
    if (!target?.drag || !getView()?.targets.includes(target) || !intersectPlane(source, target.shape, spot))
      return;
    target.drag(clamp(target.shape.worldToLocal(spot).x + 0.5, 0, 1));
  }

  return {
    hits,
    update(sources) {
      const view = getView();
      if (!view) return [];
      for (const target of view.targets) target.hovered = false;
      for (const source of sources) {
        if (source.selectsByGaze) continue;
        const holding = held.get(source);
        const target = holding?.drag ? holding : aimedAt(source);
        if (target) target.hovered = true;
        drag(source);
      }
      return sources.filter((source) => hits(source, spot));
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
      target?.release?.();
      if (target && target === aimedAt(source)) target.press?.();
    },
    cancel: (source) => held.delete(source),
  };
}
