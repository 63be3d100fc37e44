import { type Mesh, Triangle, Vector2, Vector3 } from 'three';
import { isBatch } from '../../ground/geometry/batch.js';
import { readCorners } from '../../ground/geometry/mesh-data.js';
import type { Face } from '../../ground/geometry/nearest-face.js';
import type { Ground, GroundPart } from '../../ground/ground.js';
import { drawnMeshOf } from '../../surfaces/looks/triangle-reader.js';
import type { ResolverHost } from '../../surfaces/resolver/surface-resolver.js';
import type { GroundIntersection } from '../options.js';
import type { Setup } from '../setup.js';

const triangle = new Triangle();

function blend(mesh: Mesh, name: string, vertices: number[], weights: Vector3): Vector3 | undefined {
  const attribute = mesh.geometry.attributes[name];
  if (!attribute?.array?.length) return undefined;
  const sum = new Vector3();
  vertices.forEach((at, k) => {
    const value = {
      x: attribute.getX(at),
      y: attribute.getY(at),
      z: attribute.itemSize > 2 ? attribute.getZ(at) : 0,
    };
    sum.addScaledVector(value, weights.getComponent(k));
  });
  return sum;
}

/** What a `Raycaster` would give for a ray that starts at `point`, in the app's units. A part with no mesh has no face. */
function intersectionAt(part: GroundPart, point: Vector3, face: Face | undefined): GroundIntersection {
  const { material } = part;
  const hit: GroundIntersection = { distance: 0, point, object: part.owner ?? part.object, material };
  if (!face) return hit;
  const mesh = drawnMeshOf(part);
  const { corner, instance, barycoord } = face;
  const { index, groups } = mesh.geometry;
  const vertices = [0, 1, 2].map((k) => index?.getX(corner + k) ?? corner + k);
  const [a, b, c] = vertices;
  const group = (Array.isArray(mesh.material) ? groups : []).find(
    ({ start, count }) => corner >= start && corner < start + count,
  );
  const normal = readCorners(mesh.geometry, corner, triangle).getNormal(new Vector3());
  const uv = blend(mesh, 'uv', vertices, barycoord);
  return Object.assign(hit, {
    face: { a, b, c, normal, materialIndex: group?.materialIndex ?? 0 },
    faceIndex: Math.floor(corner / 3),
    barycoord: barycoord.clone(),
    normal: blend(mesh, 'normal', vertices, barycoord)?.normalize() ?? normal.clone(),
    uv: uv && new Vector2(uv.x, uv.y),
    [isBatch(mesh) ? 'batchId' : 'instanceId']: instance,
  });
}

/** `resolveSurface`, as the surface resolver asks it. */
export function askAppOf<Part extends GroundPart>(
  { faceAt }: Ground<Part>,
  { resolveSurface, unitsPerMeter, warn }: Setup,
): ResolverHost<Part>['askApp'] {
  if (!resolveSurface) return undefined;
  return (part, point, up) => {
    if (part.area) return undefined;
    const place = new Vector3().copy(point).multiplyScalar(unitsPerMeter);
    const surface: unknown = resolveSurface(intersectionAt(part, place, faceAt(part, point, up)));
    if (typeof surface === 'string') return surface;
    if (surface)
      warn(`\`resolveSurface\` must give the name of a surface or undefined, and not a ${typeof surface}.`);
    return undefined;
  };
}
