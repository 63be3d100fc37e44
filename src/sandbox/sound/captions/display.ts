import { CanvasTexture, Mesh, MeshBasicMaterial, type Object3D, PlaneGeometry, SRGBColorSpace } from 'three';
import { COLOURS } from '../../panel/theme.js';
import { DRAW_ORDER } from '../../scenery/draw-order.js';
import { byId, element } from '../../ui/dom.js';
import { MOST_LINES } from './lines.js';

const WIDTH_PIXELS = 768;
const LINE_PIXELS = 52;
const FONT_PIXELS = 34;
const PADDING_PIXELS = 14;
/** At the panel's distance, which makes the type 1.6° to the em. */
const METRES_PER_PIXEL = 0.001;
const AHEAD_METRES = 1.2;
const BELOW_METRES = 0.25;

/** A quad that is fixed to the head, as a sound may come whichever way one looks. */
function createPlate(head: Object3D): (lines: readonly string[]) => void {
  const canvas = element('canvas', { width: WIDTH_PIXELS, height: MOST_LINES * LINE_PIXELS });
  const context = canvas.getContext('2d');
  const map = new CanvasTexture(canvas);
  map.colorSpace = SRGBColorSpace;
  const plate = new Mesh(
    new PlaneGeometry(canvas.width * METRES_PER_PIXEL, canvas.height * METRES_PER_PIXEL),
    new MeshBasicMaterial({
      map,
      transparent: true,
      depthTest: false,
      depthWrite: false,
      fog: false,
      toneMapped: false,
    }),
  );
  plate.name = 'captions';
  plate.renderOrder = DRAW_ORDER.captions;
  plate.position.set(0, -BELOW_METRES, -AHEAD_METRES);
  head.add(plate);
  return (lines) => {
    plate.visible = lines.length > 0;
    if (!context || !plate.visible) return;
    context.clearRect(0, 0, canvas.width, canvas.height);
    Object.assign(context, {
      font: `600 ${FONT_PIXELS}px system-ui, sans-serif`,
      textAlign: 'center',
      textBaseline: 'middle',
    });
    lines.forEach((line, row) => {
      const width = Math.min(context.measureText(line).width, WIDTH_PIXELS - 2 * PADDING_PIXELS);
      context.fillStyle = COLOURS.panel;
      context.fillRect(
        (WIDTH_PIXELS - width) / 2 - PADDING_PIXELS,
        row * LINE_PIXELS,
        width + 2 * PADDING_PIXELS,
        LINE_PIXELS,
      );
      context.fillStyle = COLOURS.text;
      context.fillText(line, WIDTH_PIXELS / 2, (row + 0.5) * LINE_PIXELS, width);
    });
    map.needsUpdate = true;
  };
}

/** Returns the function that shows captions, on the page or before `head` in a headset. */
export function createCaptionDisplay(head: Object3D): (lines: readonly string[], inHeadset: boolean) => void {
  let drawPlate: ReturnType<typeof createPlate> | undefined;
  return (lines, inHeadset) => {
    if (inHeadset) drawPlate ??= createPlate(head);
    drawPlate?.(inHeadset ? lines : []);
    byId('captions').replaceChildren(...(inHeadset ? [] : lines).map((line) => element('p', {}, line)));
  };
}
