import { type BrushStroke, beginStroke } from './edit/brush.js';
import { applyEdit } from './edit/rules.js';
import type { EditorHost } from './editor-host.js';
import type { FloorModel } from './floor-model.js';
import { colourOf } from './palette.js';
import type { Spot } from './survey/patch.js';
import { footingOf } from './survey/standing.js';

/** The brush. It is put down, moved and lifted, and that is one edit. */
export interface Painter {
  surface: string;
  widthMetres: number;
  readonly isDown: boolean;
  /** Puts it down if it is not. A stroke stays on the mesh where it began. */
  paintAt(spot: Spot | undefined): void;
  lift(): void;
  /** Lifts it if it is down, and otherwise puts it down here. */
  toggleAt(spot: Spot | undefined): void;
  /** Lifts it, and paints nothing. */
  cancel(): void;
}

export function createPainter({ engine, overlay }: FloorModel, host: EditorHost): Painter {
  let stroke: (BrushStroke & { radiusMetres: number }) | undefined;

  const painter: Painter = {
    surface: 'gravel',
    widthMetres: 1,
    get isDown() {
      return stroke !== undefined;
    },
    paintAt(spot) {
      if (stroke && !stroke.moveTo(spot)) return;
      if (!stroke) {
        // An area holds what is in it, whichever of its faces is painted.
        if (!spot || spot.patch.part.area) return;
        const radiusMetres = painter.widthMetres / 2;
        stroke = {
          ...beginStroke(spot, radiusMetres, engine.setup.matrixOf, footingOf(engine).up),
          radiusMetres,
        };
      }
      overlay.trail({ ...stroke, color: colourOf(painter.surface) });
      host.onChange();
    },
    lift() {
      if (!stroke) return;
      const [strokes, { surface }] = [stroke.places(), painter];
      stroke = undefined;
      host.editRules(`a path of ${surface}`, (rules) => applyEdit(rules, { strokes }, surface));
      host.play(surface);
    },
    toggleAt: (spot) => (stroke ? painter.lift() : painter.paintAt(spot)),
    cancel() {
      stroke = undefined;
      overlay.trail();
      host.onChange();
    },
  };
  return painter;
}
