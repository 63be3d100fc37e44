import { type Material, Mesh, type Object3D, Vector3 } from 'three';
import { ConvexGeometry } from 'three/addons/geometries/ConvexGeometry.js';
import { authoredName, GODOT_SUFFIX } from '../../../library/surfaces/object-names.js';
import { ownTag, readTags } from '../../../library/surfaces/tags.js';

/** A hull of a denser mesh is made from a sample of its vertices. */
const MOST_HULL_POINTS = 2000;

/** Does what Godot's importer does for `-noimp`, `-colonly`, `-convcol` and `-convcolonly`. */
export function applyGodotSuffixes(scene: Object3D): void {
  const marked: [Object3D, string][] = [];
  scene.traverse((node) => {
    const suffix = GODOT_SUFFIX.exec(authoredName(node).trim())?.[1];
    if (suffix && node !== scene) marked.push([node, suffix.toLowerCase()]);
  });
  for (const [node, suffix] of marked) {
    const meshes = ownMeshes(node);
    if (suffix === 'noimp') node.removeFromParent();
    if (suffix.startsWith('conv') && meshes.length > 0) collideAsHull(node, meshes);
    if (suffix.endsWith('only')) for (const mesh of meshes) mesh.material = unseen(mesh);
  }
}

/** A node is its mesh, or holds one for each of its primitives. Child nodes carry their own names. */
function ownMeshes(node: Object3D): Mesh[] {
  if ('isMesh' in node) return [node as Mesh];
  return node.children.filter((child): child is Mesh => 'isMesh' in child && !child.userData.name);
}

/** The copy keeps the name and tags that tell its surface. */
function unseen(mesh: Mesh): Material {
  return Object.assign((mesh.material as Material).clone(), { visible: false });
}

function collideAsHull(node: Object3D, meshes: Mesh[]): void {
  const { body, area } = readTags(node);
  if (body !== 'static' || area || meshes.some((mesh) => 'isInstancedMesh' in mesh)) return;
  const points = meshes.flatMap(({ geometry }) => {
    const positions = geometry.getAttribute('position');
    const count = Math.min(positions?.count ?? 0, MOST_HULL_POINTS);
    return Array.from({ length: count }, (_, index) =>
      new Vector3().fromBufferAttribute(positions, Math.floor((index * positions.count) / count)),
    ).filter((point) => Number.isFinite(point.lengthSq()));
  });
  if (!hasVolume(points)) return;
  node.add(new Mesh(new ConvexGeometry(points), unseen(meshes[0])));
  for (const mesh of meshes) makePassable(mesh);
}

/** A flat mesh has no hull, and goes on colliding as it is. */
function hasVolume(points: Vector3[]): boolean {
  const spans = points.map((point) => point.clone().sub(points[0]));
  const most = (measure: (span: Vector3) => number): Vector3 =>
    spans.reduce((best, span) => (measure(span) > measure(best) ? span : best), new Vector3());
  const long = most((span) => span.lengthSq());
  const wide = most((span) => span.clone().cross(long).lengthSq());
  const normal = wide.clone().cross(long).normalize();
  return spans.some((span) => Math.abs(span.dot(normal)) > 1e-5 * long.length());
}

/** Stops one mesh from blocking. Its children would inherit that, so they keep the body they had. */
export function makePassable(mesh: Object3D): void {
  const { body } = readTags(mesh);
  for (const child of mesh.children) if (!ownTag(child, 'body')) child.userData.body = body;
  mesh.userData = { ...mesh.userData, body: 'none' };
}
