// Endless hills, in square chunks around the walker. Nothing here calls Footfall.
import { Group, Mesh, MeshStandardMaterial, PlaneGeometry, type Vector3 } from 'three';
import { createTree, speckle } from '../shared/scenery.js';

const CHUNK_METRES = 12;
/** Chunks kept on each side of the walker's, which reach into the fog. */
const REACH = 4;

const map = speckle(CHUNK_METRES);
// A material's name is enough to say what it is.
const MATERIALS = Object.entries({
  grass: '#76a05a',
  leaves: '#b9803c',
  sand: '#e3c98f',
  snow: '#ffffff',
}).map(([name, color]) => new MeshStandardMaterial({ name, color, map, flatShading: true }));

export const heightAt = (x: number, z: number): number =>
  1.6 * Math.sin(x / 9) * Math.cos(z / 11) + 0.5 * Math.sin(x / 4 + z / 5);

function createChunk(column: number, row: number): Mesh {
  const [x, z] = [column * CHUNK_METRES, row * CHUNK_METRES];
  const geometry = new PlaneGeometry(CHUNK_METRES, CHUNK_METRES, 12, 12).rotateX(-Math.PI / 2);
  const { position } = geometry.attributes;
  for (let i = 0; i < position.count; i++)
    position.setY(i, heightAt(x + position.getX(i), z + position.getZ(i)));
  geometry.computeVertexNormals();

  const chunk = new Mesh(geometry, MATERIALS[Math.round(Math.hypot(column, row)) % MATERIALS.length]);
  chunk.position.set(x, 0, z);
  chunk.receiveShadow = true;
  const [treeX, treeZ] = [4 + Math.sin(row * 7), 5 * Math.sin(column * 5 + row * 3)];
  return chunk.add(createTree(treeX, heightAt(x + treeX, z + treeZ), treeZ));
}

export function createTerrain(): { root: Group; streamAround(point: Vector3): void } {
  const root = new Group();
  const chunks = new Map<string, Mesh>();

  function streamAround({ x, z }: Vector3): void {
    const [column, row] = [Math.round(x / CHUNK_METRES), Math.round(z / CHUNK_METRES)];
    const far = new Map(chunks);
    for (let i = column - REACH; i <= column + REACH; i++) {
      for (let j = row - REACH; j <= row + REACH; j++) {
        if (far.delete(`${i},${j}`)) continue;
        const chunk = createChunk(i, j);
        chunks.set(`${i},${j}`, chunk);
        root.add(chunk);
      }
    }
    for (const [key, chunk] of far) {
      chunks.delete(key);
      chunk.removeFromParent().geometry.dispose();
    }
  }

  return { root, streamAround };
}
