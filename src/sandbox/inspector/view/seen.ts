import type { LookResult } from '../../../library/entries/internal.js';
import { element } from '../../ui/dom.js';
import type { Inspector } from '../inspector.js';
import { formatColour, formatSeen } from '../looks/words.js';
import { chip, setText, type View, whenChanged } from './parts.js';

const PATCH_PIXELS = 64;

export function drawPatch(canvas: HTMLCanvasElement, seen: LookResult): void {
  canvas.width = canvas.height = PATCH_PIXELS;
  const image = new ImageData(PATCH_PIXELS, PATCH_PIXELS);
  image.data.set(seen.patch());
  // The picture is what counts, whatever the floor lets through.
  for (let alpha = 3; alpha < image.data.length; alpha += 4) image.data[alpha] = 255;
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}

/** The patch that was seen where the crosshair is, and what was made of it. */
export function seenView(inspector: Inspector): View {
  const canvas = element('canvas', { role: 'img', ariaLabel: 'The patch of floor that was seen' });
  const [verdict, second, colour] = [element('strong'), element('span'), element('span')];
  const node = element('div', { className: 'seen' }, canvas, element('div', {}, verdict, second, colour));
  const show = whenChanged(() => {
    const seen = inspector.inspection?.aim?.seen;
    node.hidden = !seen;
    if (!seen) return;
    drawPatch(canvas, seen);
    const words = formatSeen(seen);
    setText(verdict, words[0]);
    setText(second, words[1]);
    colour.replaceChildren(chip(seen.color), formatColour(seen.color));
  });
  return { node, update: () => show(inspector.inspection?.aim?.seen) };
}
