import {
  BufferAttribute,
  BufferGeometry,
  Group,
  LineSegments,
  type Material,
  type Matrix4,
  Mesh,
  type Object3D,
  Sphere,
} from 'three';
import {
  isPassable,
  type Physics,
  type Piece,
  type PieceOwner,
  type Work,
} from '../../library/entries/internal.js';
import { baseSurfaceOf, certaintyOf, isFloor, piecesOf } from './naming.js';
import { createOverlayMaterial, type OverlayStyle } from './overlay-material.js';
import { colourOf, UNTAGGED_COLOUR } from './palette.js';
import { type Resolvers, split } from './split.js';

export type OverlayKind = 'tint' | 'colliders' | 'areas';

/** A debug overlay over the whole level. It shares its vertices with the physics, so it shows what the feet meet. */
export interface LevelOverlay {
  object: Group;
  /** Adds to `object` piece by piece. */
  work: Work;
  /** Moves what lies on platforms and props. */
  follow(): void;
  dispose(): void;
}

const COLLIDER_COLOURS = { fixed: '#2450ff', moving: '#ffb02e', passable: '#2ecc71' };
/** Of an area that gives no surface, such as a room. */
const ROOM_COLOUR = '#c9a7ff';

function edgesOf(indices: Uint32Array): Uint32Array {
  const edges = new Uint32Array(2 * indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    edges[2 * corner] = indices[corner];
    edges[2 * corner + 1] = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
  }
  return edges;
}

export function createLevelOverlay(kind: OverlayKind, physics: Physics, resolvers: Resolvers): LevelOverlay {
  const object = new Group();
  object.name = kind;
  const materials = new Map<string, Material>();
  const geometries: BufferGeometry[] = [];
  const moving: { drawn: Object3D; pose(): Matrix4 }[] = [];

  function materialFor(colour: string, options: OverlayStyle): Material {
    const key = JSON.stringify([colour, options]);
    const material = materials.get(key) ?? createOverlayMaterial(colour, options);
    materials.set(key, material);
    return material;
  }

  function draw(
    Drawn: typeof Mesh | typeof LineSegments,
    { positions, bounds, owner }: Piece<PieceOwner>,
    indices: Uint32Array,
    material: Material,
  ): void {
    const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
    geometry.setIndex(new BufferAttribute(Drawn === Mesh ? indices : edgesOf(indices), 1));
    geometry.boundingSphere = bounds.getBoundingSphere(new Sphere());
    geometries.push(geometry);
    const drawn: Object3D = new Drawn(geometry, material);
    drawn.matrixAutoUpdate = false;
    const { pose } = owner.part.shape;
    if (pose) moving.push({ drawn, pose });
    object.add(drawn);
  }

  function* tint(piece: Piece<PieceOwner>): Work {
    const { part } = piece.owner;
    const over = part.area && { opacity: 0.8, layer: 2 };
    const patches = yield* split(piece, resolvers);
    // Many looks may share one material, and need only one draw call.
    const byInk = new Map<Material, Uint32Array[]>();
    for (const { surface, source, indices } of patches) {
      if (!isFloor(part, source)) continue;
      const certainty = certaintyOf(source);
      const colour = certainty === 'default' ? UNTAGGED_COLOUR : colourOf(surface);
      const material = materialFor(colour, { certainty, shaded: true, ...over });
      byInk.set(material, [...(byInk.get(material) ?? []), indices]);
    }
    for (const [material, lists] of byInk) {
      const indices = lists.length === 1 ? lists[0] : Uint32Array.from(lists.flatMap((list) => [...list]));
      draw(Mesh, { ...piece, positions: patches[0].positions }, indices, material);
    }
  }

  const painters: Record<Exclude<OverlayKind, 'tint'>, (piece: Piece<PieceOwner>) => void> = {
    colliders(piece) {
      const { part, collider } = piece.owner;
      if (!collider || part.role === 'scenery') return;
      const kind = part.mover ? 'moving' : 'fixed';
      const material = materialFor(COLLIDER_COLOURS[isPassable(part) ? 'passable' : kind], { layer: 3 });
      // A prop collides as its hull.
      const hull = part.mover?.dynamic && collider.indices();
      if (hull) draw(LineSegments, { ...piece, positions: collider.vertices() }, hull, material);
      else draw(LineSegments, piece, piece.indices, material);
    },
    areas(piece) {
      const { part } = piece.owner;
      if (!part.area) return;
      const named = baseSurfaceOf(part, resolvers.table);
      const colour = named ? colourOf(named.surface) : ROOM_COLOUR;
      draw(Mesh, piece, piece.indices, materialFor(colour, { opacity: named ? 0.35 : 0.15, layer: 3 }));
      draw(LineSegments, piece, piece.indices, materialFor(colour, { layer: 4 }));
    },
  };

  function* paint(): Work {
    for (const piece of piecesOf(physics)) {
      if (kind === 'tint') yield* tint(piece);
      else painters[kind](piece);
      yield 0;
    }
  }

  return {
    object,
    work: paint(),
    follow() {
      for (const { drawn, pose } of moving) {
        drawn.matrix.copy(pose());
        drawn.matrixWorldNeedsUpdate = true;
      }
    },
    dispose() {
      object.removeFromParent();
      for (const each of [...geometries, ...materials.values()]) each.dispose();
    },
  };
}
