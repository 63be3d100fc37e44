import { type Material, Mesh, type Object3D } from 'three';
import {
  authoredName,
  bakedOriginOf,
  GODOT_SUFFIX,
  inherit,
  isHelper,
  namedHelper,
  ownTag,
  readTags,
  statedRole,
} from '../../../library/entries/internal.js';
import { hullOf } from './colliders/hull.js';

/** Objects whose `body` tag only restates the default. */
const restated = new WeakSet<Object3D>();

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
    if (suffix.endsWith('only')) for (const mesh of meshes) mesh.material = hiddenMaterial(mesh);
  }
}

/** A node is its mesh, or holds one for each of its primitives. Child nodes carry their own names. */
export function ownMeshes(node: Object3D): Mesh[] {
  if ('isMesh' in node) return [node as Mesh];
  return node.children.filter((child): child is Mesh => 'isMesh' in child && !child.userData.name);
}

/** An invisible material that makes a helper of its mesh. The copy keeps the name and tags that tell its surface. */
export function hiddenMaterial(mesh: Mesh): Material {
  const material = Object.assign((mesh.material as Material).clone(), { visible: false });
  material.userData.role ??= statedRole(mesh, material) ?? namedHelper(mesh, material) ?? 'collider';
  return material;
}

/** The material of a collider that is made for a drawn mesh. What a bake found out about that mesh is not true of it. */
export function colliderMaterial(drawn: Mesh): Material {
  const material = hiddenMaterial(drawn);
  if (!bakedOriginOf(material)) return material;
  material.userData.baked = 'default';
  if (!isHelper(material.userData.role)) material.userData.role = 'collider';
  return material;
}

function collideAsHull(node: Object3D, meshes: Mesh[]): void {
  const { body, area } = readTags(node);
  if (body !== 'static' || area || meshes.some((mesh) => 'isInstancedMesh' in mesh)) return;
  const hull = hullOf(meshes.map(({ geometry }) => geometry));
  // A flat mesh goes on colliding as it is.
  if (!hull) return;
  node.add(new Mesh(hull, colliderMaterial(meshes[0])));
  for (const mesh of meshes) makePassable(mesh);
}

/** Stops one mesh from blocking. Its children would inherit that, so they keep the body they had. */
export function makePassable(mesh: Object3D): void {
  const { body } = readTags(mesh);
  for (const child of mesh.children) {
    if (ownTag(child, 'body')) continue;
    if (!hasBodyTag(child)) restated.add(child);
    child.userData.body = body;
  }
  mesh.userData = { ...mesh.userData, body: 'none' };
}

/** Whether anything has been said of an object's body, by its own tag or an ancestor's. */
export function hasBodyTag(object: Object3D): boolean {
  return inherit(object, (holder) => (ownTag(holder, 'body') ? !restated.has(holder) : undefined)) ?? false;
}
