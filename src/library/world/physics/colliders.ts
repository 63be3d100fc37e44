import { type RigidBody, TriMeshFlags } from '@dimforge/rapier3d-compat';
import { Matrix4, type Mesh, type Object3D } from 'three';
import type { Work } from '../../core/slices.js';
import { hasTriangles, isUntaggedCharacter } from '../../ground/can-be-ground.js';
import { deform } from '../../ground/deform.js';
import { bake, countTriangles } from '../../ground/geometry/bake.js';
import { chunks } from '../../ground/geometry/chunks.js';
import { addPiece, createShape } from '../../ground/geometry/shape.js';
import { everyTriangle, pickTriangles, type Triangles } from '../../ground/geometry/triangles.js';
import { updateWorldMatrix } from '../../ground/geometry/world-matrix.js';
import { visibilityOf } from '../../surfaces/roles/visibility.js';
import { DEFAULT_LAYER, inherit, ownTag, readTags, type Tags } from '../../surfaces/tags.js';
import { sourceOf, splitInstances } from './instance.js';
import { collidersOf, createMover, type Mover } from './movers.js';
import type { Part, PieceOwner } from './part.js';
import type { Physics } from './physics.js';
import { addBases } from './prop-base.js';
import { propShape } from './prop-shape.js';
import { boxIfThin } from './thin-prop.js';
import { trimeshOf } from './trimesh.js';
import { findTips } from './unsink.js';

/** Kilograms a cubic metre: props are mostly hollow, like crates and barrels. */
const PROP_DENSITY = 60;
/** Rapier works in single precision, and aborts where an area or a volume overflows that. */
const GREATEST_METRES = 1e9;

/** Fills `physics` with the colliders and areas of `objects`, whose world matrices are up to date. */
export function* addMeshes(physics: Physics, objects: readonly Mesh[]): Work {
  const meshes: { mesh: Mesh; tags: Tags }[] = [];
  let total = 1;
  for (const object of objects) {
    if (!hasTriangles(object)) continue;
    const tags = readTags(object);
    if ((tags.body === 'none' && !tags.area) || isUntaggedCharacter(object)) continue;
    const loose = tags.body === 'dynamic' && !tags.area && propOf(object) === object;
    for (const mesh of loose ? splitInstances(object) : [object]) meshes.push({ mesh, tags });
    total += countTriangles(object);
    yield;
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

  // Sliding props trip on the seams between triangles. Mending those takes time that only props repay.
  const hasProps = meshes.some(({ tags }) => tags.body === 'dynamic');
  const flags = hasProps ? TriMeshFlags.FIX_INTERNAL_EDGES_TWO_SIDED : undefined;

  let done = 0;
  for (const { mesh, tags } of meshes) {
    const object = sourceOf(mesh);
    const drawn = yield* deform(object);
    // One instance that is a prop is its own mesh.
    const source = object === mesh ? drawn : Object.assign(mesh, { geometry: drawn.geometry });
    // The scene may be animated between slices, so a body and its mesh are read at the same moment.
    if (!updateWorldMatrix(mesh).elements.every((value) => Math.abs(value) < GREATEST_METRES)) continue;
    const mover = moverOf(mesh, tags);
    const toFrame = (mover ? mover.pose.clone().invert() : new Matrix4()).multiply(mesh.matrixWorld);
    const baked = yield* bake(source, toFrame);
    if (tags.area) {
      physics.areas.add(mesh, tags, baked);
      continue;
    }
    const base = { object, drawn, layer: tags.layer ?? DEFAULT_LAYER, mover, area: false };
    const shape = createShape<PieceOwner>(mover && (() => mover.pose));
    for (const [material, triangles] of baked) {
      if (!material) continue;
      const visibility = visibilityOf(object, material, physics.isOnDrawnLayer(object));
      const part: Part = { ...base, material, shape, visibility };
      const pieces = mover?.dynamic
        ? [pickTriangles(triangles, everyTriangle(triangles))]
        : chunks(triangles);
      for (const piece of pieces) {
        if (piece) addCollider(physics, part, piece, flags);
        done += piece?.corners.length ?? 0;
        yield done / total;
      }
    }
  }
  for (const [owner, mover] of movers) {
    if (!mover.dynamic) continue;
    boxIfThin(physics, mover);
    weigh(mover.body, Number(ownTag(sourceOf(owner), 'mass')));
    findTips(physics, mover);
    addBases(physics, mover);
    yield;
  }
}

/** Spreads `kilograms` evenly through a prop, if that is a mass at all. */
function weigh(body: RigidBody, kilograms: number): void {
  if (!(kilograms > 0 && Number.isFinite(kilograms))) return;
  const colliders = collidersOf(body);
  const volume = colliders.reduce((sum, collider) => sum + collider.volume(), 0);
  if (volume > 0) for (const collider of colliders) collider.setDensity(kilograms / volume);
  body.recomputeMassPropertiesFromColliders();
}

/** A prop is the object that bears the `body` tag, with everything under it. */
function propOf(mesh: Mesh): Object3D {
  return inherit(mesh, (object) => (ownTag(object, 'body') ? object : undefined)) ?? mesh;
}

export function addCollider(physics: Physics, part: Part, triangles: Triangles, flags?: TriMeshFlags): void {
  const { positions } = triangles;
  const { mover } = part;
  const description = mover?.dynamic
    ? propShape(positions)?.setDensity(PROP_DENSITY)
    : trimeshOf(triangles, flags);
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
