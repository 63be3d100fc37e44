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
  colourOf,
  isPassable,
  type Part,
  type Physics,
  type Piece,
  type PieceOwner,
  type SurfaceResolver,
  type Work,
} from '../../library/entries/internal.js';
import { createOverlayMaterial, type OverlayStyle } from './overlay-material.js';

export type OverlayKind = 'colliders' | 'areas';

/** A debug overlay over the whole level. It shares its vertices with the physics, so it shows what the feet meet. */
export interface PhysicsOverlay {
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

/** Every piece of every collider, then of every area. */
function* piecesOf({ parts, areas }: Physics): Generator<Piece<PieceOwner>> {
  const shapes = new Set<Part['shape']>();
  for (const { shape } of parts.values()) shapes.add(shape);
  for (const { part } of areas.all) shapes.add(part.shape);
  for (const { pieces } of shapes) yield* pieces;
}

export function createPhysicsOverlay(
  kind: OverlayKind,
  physics: Physics,
  resolver: SurfaceResolver<Part>,
): PhysicsOverlay {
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

  const painters: Record<OverlayKind, (piece: Piece<PieceOwner>) => void> = {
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
      const { surface, source } = resolver.resolvePart(part);
      const named = source === 'area';
      const colour = named ? colourOf(surface) : ROOM_COLOUR;
      draw(Mesh, piece, piece.indices, materialFor(colour, { opacity: named ? 0.35 : 0.15, layer: 3 }));
      draw(LineSegments, piece, piece.indices, materialFor(colour, { layer: 4 }));
    },
  };

  function* paint(): Work {
    for (const piece of piecesOf(physics)) {
      painters[kind](piece);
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
