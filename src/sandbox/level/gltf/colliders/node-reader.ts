import { type BufferGeometry, Mesh, MeshBasicMaterial, type Object3D } from 'three';
import type { GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { authoredName, countCorners, isUnder } from '../../../../library/entries/internal.js';
import { LIMITS, overLimit } from '../../format/limits.js';
import { colliderMaterial, ownMeshes } from '../godot-suffixes.js';

/** What the readers of node extensions share. */
export interface NodeReader {
  parser: GLTFParser;
  scene: Object3D;
  /** Reads each node of the scene that has one of these extensions. A node that throws is only a warning. */
  each<Extensions>(names: string[], read: (node: Object3D, extensions: Extensions) => unknown): Promise<void>;
  /** Gives a node an invisible mesh, which takes its name, tags and material. */
  addCollider(node: Object3D, geometry: BufferGeometry): void;
}

export function nodeReader(parser: GLTFParser, scene: Object3D, warn: (cause: string) => void): NodeReader {
  const plain = new MeshBasicMaterial({ visible: false, userData: { role: 'collider' } });
  let triangles = 0;
  return {
    parser,
    scene,
    async each(names, read) {
      for (const [index, { extensions, extras }] of (parser.json.nodes ?? []).entries()) {
        // three's exporter once wrote extensions among the extras.
        const all = { ...extras?.gltfExtensions, ...extensions };
        if (!names.some((name) => all[name])) continue;
        const node: Object3D = await parser.getDependency('node', index);
        if (!isUnder(node, scene)) continue;
        try {
          await read(node, all);
        } catch (error) {
          // A few bytes of JSON can ask for one dense shape many times over.
          if (triangles > LIMITS.triangles) throw error;
          warn(
            `the collider of node "${authoredName(node) || index}" is left out: ${(error as Error).message}.`,
          );
        }
      }
    },
    addCollider(node, geometry) {
      triangles += countCorners(geometry) / 3;
      if (triangles > LIMITS.triangles)
        throw new Error(`it ${overLimit(LIMITS.triangles, 'collider triangles')}`);
      const [drawn] = ownMeshes(node);
      node.add(new Mesh(geometry, drawn ? colliderMaterial(drawn) : plain));
    },
  };
}
