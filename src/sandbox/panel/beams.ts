import { Color, InstancedMesh, MeshBasicMaterial, Object3D, SphereGeometry, Vector3 } from 'three';
import type { XrSource } from '../input/xr/xr-source.js';
import { DRAW_ORDER } from '../scenery/draw-order.js';
import type { Pointing } from './pointing.js';
import { COLOURS } from './theme.js';

export interface Beams {
  /** Belongs in the rig. */
  object: Object3D;
  /** With `searching`, a ray that misses is drawn too. */
  update(sources: readonly XrSource[], searching: boolean): void;
}

const MOST_SOURCES = 4;
const BEAM_RADIUS_METRES = 0.0014;
const MISS_METRES = 0.5;
const CURSOR_RADIUS_METRES = { idle: 0.007, selecting: 0.005 };
/** A beam stops short of its cursor, so as not to cover what it points at. */
const BEAM_FRACTION = 0.85;
/** A dark rim keeps the cursor visible on a selected button. */
const RIM_METRES = 0.003;
const LIGHT = new Color(COLOURS.text);
const DARK = new Color(COLOURS.panel);

/** Every ray and cursor in one draw call: a cursor is a sphere, and a ray is the same sphere stretched. */
export function createBeams(pointing: Pointing): Beams {
  const material = new MeshBasicMaterial({
    transparent: true,
    depthTest: false,
    depthWrite: false,
    toneMapped: false,
    fog: false,
  });
  const mesh = new InstancedMesh(new SphereGeometry(1, 12, 8), material, MOST_SOURCES * 3);
  Object.assign(mesh, { name: 'pointers', renderOrder: DRAW_ORDER.pointers, frustumCulled: false });
  const part = new Object3D();
  const point = new Vector3();

  // The colours are sized by `count` when first set.
  mesh.setColorAt(0, LIGHT);

  function put(
    { ray }: XrSource,
    metresAlong: number,
    radius: number,
    halfLength: number,
    colour = LIGHT,
  ): void {
    if (mesh.count === mesh.instanceMatrix.count) return;
    part.position.copy(ray.position);
    part.quaternion.copy(ray.quaternion);
    part.translateZ(-metresAlong).scale.set(radius, radius, halfLength);
    part.updateMatrix();
    mesh.setColorAt(mesh.count, colour);
    mesh.setMatrixAt(mesh.count++, part.matrix);
  }

  return {
    object: mesh,
    update(sources, searching) {
      mesh.count = 0;
      for (const source of sources) {
        if (source.selectsByGaze) continue;
        const hit = pointing.hits(source, point);
        const metres = hit ? source.ray.worldToLocal(point).length() : MISS_METRES;
        const radius = CURSOR_RADIUS_METRES[source.selecting ? 'selecting' : 'idle'];
        if (hit) {
          put(source, metres, radius + RIM_METRES, radius, DARK);
          put(source, metres, radius, radius);
        }
        // A ray from between the eyes would only be a smear.
        const handHeld = source.kind === 'controller' || source.kind === 'hand';
        const half = (metres * BEAM_FRACTION) / 2;
        if (handHeld && source.tracked && (hit || searching)) put(source, half, BEAM_RADIUS_METRES, half);
      }
      mesh.visible = mesh.count > 0;
      mesh.instanceMatrix.needsUpdate = mesh.visible;
      if (mesh.instanceColor) mesh.instanceColor.needsUpdate = mesh.visible;
    },
  };
}
