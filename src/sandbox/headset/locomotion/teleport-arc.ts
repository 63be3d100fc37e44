import { CylinderGeometry, Group, InstancedMesh, MeshBasicMaterial, Object3D, Vector3 } from 'three';
import { createMarker, GO_COLOUR, STOP_COLOUR } from './markers.js';
import type { TeleportAim } from './teleport-aim.js';

export interface TeleportArc {
  /** In world space. */
  group: Group;
  /** A valid path is solid and ends in a ring. An invalid one is dashed and ends in a cross. */
  show(aim: TeleportAim, drawLine: boolean): void;
}

const MAX_PIECES = 144;
const PIECES_PER_SEGMENT = 3;
const DASH_FRACTION = 0.45;
/** The line and the marker grow with distance, or a headset's pixels would lose them. */
const LINE = { radiusMetres: 0.004, perMetre: 0.0025 };
const MARKER = { radiusMetres: 0.2, perMetre: 0.05 };
const FACING = new Vector3(0, 0, 1);

export function createTeleportArc(): TeleportArc {
  const material = new MeshBasicMaterial({ toneMapped: false, fog: false });
  const tube = new CylinderGeometry(1, 1, 1, 6).translate(0, 0.5, 0).rotateX(Math.PI / 2);
  const line = new InstancedMesh(tube, material, MAX_PIECES);
  line.frustumCulled = false;
  const ring = createMarker('ring', GO_COLOUR);
  const cross = createMarker('cross', STOP_COLOUR);
  const group = new Group().add(line, ring, cross);
  group.name = 'teleport arc';
  group.visible = false;
  const piece = new Object3D();
  const along = new Vector3();

  function updateLine({ points, count }: TeleportAim, filled: number): void {
    line.count = Math.min(MAX_PIECES, (count - 1) * PIECES_PER_SEGMENT);
    for (let i = 0; i < line.count; i++) {
      const segment = Math.floor(i / PIECES_PER_SEGMENT);
      along.subVectors(points[segment + 1], points[segment]).divideScalar(PIECES_PER_SEGMENT);
      piece.position.copy(points[segment]).addScaledVector(along, i % PIECES_PER_SEGMENT);
      const radius = LINE.radiusMetres + LINE.perMetre * piece.position.distanceTo(points[0]);
      piece.scale.set(radius, radius, along.length() * filled);
      piece.quaternion.setFromUnitVectors(FACING, along.normalize());
      piece.updateMatrix();
      line.setMatrixAt(i, piece.matrix);
    }
    line.instanceMatrix.needsUpdate = true;
  }

  return {
    group,
    show(aim, drawLine) {
      const valid = aim.status === 'valid';
      ring.visible = valid;
      cross.visible = !valid;
      line.visible = drawLine;
      material.color.setHex(valid ? GO_COLOUR : STOP_COLOUR);
      if (drawLine) updateLine(aim, valid ? 1 : DASH_FRACTION);
      const start = aim.points[0];
      const end = aim.points[aim.count - 1];
      const marker = valid ? ring : cross;
      marker.position.copy(end);
      marker.scale.setScalar(MARKER.radiusMetres + MARKER.perMetre * end.distanceTo(start));
      // The ring lies on its floor. The cross faces the player, as it may have no floor to lie on.
      marker.lookAt(valid ? along.addVectors(end, aim.normal) : start);
    },
  };
}
