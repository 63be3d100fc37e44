import {
  type Accessor,
  Document,
  type Material as GltfMaterial,
  type TypedArray,
} from '@gltf-transform/core';
import { type BufferGeometry, type InstancedMesh, type Material, Matrix4, type Mesh } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import {
  createSurfaceTable,
  inherit,
  meshesUnder,
  readTags,
  type Work,
} from '../../../library/entries/internal.js';
import type { Level } from '../../level/build/build-level.js';
import { materialSpecs } from '../../level/build/material-spec.js';
import type { LevelFile } from '../../level/format/schema.js';
import type { LoadedNode } from '../../level/gltf/node-map.js';
import { flatColours, meanColourOf } from './flat-colours.js';

/** Where a mesh's instances stand, less those that are scaled away. Undefined for a plain mesh. */
function instancesOf(mesh: Mesh): Matrix4[] | undefined {
  if (!('isInstancedMesh' in mesh)) return undefined;
  const { count, instanceMatrix } = mesh as InstancedMesh;
  const matrices = Array.from({ length: count }, (_, at) =>
    new Matrix4().fromArray(instanceMatrix.array, 16 * at),
  );
  return matrices.filter((matrix) => matrix.determinant() !== 0);
}

function flatten(mesh: Mesh): BufferGeometry {
  const copies = instancesOf(mesh)?.map((matrix) => mesh.geometry.clone().applyMatrix4(matrix));
  return copies ? mergeGeometries(copies) : mesh.geometry;
}

/** A level's own shapes and terrain as they first stand, in flat colours. Areas, and stand-ins for far views, are left out. */
export function* shapesToGltf(level: Level, { groups = {} }: LevelFile): Work<[Document, LoadedNode[]]> {
  const table = createSurfaceTable(level.surfaces);
  const document = new Document();
  const buffer = document.createBuffer();
  const scene = document.createScene(level.name);
  document.getRoot().setDefaultScene(scene);
  const materials = new Map<string, GltfMaterial>();
  const nodes: LoadedNode[] = [];

  const accessorOf = (type: 'SCALAR' | 'VEC3' | 'VEC4', array: ArrayLike<number>): Accessor =>
    document
      .createAccessor('', buffer)
      .setType(type)
      .setArray(array as TypedArray);

  function materialFor(surface: string, alpha: number): GltfMaterial {
    const name = alpha === 0 ? `${surface}_unseen` : alpha < 1 ? `${surface}_clear` : surface;
    const role = alpha === 0 ? 'collider' : alpha < 1 ? 'solid' : undefined;
    if (!materials.has(name)) {
      const material = document
        .createMaterial(name)
        .setMetallicFactor(0)
        .setBaseColorFactor([1, 1, 1, alpha]);
      material.setAlphaMode(alpha < 1 ? 'BLEND' : 'OPAQUE');
      materials.set(name, material.setExtras({ surface, role, baked: table.guess ? 'set' : undefined }));
    }
    return materials.get(name) as GltfMaterial;
  }

  for (const [index, mesh] of meshesUnder(level.root).filter(isWanted).entries()) {
    const material = mesh.material as Material;
    const spec = materialSpecs.get(material) ?? {};
    const geometry = flatten(mesh);
    const { position, normal, paint } = geometry.attributes;
    const surface = mesh.userData.paint?.[0] ?? table.resolve(mesh, material).surface;
    const primitive = document
      .createPrimitive()
      .setMaterial(materialFor(surface, material.visible ? meanColourOf(spec.surface)[3] : 0))
      .setIndices(geometry.index && accessorOf('SCALAR', geometry.index.array))
      .setAttribute('POSITION', accessorOf('VEC3', position.array))
      .setAttribute('NORMAL', accessorOf('VEC3', normal.array))
      .setAttribute('COLOR_0', accessorOf('VEC4', flatColours(geometry, spec)).setNormalized(true));
    if (paint) primitive.setAttribute('_PAINT', accessorOf('VEC4', paint.array));
    const name = inherit(mesh, (holder) => holder.name || undefined) ?? surface;
    const { body } = readTags(mesh);
    const node = document.createNode(name).setMatrix(mesh.matrixWorld.toArray());
    node.setMesh(document.createMesh(name).addPrimitive(primitive)).setExtras({
      ...(body === 'none' && { body }),
      ...(paint && { paint: mesh.userData.paint, paintAttribute: '_paint' }),
    });
    scene.addChild(node);
    if (geometry === mesh.geometry) nodes.push({ index, object: mesh, primitives: [mesh], body });
    yield;
  }
  if (level.spawn) {
    const { position, yaw } = level.spawn;
    const spawn = document.createNode('Spawn').setTranslation([position.x, position.y, position.z]);
    scene.addChild(
      spawn.setRotation([0, Math.sin(yaw / 2), 0, Math.cos(yaw / 2)]).setExtras({ spawn: true }),
    );
  }
  return [document, nodes];

  function isWanted(mesh: Mesh): boolean {
    const { area, body } = readTags(mesh);
    const { begin = 0, visible = true } = groups[inherit(mesh, ({ userData }) => userData.group)] ?? {};
    return !area && instancesOf(mesh)?.length !== 0 && (body !== 'none' || (visible && begin === 0));
  }
}
