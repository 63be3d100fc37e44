import {
  type BufferGeometry,
  CircleGeometry,
  Color,
  CylinderGeometry,
  DoubleSide,
  Group,
  InstancedMesh,
  MeshBasicMaterial,
  Object3D,
  Vector3,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Footstep, Vec3 } from '../../library/entries/index.js';
import { colourOf, FOOT_SIDE_METRES, STANCE, STEP_METRES } from '../../library/entries/internal.js';

/** The debug markers drawn on the floor. Each kind is one draw call. */
export interface FloorMarkers {
  object: Group;
  footprints: Object3D;
  probes: Object3D;
  /** Leaves a print, and the ray that named it. `normal` is the floor's, and `yaw` the way the toes point. */
  stamp(step: Footstep, normal: Vec3, yaw: number): void;
  /** Moves the rays that carry the body. */
  stand(feet: Vec3): void;
  dispose(): void;
}

const MOST_PRINTS = 64;
const LIFT_METRES = 0.012;
const BODY_RAYS = [{ x: 0, z: 0 }, ...STANCE];
const RIM_COLOUR = '#101614';
const UP = new Vector3(0, 1, 0);
const placer = new Object3D();
const way = new Vector3();
const colour = new Color();

function soleGeometry(): BufferGeometry {
  const ball = new CircleGeometry(0.048, 14).scale(1, 1.7, 1).translate(0, 0.05, 0);
  const heel = new CircleGeometry(0.036, 12).scale(1, 1.15, 1).translate(0, -0.09, 0);
  return mergeGeometries([ball, heel]).rotateX(-Math.PI / 2);
}

/** A rod of unit height that stands on the origin. */
function rodGeometry(radius: number): BufferGeometry {
  return new CylinderGeometry(radius, radius, 1, 6).translate(0, 0.5, 0);
}

function createBatch(name: string, geometry: BufferGeometry, most: number): InstancedMesh {
  const material = new MeshBasicMaterial({ side: DoubleSide, toneMapped: false, fog: false });
  const batch = new InstancedMesh(geometry, material, most);
  // The colours are sized by `count` when first set.
  batch.setColorAt(0, colour);
  return Object.assign(batch, { name, count: 0, frustumCulled: false });
}

function put(batch: InstancedMesh, index: number, style?: string): void {
  placer.updateMatrix();
  batch.setMatrixAt(index, placer.matrix);
  batch.count = Math.max(batch.count, index + 1);
  batch.instanceMatrix.needsUpdate = true;
  if (!style || !batch.instanceColor) return;
  batch.setColorAt(index, colour.set(style));
  batch.instanceColor.needsUpdate = true;
}

function place(point: Vec3, normal: Vec3, lift = 0): Object3D {
  placer.position.copy(point);
  placer.quaternion.setFromUnitVectors(UP, way.copy(normal));
  placer.scale.setScalar(1);
  return placer.translateY(lift);
}

export function createFloorMarkers(): FloorMarkers {
  const footprints = createBatch('footprints', soleGeometry(), 2 * MOST_PRINTS);
  const probes = createBatch('probes', rodGeometry(0.005), BODY_RAYS.length + MOST_PRINTS);
  const batches = [footprints, probes];
  let printCount = 0;
  let rayCount = 0;

  return {
    object: new Group().add(...batches),
    footprints,
    probes,
    stamp({ position, foot, surface }, normal, yaw) {
      const style = colourOf(surface);
      for (const side of foot === 'both' ? [-FOOT_SIDE_METRES, FOOT_SIDE_METRES] : [0]) {
        const index = 2 * (printCount++ % MOST_PRINTS);
        // A dark rim keeps a print visible on the tint of its own colour.
        place(position, normal, LIFT_METRES).rotateY(yaw).translateX(side).scale.set(1.35, 1, 1.14);
        put(footprints, index, RIM_COLOUR);
        placer.translateY(LIFT_METRES / 3).scale.setScalar(1);
        put(footprints, index + 1, style);
      }
      place(position, UP).scale.y = STEP_METRES;
      put(probes, BODY_RAYS.length + (rayCount++ % MOST_PRINTS), style);
    },
    stand(feet) {
      for (let ray = 0; ray < BODY_RAYS.length; ray++) {
        place(feet, UP).translateX(BODY_RAYS[ray].x).translateZ(BODY_RAYS[ray].z).scale.y = STEP_METRES;
        put(probes, ray);
      }
    },
    dispose() {
      for (const batch of batches) {
        batch.geometry.dispose();
        (batch.material as MeshBasicMaterial).dispose();
        batch.dispose();
      }
    },
  };
}
