import type { Object3D, Vector3 } from 'three';
import type { LookResult } from '../../../library/entries/internal.js';
import { COLOURS } from '../../panel/theme.js';
import { element } from '../../ui/dom.js';
import type { AimedFloor } from '../inspection.js';
import { formatChance, formatSeen } from '../looks/words.js';
import { certaintyOf, describeSurface } from '../naming.js';
import { drawPatch } from './seen.js';
import { createPlate } from './vr-plate.js';

/** What was seen at the pointer's ring, on a card above it. */
export interface Card {
  object: Object3D;
  show(aim: AimedFloor | undefined, eye: Vector3): void;
  /** Frees what the renderer holds. It may be shown again. */
  dispose(): void;
}

/** Lengths on the card are in its pixels. */
const [WIDTH, HEIGHT, MARGIN] = [600, 144, 8];
const HEIGHT_RADIANS = 0.11;
/** It hangs this share of the way to the ring, so that a bank beside the ring does not cut it. */
const WAY = 0.8;

export function createCard(): Card {
  const patch = element('canvas');
  const plate = createPlate('seen card', WIDTH, HEIGHT);
  const { object } = plate;
  let drawn: AimedFloor | undefined;
  object.geometry.translate(0, 1.1, 0);

  function paint(pen: CanvasRenderingContext2D, aim: AimedFloor, seen: LookResult): void {
    drawPatch(patch, seen);
    pen.drawImage(patch, MARGIN, MARGIN, HEIGHT - 2 * MARGIN, HEIGHT - 2 * MARGIN);
    pen.font = '36px system-ui, sans-serif';
    // With the panel closed, nothing else shows that an edit took.
    const lines =
      certaintyOf(aim.source) === 'stated'
        ? [`Now ${describeSurface(aim)}`, `looks like ${formatChance(seen.best)}`]
        : formatSeen(seen);
    lines.forEach((words, line) => {
      pen.fillStyle = line === 0 ? COLOURS.accent : COLOURS.text;
      pen.fillText(words, HEIGHT + MARGIN, 60 + 50 * line, WIDTH - HEIGHT - 3 * MARGIN);
    });
  }

  return {
    object,
    show(aim, eye) {
      object.visible = aim?.seen !== undefined;
      if (!aim?.seen) return;
      const { seen } = aim;
      if (aim !== drawn) plate.draw(COLOURS.panel, (pen) => paint(pen, aim, seen));
      drawn = aim;
      object.position.lerpVectors(eye, aim.point, WAY);
      object.scale.setScalar(HEIGHT_RADIANS * eye.distanceTo(object.position));
      object.lookAt(eye);
    },
    dispose() {
      drawn = undefined;
      plate.dispose();
    },
  };
}
