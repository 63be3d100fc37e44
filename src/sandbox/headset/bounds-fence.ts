import {
  BufferGeometry,
  DoubleSide,
  Float32BufferAttribute,
  Line3,
  Mesh,
  ShaderMaterial,
  Vector3,
} from 'three';
import type { Vec3 } from '../../library/entries/index.js';
import { DRAW_ORDER } from '../scenery/draw-order.js';

/** An arm's length: in the middle of a two-metre play area nothing shows. */
const NEAR_METRES = 0.8;
const HEIGHT_METRES = 2.4;

const vertexShader = `
  attribute float along;
  varying vec3 place;
  varying vec2 cell;
  void main() {
    place = position;
    cell = vec2(along, position.y) * 4.0;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const fragmentShader = `
  uniform vec3 head;
  uniform float strength;
  varying vec3 place;
  varying vec2 cell;
  void main() {
    vec2 toLine = abs(fract(cell + 0.5) - 0.5);
    vec2 line = 1.0 - smoothstep(vec2(0.012), 0.012 + fwidth(cell), toLine);
    float nearby = 1.0 - smoothstep(0.7, 1.5, distance(place.xz, head.xz));
    gl_FragColor = vec4(0.1, 0.75, 1.0, (0.12 + 0.8 * max(line.x, line.y)) * nearby * strength);
  }`;

export interface BoundsFence {
  /** In the space of the outline. */
  mesh: Mesh;
  /** Stands the fence on a closed outline. Fewer than three corners make none. */
  setOutline(corners: readonly Vec3[]): void;
  /** Fades it in as the head nears it, and keeps it for a head that has gone through. */
  follow(head: Vec3): void;
}

/** A grid on the edge of the play area. It is drawn over the level, because the real wall is there regardless. */
export function createBoundsFence(): BoundsFence {
  const uniforms = { head: { value: new Vector3() }, strength: { value: 0 } };
  const look = {
    transparent: true,
    depthTest: false,
    depthWrite: false,
    side: DoubleSide,
    forceSinglePass: true,
  };
  const mesh = new Mesh(
    new BufferGeometry(),
    new ShaderMaterial({ uniforms, vertexShader, fragmentShader, ...look }),
  );
  // Last of all: no fade or panel may hide it.
  Object.assign(mesh, { name: 'play area', visible: false, renderOrder: DRAW_ORDER.bounds });
  const nearest = new Vector3();
  let edges: Line3[] = [];

  function setOutline(corners: readonly Vec3[]): void {
    const points = corners.length < 3 ? [] : corners.map(({ x, z }) => new Vector3(x, 0, z));
    edges = points
      .map((point, i) => new Line3(point, points[(i + 1) % points.length]))
      .filter((edge) => edge.distance() > 0);
    const positions: number[] = [];
    const along: number[] = [];
    let metres = 0;
    for (const edge of edges) {
      for (const [far, high] of [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 0],
        [1, 1],
        [0, 1],
      ]) {
        const { x, z } = far ? edge.end : edge.start;
        positions.push(x, high * HEIGHT_METRES, z);
        along.push(metres + far * edge.distance());
      }
      metres += edge.distance();
    }
    mesh.geometry.dispose();
    mesh.geometry = new BufferGeometry()
      .setAttribute('position', new Float32BufferAttribute(positions, 3))
      .setAttribute('along', new Float32BufferAttribute(along, 1));
    mesh.visible = false;
  }

  function follow({ x, z }: Vec3): void {
    const head = uniforms.head.value.set(x, 0, z);
    let metres = Number.POSITIVE_INFINITY;
    let inside = false;
    for (const edge of edges) {
      metres = Math.min(metres, edge.closestPointToPoint(head, true, nearest).distanceTo(head));
      const { start: a, end: b } = edge;
      if (a.z > z !== b.z > z && x < a.x + ((z - a.z) / (b.z - a.z)) * (b.x - a.x)) inside = !inside;
    }
    uniforms.strength.value = inside ? Math.min(1, 2 * (1 - metres / NEAR_METRES)) : 1;
    mesh.visible = edges.length > 0 && uniforms.strength.value > 0;
  }

  return { mesh, setOutline, follow };
}
