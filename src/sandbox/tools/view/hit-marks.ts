import { Object3D, Vector3 } from 'three';
import type { Random } from '../../../library/entries/audio.js';
import {
  between,
  type MarkStyle,
  type Marks,
  type Mover,
  type SurfaceTable,
} from '../../../library/entries/internal.js';
import type { ToolHit } from '../strike.js';
import { HIT_LOOKS } from './hit-looks.js';

const round = (look: MarkStyle['look'], metres: number, seconds = 45): MarkStyle => ({
  look,
  width: metres,
  length: metres,
  seconds,
});
const HOLE = round(HIT_LOOKS.hole, 0.11);
const RIPPLE = round(HIT_LOOKS.ripple, 0.9, 1.2);
const SLASH: MarkStyle = { ...round(HIT_LOOKS.slash, 0.3), width: 0.05 };
/** What a shot leaves. Any other surface takes a hole. */
const SHOT_STYLES = new Map<string, MarkStyle>([
  ['water', RIPPLE],
  ...['metal', 'grate'].map((name) => [name, round(HIT_LOOKS.dent, 0.1)] as const),
  ...['glass', 'ice'].map((name) => [name, round(HIT_LOOKS.crack, 0.3)] as const),
  ...['stone', 'tile'].map((name) => [name, round(HIT_LOOKS.chip, 0.17)] as const),
  ...['grass', 'leaves', 'dirt', 'gravel', 'sand', 'mud', 'snow'].map(
    (name) => [name, round(HIT_LOOKS.pit, 0.18, 20)] as const,
  ),
]);
/** Of a prop's radius. A longer mark would hang over its edges. */
const MAX_LENGTH_RATIO = 0.5;

export interface HitMarks {
  add(hit: ToolHit, blade: boolean, body?: Mover): void;
  /** Removes the marks that are on `body`. */
  removeFrom(body: Mover): void;
}

/** Leaves the mark that suits a hit's tool and surface, or a parent of that. */
export function createHitMarks(
  marks: Pick<Marks, 'add' | 'removeFrom'>,
  table: Pick<SurfaceTable, 'lineage'>,
  random: Random,
): HitMarks {
  const anchors = new Map<Mover, Object3D>();
  const ahead = new Vector3();

  /** The object that was hit will not do: of an instanced mesh, only the instance moves. */
  function anchorOf(body: Mover): Object3D {
    const anchor =
      anchors.get(body) ??
      Object.assign(new Object3D(), { matrixWorld: body.pose, matrixWorldAutoUpdate: false });
    anchors.set(body, anchor);
    return anchor;
  }

  return {
    add({ point, normal, surface }, blade, body) {
      const shot =
        SHOT_STYLES.get(table.lineage(surface).find((name) => SHOT_STYLES.has(name)) ?? '') ?? HOLE;
      const style = blade && shot !== RIPPLE ? SLASH : shot;
      const longest = MAX_LENGTH_RATIO * (body?.radius ?? Infinity);
      const scale = Math.min(between(random, 0.85, 1.15), longest / style.length);
      const sized = { ...style, width: style.width * scale, length: style.length * scale };
      ahead.set(random() - 0.5, random() - 0.5, random() - 0.5);
      marks.add(sized, { point, normal, object: body && anchorOf(body) }, ahead, random() < 0.5);
    },
    removeFrom: (body) => marks.removeFrom(anchorOf(body)),
  };
}
