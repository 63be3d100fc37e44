import {
  type BufferGeometry,
  CircleGeometry,
  Color,
  Float32BufferAttribute,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  RingGeometry,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { DRAW_ORDER } from '../../scenery/draw-order.js';

export const GO_COLOUR = 0x5ff2ff;
export const STOP_COLOUR = 0xff6a3d;
/** Every sign has a dark edge, so that it reads on snow as on mud. */
const EDGE_COLOUR = 0x10161c;

/** The parts of a sign about one unit in radius, each fatter by `grow` for its edge. */
type MarkerShape = (grow: number) => BufferGeometry[];

const bar = (length: number, grow: number): BufferGeometry =>
  new PlaneGeometry(length + 2 * grow, 0.3 + 2 * grow);

const SHAPES = {
  ring: (grow) => [new RingGeometry(0.58 - grow, 1 + grow, 40), new CircleGeometry(0.15 + grow, 20)],
  cross: (grow) => [1, -1].map((way) => bar(2, grow).rotateZ((way * Math.PI) / 4)),
  leftArrow: (grow) => [
    bar(1.6, grow).translate(0.15, 0, 0),
    ...[1, -1].map((way) =>
      bar(1.2, grow)
        .translate(0.45, 0, 0)
        .rotateZ((way * Math.PI) / 4)
        .translate(-0.75, 0, 0),
    ),
  ],
} satisfies Record<string, MarkerShape>;

/** A flat sign that faces +z and shows over the level, in one draw call. */
export function createMarker(shape: keyof typeof SHAPES, colour: number): Mesh {
  const parts = [...paint(SHAPES[shape](0.07), EDGE_COLOUR), ...paint(SHAPES[shape](0), colour)];
  const material = new MeshBasicMaterial({
    vertexColors: true,
    transparent: true,
    depthTest: false,
    toneMapped: false,
    fog: false,
  });
  const sign = new Mesh(mergeGeometries(parts), material);
  sign.name = shape;
  sign.renderOrder = DRAW_ORDER.signs;
  return sign;
}

function paint(parts: BufferGeometry[], colour: number): BufferGeometry[] {
  const rgb = new Color(colour).toArray();
  return parts.map((part) => {
    const colours = Array.from({ length: part.getAttribute('position').count }, () => rgb).flat();
    return part.setAttribute('color', new Float32BufferAttribute(colours, 3));
  });
}
