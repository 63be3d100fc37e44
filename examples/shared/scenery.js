// Something to look at, so that motion shows.
import * as THREE from 'three';

/** @param {number} metres The width of the ground that it covers. */
export function speckle(metres) {
  const shades = Array.from({ length: 64 * 64 }, () => 222 + Math.random() * 33);
  const texture = new THREE.DataTexture(new Uint8Array(shades.flatMap((v) => [v, v, v, 255])), 64, 64);
  texture.wrapS = texture.wrapT = THREE.RepeatWrapping;
  texture.repeat.setScalar(metres / 4);
  texture.minFilter = THREE.LinearMipmapLinearFilter;
  texture.generateMipmaps = texture.needsUpdate = true;
  return texture;
}

const crown = new THREE.ConeGeometry(1.2, 3.4, 7).translate(0, 3.5, 0);
const trunk = new THREE.CylinderGeometry(0.14, 0.2, 2, 6).translate(0, 0.9, 0);
const needles = new THREE.MeshStandardMaterial({ color: '#35674a', flatShading: true });
const bark = new THREE.MeshStandardMaterial({ color: '#6b4c35' });

/** @type {(x: number, y: number, z: number) => THREE.Group} */
export const createTree = (x, y, z) => {
  const tree = new THREE.Group().add(new THREE.Mesh(crown, needles), new THREE.Mesh(trunk, bark));
  for (const part of tree.children) part.castShadow = true;
  tree.position.set(x, y, z);
  return tree;
};

/** Trees on both sides of a path that runs along -z. */
export function createAvenue() {
  const trees = Array.from({ length: 20 }, (_, i) =>
    createTree((i % 2 ? 1 : -1) * (5 + (i % 3)), 0, 4 - i * 2),
  );
  return new THREE.Group().add(...trees);
}
