import { Matrix4, type Mesh, type Object3D, type SkinnedMesh, Vector3 } from 'three';
import {
  type BodyKind,
  countTriangles,
  inherit,
  isCharacter,
  measureFacing,
  meshesUnder,
  readTags,
  worldPoseOf,
} from '../../../../library/entries/internal.js';
import { hasBodyTag } from '../godot-suffixes.js';
import { targetOf } from './choose-clips.js';
import { playerOf } from './play-clips.js';

/** How many poses are sampled over the longest clip, and one in how many is searched for a floor. */
const POSES = 24;
const POSES_TO_A_SEARCH = 6;
const PROBED_VERTICES = 8;
const SAMPLED_TRIANGLES = 300;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const SMALLEST_FLOOR_SQUARE_METRES = 0.25;
/** Triangles to a square metre of floor. Anything denser is an ornament with a flat top. */
const DENSEST_FLOOR = 2000;
const SURE_FLOOR_SQUARE_METRES = 2;
/** A raft has this fraction of its area for a floor. A wire or a bush has half as much. */
const DECK_RATIO = 0.3;
/** A lift's cabin has more than this, and a flag less. */
const CABIN_RATIO = 0.06;
/** What moves no further than this keeps a fixed collider: the first is for a deck, the second for anything else. */
const STILL_FLOOR_METRES = 0.02;
const SWAY_METRES = 0.25;
/** A collider cannot be scaled, so only this much relative change of scale is ignored. */
const SCALE_TOLERANCE = 0.05;

/** Meshes that move as one, and what they did over the poses. */
interface MovingPart {
  meshes: Mesh[];
  /** Moves them. Undefined for a mesh that bones or morph weights bend, which no collider can follow. */
  node?: Object3D;
  strayMetres: number;
  floorSquareMetres: number;
  floorRatio: number;
  tumbles: boolean;
  stretches: boolean;
}

/**
 * Tags what a model's animations move, at its present size, and leaves it in its first pose. A floor becomes
 * a moving body. Anything else stays fixed if it only sways and is passable if not, so it costs no physics step.
 * Gives the function that takes the tags off.
 */
export function tagAnimatedBodies(model: Object3D): () => void {
  if (model.animations.length === 0) return () => {};
  const parts = findParts(model);
  samplePoses(model, parts);
  const before = new Map<Mesh, Mesh['userData']>();
  for (const part of parts) {
    const body = bodyOf(part);
    for (const mesh of part.meshes) {
      const own = isCharacter(mesh) ? 'none' : body;
      // A needless `static` would make waves and swaying grass solid.
      if (own === 'static' && readTags(mesh).body === 'static') continue;
      before.set(mesh, mesh.userData);
      mesh.userData = { ...mesh.userData, body: own };
    }
  }
  return () => {
    for (const [mesh, userData] of before) mesh.userData = userData;
  };
}

function bodyOf(part: MovingPart): BodyKind {
  const { meshes, node, strayMetres, floorSquareMetres, floorRatio, tumbles, stretches } = part;
  const triangles = meshes.reduce((sum, mesh) => sum + countTriangles(mesh), 0);
  const least = Math.max(
    SMALLEST_FLOOR_SQUARE_METRES,
    Math.min(triangles / DENSEST_FLOOR, SURE_FLOOR_SQUARE_METRES),
  );
  const isFloor =
    floorSquareMetres >= least &&
    !tumbles &&
    (floorRatio >= CABIN_RATIO || floorSquareMetres >= SURE_FLOOR_SQUARE_METRES);
  if (!isFloor) return strayMetres > SWAY_METRES ? 'none' : 'static';
  const slack = floorRatio >= DECK_RATIO ? STILL_FLOOR_METRES : SWAY_METRES;
  return node && !stretches && strayMetres > slack ? 'moving' : 'static';
}

function findParts(model: Object3D): MovingPart[] {
  const moved = new Set<Object3D | undefined>();
  const morphed = new Set<Object3D | undefined>();
  for (const track of model.animations.flatMap(({ tracks }) => tracks))
    (track.name.endsWith('morphTargetInfluences') ? morphed : moved).add(targetOf(model, track));
  const moverOf = (object: Object3D): Object3D | undefined =>
    inherit(object, (holder) => (moved.has(holder) ? holder : undefined));
  const parts = new Map<Object3D, MovingPart>();
  for (const mesh of meshesUnder(model)) {
    if (hasBodyTag(mesh) || readTags(mesh).area || !mesh.geometry.attributes.position?.count) continue;
    const own = moverOf(mesh);
    const isBent =
      (mesh as SkinnedMesh).skeleton?.bones.some((bone) => moverOf(bone) !== own) || morphed.has(mesh);
    const node = isBent ? undefined : own;
    if (!node && !isBent) continue;
    const part = parts.get(node ?? mesh) ?? {
      meshes: [],
      node,
      strayMetres: 0,
      floorSquareMetres: 0,
      floorRatio: 0,
      tumbles: false,
      stretches: false,
    };
    parts.set(node ?? mesh, part);
    part.meshes.push(mesh);
  }
  return [...parts.values()];
}

function samplePoses(model: Object3D, parts: MovingPart[]): void {
  const seek = playerOf(model);
  const seconds = Math.max(...model.animations.map(({ duration }) => duration));
  const starts = new Map<MovingPart, { points: Vector3[]; matrix: Matrix4 }>();
  for (let pose = 0; pose < POSES; pose++) {
    // Even steps could meet a short clip in the same place each time.
    seek(((pose * GOLDEN) % 1) * seconds);
    model.updateMatrixWorld(true);
    for (const part of parts) {
      const readers = part.meshes.map(worldPoseOf);
      const points = part.meshes.flatMap(({ geometry }, at) =>
        Array.from({ length: PROBED_VERTICES }, (_, probe) =>
          readers[at](
            Math.floor((probe * geometry.attributes.position.count) / PROBED_VERTICES),
            new Vector3(),
          ),
        ),
      );
      const matrix = part.node?.matrixWorld ?? new Matrix4();
      const start = starts.get(part) ?? { points, matrix: matrix.clone().invert() };
      starts.set(part, start);
      for (const [at, point] of points.entries())
        part.strayMetres = Math.max(part.strayMetres, point.distanceTo(start.points[at]));
      const change = matrix.clone().multiply(start.matrix);
      part.tumbles ||= change.elements[5] < -0.5;
      part.stretches ||= new Vector3()
        .setFromMatrixScale(change)
        .toArray()
        .some((scale) => Math.abs(scale - 1) > SCALE_TOLERANCE);
      if (pose % POSES_TO_A_SEARCH !== 0) continue;
      const facings = part.meshes.map((mesh) => measureFacing(mesh, SAMPLED_TRIANGLES));
      // A slab has as much below as above, and a sheet may be wound either way.
      const floor = facings.reduce((sum, { up, down }) => sum + Math.max(up, down), 0);
      if (floor <= part.floorSquareMetres) continue;
      part.floorSquareMetres = floor;
      part.floorRatio = floor / facings.reduce((sum, { area }) => sum + area, 0);
    }
  }
  seek(0);
  model.updateMatrixWorld(true);
}
