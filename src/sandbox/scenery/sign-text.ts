import { CanvasTexture, Mesh, MeshBasicMaterial, PlaneGeometry, SRGBColorSpace } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { SignText } from '../level/build/material-spec.js';

/** Each different text has a slot of the atlas, and is stretched to fill it. */
const SLOT = { width: 512, height: 192 };
const COLUMNS = 4;
/** The fraction of a board that its text may cover. */
const COVER = 0.88;
const FONT_PIXELS = 100;
const LINE_PIXELS = 115;

/** The text of all of a level's signs, in one draw call. It is unlit, to be read in the dark. */
export function createSignTextMesh(
  signTexts: SignText[],
  canvas: OffscreenCanvas,
): Mesh<Mesh['geometry'], MeshBasicMaterial> {
  const keyOf = ({ text, size, colour }: SignText): string => JSON.stringify([text, size, colour]);
  const slots = [...new Set(signTexts.map(keyOf))];
  const rows = Math.ceil(slots.length / COLUMNS);
  Object.assign(canvas, { width: COLUMNS * SLOT.width, height: rows * SLOT.height });
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  Object.assign(context, {
    font: `bold ${FONT_PIXELS}px sans-serif`,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  const written = new Set<number>();
  const faces = signTexts.map((inscription) => {
    const slot = slots.indexOf(keyOf(inscription));
    const [column, row] = [slot % COLUMNS, Math.floor(slot / COLUMNS)];
    if (!written.has(slot)) write(context, inscription, column, row);
    written.add(slot);
    const face = new PlaneGeometry(...inscription.size).applyMatrix4(inscription.matrix);
    const uvs = face.getAttribute('uv');
    for (let index = 0; index < uvs.count; index++) {
      uvs.setXY(index, (column + uvs.getX(index)) / COLUMNS, 1 - (row + 1 - uvs.getY(index)) / rows);
    }
    return face;
  });
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace, anisotropy: 8 });
  const material = new MeshBasicMaterial({
    map,
    transparent: true,
    depthWrite: false,
    polygonOffset: true,
    polygonOffsetUnits: -4,
  });
  const mesh = new Mesh(mergeGeometries(faces), material);
  mesh.userData.body = 'none';
  return mesh;
}

function write(
  context: OffscreenCanvasRenderingContext2D,
  { text, size: [width, height], colour }: SignText,
  column: number,
  row: number,
): void {
  const lines = text.split('\n');
  const widest = Math.max(...lines.map((line) => context.measureText(line).width));
  const metresPerPixel = COVER * Math.min(width / widest, height / (lines.length * LINE_PIXELS));
  context.resetTransform();
  context.translate((column + 0.5) * SLOT.width, (row + 0.5) * SLOT.height);
  context.scale((metresPerPixel * SLOT.width) / width, (metresPerPixel * SLOT.height) / height);
  context.fillStyle = colour;
  for (const [index, line] of lines.entries())
    context.fillText(line, 0, (index + 0.55 - lines.length / 2) * LINE_PIXELS);
}
