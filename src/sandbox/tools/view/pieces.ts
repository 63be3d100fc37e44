import {
  type BufferGeometry,
  Color,
  CylinderGeometry,
  ExtrudeGeometry,
  Float32BufferAttribute,
  OctahedronGeometry,
  Shape,
  Vector2,
} from 'three';

/** The part of the tool that a piece moves with. The shader knows these numbers. */
export const PART = { frame: 0, slide: 1, magazine: 2, flash: 3 } as const;

const BEVEL = 0.22;

function paint(geometry: BufferGeometry, colour: string, part: number): BufferGeometry {
  const { count } = geometry.getAttribute('position');
  const colours = Array(count).fill(new Color(colour).toArray()).flat();
  return geometry
    .deleteAttribute('uv')
    .setAttribute('color', new Float32BufferAttribute(colours, 3))
    .setAttribute('part', new Float32BufferAttribute(Array(count).fill(part), 1));
}

/** A side view, as pairs of centimetres forward and up, given a width and chamfered edges. */
export function slab(
  colour: string,
  width: number,
  outline: number[],
  part: number = PART.frame,
): BufferGeometry {
  const points = Array.from({ length: outline.length / 2 }, (_, i) =>
    new Vector2().fromArray(outline, 2 * i),
  );
  const bevel = Math.min(BEVEL, width / 3);
  const depth = width - 2 * bevel;
  const geometry = new ExtrudeGeometry(new Shape(points), {
    depth,
    bevelSegments: 1,
    bevelThickness: bevel,
    bevelSize: bevel,
    bevelOffset: -bevel,
  });
  return paint(geometry.translate(0, 0, -depth / 2).rotateY(Math.PI / 2), colour, part);
}

/** The outline of a rectangle. */
export function box(back: number, front: number, bottom: number, top: number): number[] {
  return [back, bottom, front, bottom, front, top, back, top];
}

/** A rod that points forward. */
export function rod(colour: string, radius: number, back: number, front: number, up: number): BufferGeometry {
  const geometry = new CylinderGeometry(radius, radius, front - back, 10).toNonIndexed();
  return paint(geometry.rotateX(Math.PI / 2).translate(0, up, -(back + front) / 2), colour, PART.frame);
}

/** A tongue of flame and a star about it, at the origin. */
export function flash(): BufferGeometry[] {
  const spike = (radius: number, length: number): BufferGeometry =>
    new OctahedronGeometry().scale(radius, radius, length).translate(0, 0, -length);
  const star = [0, 1, 2, 3, 4].map((i) =>
    spike(0.9, 4)
      .rotateX(1.05)
      .rotateZ(0.4 * Math.PI * i),
  );
  return [paint(spike(2, 8), '#fff3c4', PART.flash), ...star.map((ray) => paint(ray, '#ffb43c', PART.flash))];
}
