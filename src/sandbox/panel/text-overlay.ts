import { type Container, Custom } from '@pmndrs/uikit';
import { CanvasTexture, CustomBlending, MeshBasicMaterial, OneFactor, SRGBColorSpace } from 'three';
import { element } from '../ui/dom.js';
import type { Label } from './label.js';
import { wrap } from './letters.js';

/** Draws a view's labels that need the system's fonts. They share one canvas, and so one draw call an eye. */
export interface TextOverlay {
  /** Call it once the view is laid out. It paints only after a change. True asks for a new layout and call. */
  update(labels: readonly Label[]): boolean;
  /** Gives back the texture and the canvas's memory, until it is next needed. */
  free(): void;
}

/** Texels to a pixel of the panel, for headsets that are sharper than a Quest 2. */
const DENSITY = 1.5;
const LINE_EMS = 1.2;
/** Bolder, and the strokes of Han and Thai run together. */
const WEIGHT = 500;

/** A label's box, in the panel's pixels from the top left of the view, and its style. */
function describe(label: Label, sheet: Custom): TextBox {
  const { fontSize, color, textAlign, pixelSize } = label.properties.peek();
  const [width, height] = label.size.peek() ?? [0, 0];
  const [across, down] = sheet.size.peek() ?? [0, 0];
  const offset = (axis: number): number =>
    ((label.globalMatrix.peek()?.elements[12 + axis] ?? 0) -
      (sheet.globalMatrix.peek()?.elements[12 + axis] ?? 0)) /
    Number(pixelSize);
  return {
    words: label.words,
    left: Math.round(offset(0) + (across - width) / 2),
    top: Math.round((down - height) / 2 - offset(1)),
    width,
    height,
    em: Number(fontSize),
    colour: `${color}`,
    align: textAlign === 'center' ? 0.5 : Number(textAlign === 'right'),
  };
}

interface TextBox {
  words: string;
  left: number;
  top: number;
  width: number;
  height: number;
  em: number;
  colour: string;
  /** 0 for left-aligned, 0.5 for centred and 1 for right-aligned. */
  align: number;
}

export function createTextOverlay(view: Container): TextOverlay {
  const canvas = element('canvas', { width: 1, height: 1 });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  // Premultiplied, or the smaller mipmaps would give thin strokes dark edges.
  const map = Object.assign(new CanvasTexture(canvas), {
    colorSpace: SRGBColorSpace,
    anisotropy: 8,
    premultiplyAlpha: true,
  });
  const material = new MeshBasicMaterial({
    map,
    transparent: true,
    blending: CustomBlending,
    blendSrc: OneFactor,
    fog: false,
    toneMapped: false,
    visible: false,
  });
  const sheet = new Custom({ positionType: 'absolute', inset: 0, zIndex: 1 }, undefined, { material });
  sheet.name = 'overlay';
  view.add(sheet);
  let painted = '';

  function resize(width: number, height: number): void {
    if (canvas.width === width && canvas.height === height) return;
    // A texture cannot change its size.
    map.dispose();
    Object.assign(canvas, { width, height });
  }

  function free(): void {
    material.visible = false;
    painted = '';
    resize(1, 1);
  }

  const measure = (text: string): number => context.measureText(text).width;

  /** Whether the label asked for another size, and so the view must be laid out again. */
  function write(label: Label, { words, left, top, width, height, em, colour, align }: TextBox): boolean {
    Object.assign(context, {
      font: `${WEIGHT} ${em}px system-ui, sans-serif`,
      textBaseline: 'middle',
      fillStyle: colour,
    });
    const lines = wrap(words, (line) => measure(line) <= width + 1, label.mostLines);
    const leading = Math.round(em * LINE_EMS);
    if (label.reserve(Math.ceil(measure(words)), lines.length * leading)) return true;
    for (const [i, line] of lines.entries()) {
      const middle = top + height / 2 + (i + 0.55 - lines.length / 2) * leading;
      context.fillText(line, left + align * (width - measure(line)), middle);
    }
    return false;
  }

  return {
    free,
    update(all) {
      const labels = all.filter((label) => label.needsOverlay);
      const size = sheet.size.peek();
      if (labels.length === 0 || !size || !(size[0] > 0 && size[1] > 0)) {
        free();
        return false;
      }
      const boxes = labels.map((label) => describe(label, sheet));
      const wanted = JSON.stringify([size, boxes]);
      if (wanted === painted) return false;
      resize(Math.ceil(size[0] * DENSITY), Math.ceil(size[1] * DENSITY));
      context.setTransform(canvas.width / size[0], 0, 0, canvas.height / size[1], 0, 0);
      context.clearRect(0, 0, size[0], size[1]);
      const asked = labels.map((label, i) => write(label, boxes[i]));
      painted = asked.includes(true) ? '' : wanted;
      map.needsUpdate = material.visible = true;
      return painted === '';
    },
  };
}
