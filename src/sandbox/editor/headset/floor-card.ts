import type { Object3D, Vector3 } from 'three';
import {
  describeFloor,
  drawPicture,
  element,
  type Picture,
  positionOf,
  type Target,
} from '../../../library/entries/internal.js';
import { COLOURS } from '../../panel/theme.js';
import { createPlate } from './plate.js';

/** Names the floor that a ray is on, and says why, on a card above the place. */
export interface FloorCard {
  object: Object3D;
  show(target: Target | undefined, picture: Picture | undefined, eye: Vector3): void;
  /** Frees what the renderer holds. It may be shown again. */
  dispose(): void;
}

/** Lengths on the card are in its pixels. */
const [WIDTH, HEIGHT, MARGIN] = [840, 144, 8];
const HEIGHT_RADIANS = 0.1;
/** It hangs this share of the way to the floor, so that a bank beside the place does not cut it. */
const WAY = 0.8;

export function createFloorCard(): FloorCard {
  const canvas = element('canvas');
  const plate = createPlate('floor card', WIDTH, HEIGHT);
  const { object } = plate;
  let drawn: unknown[] = [];
  object.geometry.translate(0, 1.1, 0);
  // After the tint, which is transparent.
  Object.assign(object, { renderOrder: 2 }).material.transparent = true;

  function paint(pen: CanvasRenderingContext2D, lines: string[], picture: Picture | undefined): void {
    const left = picture ? HEIGHT + MARGIN : 3 * MARGIN;
    if (picture) {
      drawPicture(canvas, picture);
      pen.drawImage(canvas, MARGIN, MARGIN, HEIGHT - 2 * MARGIN, HEIGHT - 2 * MARGIN);
    }
    pen.font = '36px system-ui, sans-serif';
    for (const [at, words] of lines.entries()) {
      pen.fillStyle = at === 0 ? COLOURS.accent : COLOURS.text;
      pen.fillText(words, left, 60 + 50 * at, WIDTH - left - 2 * MARGIN);
    }
  }

  return {
    object,
    show(target, picture, eye) {
      object.visible = target !== undefined;
      if (!target) return;
      const lines = [target.floor.name, describeFloor(target.floor, target.spot.patch)];
      const wanted = [...lines, picture];
      if (wanted.some((each, at) => each !== drawn[at]))
        plate.draw(COLOURS.panel, (pen) => paint(pen, lines, picture));
      drawn = wanted;
      object.position.lerpVectors(eye, positionOf(target.spot), WAY);
      object.scale.setScalar(HEIGHT_RADIANS * eye.distanceTo(object.position));
      object.lookAt(eye);
    },
    dispose() {
      drawn = [];
      plate.dispose();
    },
  };
}
