import {
  CanvasTexture,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
  PlaneGeometry,
  SRGBColorSpace,
  type Vector3,
} from 'three';
import type { LookResult } from '../../../library/entries/internal.js';
import { COLOURS } from '../../panel/theme.js';
import { element } from '../../ui/dom.js';
import type { AimedFloor } from '../inspection.js';
import { formatChance, formatSeen } from '../looks/words.js';
import { certaintyOf, describeSurface } from '../naming.js';
import { drawPatch } from './seen.js';

/** What was seen at the pointer's ring, on a card above it. It is one draw call, and none while hidden. */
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
  const [canvas, patch] = [element('canvas', { width: WIDTH, height: HEIGHT }), element('canvas')];
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
  const material = new MeshBasicMaterial({ map, toneMapped: false, fog: false });
  const object = new Mesh(new PlaneGeometry(WIDTH / HEIGHT, 1).translate(0, 1.1, 0), material);
  let drawn: AimedFloor | undefined;

  function draw(aim: AimedFloor, seen: LookResult): void {
    const pen = canvas.getContext('2d');
    if (!pen) return;
    pen.fillStyle = COLOURS.panel;
    pen.fillRect(0, 0, WIDTH, HEIGHT);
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
    map.needsUpdate = true;
    drawn = aim;
  }

  return {
    object: Object.assign(object, { name: 'seen card', visible: false }),
    show(aim, eye) {
      object.visible = aim?.seen !== undefined;
      if (!aim?.seen) return;
      if (aim !== drawn) draw(aim, aim.seen);
      object.position.lerpVectors(eye, aim.point, WAY);
      object.scale.setScalar(HEIGHT_RADIANS * eye.distanceTo(object.position));
      object.lookAt(eye);
    },
    dispose() {
      object.removeFromParent();
      drawn = undefined;
      for (const each of [map, material, object.geometry]) each.dispose();
    },
  };
}
