import type { Vec3 } from '../core/math.js';
import type { GroundNamer } from '../feet/footing.js';
import { blendAt, type Paint } from '../surfaces/paint.js';
import { createSurfaceTable, type ResolvedSurface, type SurfaceOptions } from '../surfaces/table.js';
import type { Areas } from './areas.js';
import { faceAt, type Part } from './part.js';

export interface Namer extends GroundNamer<Part> {
  /** Replaces the rules. Parts are named when first asked for, so no collider needs rebuilding. */
  setOptions(options: SurfaceOptions): void;
  /** Whether sound passes through `part`, as it does through a grate. */
  isSeeThrough(part: Part): boolean;
}

interface Known {
  resolved: ResolvedSurface;
  paint?: Paint;
  seeThrough: boolean;
}

export function createNamer(areas: Areas, options: SurfaceOptions = {}): Namer {
  let table = createSurfaceTable(options);
  let known = new WeakMap<Part, Known>();

  function learn(part: Part): Known {
    const { object, material, area } = part;
    const resolved = area ? table.resolveArea(object, material) : table.resolve(object, material);
    const learnt = {
      resolved,
      seeThrough: table.lineage(resolved.surface).includes('grate'),
      paint: area || resolved.source === 'rule' ? undefined : table.paint(object, material),
    };
    known.set(part, learnt);
    return learnt;
  }

  function nameArea(part: Part): ResolvedSurface | undefined {
    const { resolved } = known.get(part) ?? learn(part);
    return resolved.source === 'area' ? resolved : undefined;
  }

  function nameGround(part: Part, point: Vec3): ResolvedSurface {
    const { resolved, paint } = known.get(part) ?? learn(part);
    const face = paint && faceAt(part, point);
    const blend = face && blendAt(paint, face.corner, face.weights);
    return blend ? { surface: strongest(blend), source: 'paint', blend } : resolved;
  }

  return {
    get options() {
      return options;
    },
    setOptions(next = {}) {
      table = createSurfaceTable(next);
      known = new WeakMap();
      options = next;
    },
    name: (part, point) =>
      (part.area ? nameArea(part) : undefined) ?? areas.find(point, nameArea) ?? nameGround(part, point),
    nameGround,
    isSeeThrough: (part) => (known.get(part) ?? learn(part)).seeThrough,
    lineage: (surface) => table.lineage(surface),
  };
}

export function strongest(blend: Record<string, number>): string {
  return Object.keys(blend).reduce((best, surface) => (blend[surface] > blend[best] ? surface : best));
}
