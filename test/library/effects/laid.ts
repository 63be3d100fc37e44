import { Vector3 } from 'three';
import { STRENGTHS } from '../../../src/library/effects/mark-material.js';

/** The marks that a mesh draws, read back from its quads. */
export function laid({ geometry: { attributes, drawRange } }) {
  const { position, uv } = attributes;
  return Array.from({ length: Math.max(0, drawRange.count / 6) }, (_, quad) => {
    const first = 4 * quad;
    const [a, b, c, d] = [0, 1, 2, 3].map((k) => new Vector3().fromBufferAttribute(position, first + k));
    const [across, along] = [b.sub(a), c.sub(a)];
    return {
      width: across.length(),
      length: along.length(),
      at: d.lerp(a, 0.5),
      along: along.normalize(),
      out: across.cross(along).normalize(),
      left: uv.getX(first) > uv.getX(first + 1),
      strength: Math.round(STRENGTHS * Math.max(uv.getX(first), uv.getX(first + 1))) / STRENGTHS,
      rowFromEnd: Math.round((uv.getY(first) - 1) / (uv.getY(first + 2) - uv.getY(first))),
    };
  });
}
