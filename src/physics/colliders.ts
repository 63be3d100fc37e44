import { ColliderDesc } from '@dimforge/rapier3d-compat';
import { Matrix4, type Mesh, type Object3D } from 'three';
import type { Work } from '../core/slices.js';
import { bake, countTriangles } from '../geometry/bake.js';
import { chunks } from '../geometry/chunks.js';
import { addPiece, createShape } from '../geometry/shape.js';
import { everyTriangle, pickTriangles, type Triangles } from '../geometry/triangles.js';
import { inherit, ownTag, readTags, type Tags } from '../surfaces/tags.js';
import { instancesOf, sourceOf } from './instance.js';
import { createMover, type Mover } from './movers.js';
import { DEFAULT_LAYER, type Part, type PieceOwner } from './part.js';
import type { Physics } from './physics.js';

/** Kilograms a cubic metre: props are mostly hollow, like crates and barrels. */
const PROP_DENSITY = 60;

/** Fills `physics` with the colliders and areas of every mesh under `root`, visible or not. */
export function* addScene(physics: Physics, root: Object3D): Work {
  root.updateWorldMatrix(true, true);
  const objects: Object3D[] = [];
  root.traverse((object) => objects.push(object));
  const meshes: { mesh: Mesh; tags: Tags }[] = [];
  let total = 1;
  for (const object of objects) {
    if (!('isMesh' in object)) continue;
    const tags = readTags(object);
    if (tags.body === 'none' && !tags.area) continue;
    const loose = tags.body === 'dynamic' && !tags.area && propOf(object as Mesh) === object;
    for (const mesh of loose ? instancesOf(object as Mesh) : [object as Mesh]) meshes.push({ mesh, tags });
    total += countTriangles(object as Mesh);
    yield 0;
  }

  const movers = new Map<Object3D, Mover>();
  function moverOf(mesh: Mesh, { body, area }: Tags): Mover | undefined {
    if (area || body === 'static') return undefined;
    // One hull round a whole batch would be no prop, so a batch follows its object instead.
    const dynamic = body === 'dynamic' && !('isBatchedMesh' in mesh);
    const owner = dynamic ? propOf(mesh) : mesh;
    let mover = movers.get(owner);
    if (!mover) {
      mover = createMover(physics.world, owner, dynamic);
      movers.set(owner, mover);
      physics.movers.push(mover);
    }
    return mover;
  }

  let done = 0;
  for (const { mesh, tags } of meshes) {
    // The scene may be animated between slices, so a body and its mesh are read at the same moment.
    mesh.updateWorldMatrix(true, false);
    if (!mesh.matrixWorld.elements.every(Number.isFinite)) continue;
    const mover = moverOf(mesh, tags);
    const toFrame = mover ? mover.pose.clone().invert() : new Matrix4();
    const baking = bake(mesh, toFrame.multiply(mesh.matrixWorld));
    let baked = baking.next();
    for (; !baked.done; baked = baking.next()) yield done / total;

    if (tags.area) {
      physics.areas.add(mesh, tags, baked.value);
      continue;
    }
    const shape = createShape<PieceOwner>(mover && (() => mover.pose));
    const layer = tags.layer ?? DEFAULT_LAYER;
    for (const [material, triangles] of baked.value) {
      const part: Part = { object: sourceOf(mesh), material, shape, layer, area: false, mover };
      const pieces = mover?.dynamic
        ? [pickTriangles(triangles, everyTriangle(triangles))]
        : chunks(triangles);
      for (const piece of pieces) {
        if (piece) addCollider(physics, part, piece);
        done += piece?.corners.length ?? 0;
        yield done / total;
      }
    }
  }
}

/** A prop is the object that bears the `body` tag, with everything under it. */
function propOf(mesh: Mesh): Object3D {
  return inherit(mesh, (object) => (ownTag(object, 'body') ? object : undefined)) ?? mesh;
}

function addCollider(physics: Physics, part: Part, triangles: Triangles): void {
  const { positions, indices } = triangles;
  const { mover } = part;
  const description = mover?.dynamic
    ? ColliderDesc.convexHull(positions)?.setDensity(PROP_DENSITY)
    : ColliderDesc.trimesh(positions, indices);
  if (!description) return;
  const collider = physics.world.createCollider(description, mover?.body);
  physics.parts.set(collider.handle, part);
  addPiece(part.shape, triangles, { part, collider });
  for (let i = 0; i < positions.length; i += 3) {
    if (mover)
      mover.radius = Math.max(mover.radius, Math.hypot(positions[i], positions[i + 1], positions[i + 2]));
    else physics.lowest = Math.min(physics.lowest, positions[i + 1]);
  }
  if (mover) physics.lowest = Math.min(physics.lowest, mover.pose.elements[13] - mover.radius);
}
