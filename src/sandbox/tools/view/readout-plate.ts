import { CanvasTexture, Mesh, MeshBasicMaterial, PlaneGeometry, SRGBColorSpace } from 'three';

const [WIDTH, HEIGHT] = [192, 64];
const METRES_PER_PIXEL = 0.0003;

export interface ReadoutPlate {
  readonly mesh: Mesh;
  write(text: string): void;
}

/** A small lit display that leans back toward the eye. */
export function createReadoutPlate(): ReadoutPlate {
  const canvas = new OffscreenCanvas(WIDTH, HEIGHT);
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  Object.assign(context, { font: 'bold 46px sans-serif', textAlign: 'center', textBaseline: 'middle' });
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace, anisotropy: 4 });
  const face = new PlaneGeometry(WIDTH * METRES_PER_PIXEL, HEIGHT * METRES_PER_PIXEL).rotateX(-0.5);
  const mesh = new Mesh(
    face,
    new MeshBasicMaterial({ map, transparent: true, toneMapped: false, fog: false }),
  );
  mesh.name = 'tool readout';
  return {
    mesh,
    write(text) {
      context.fillStyle = '#101418';
      context.fillRect(0, 0, WIDTH, HEIGHT);
      context.fillStyle = '#ffd98a';
      context.fillText(text, WIDTH / 2, 0.54 * HEIGHT, 0.92 * WIDTH);
      map.needsUpdate = true;
    },
  };
}
