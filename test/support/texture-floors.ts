import sharp from 'sharp';
import { DataTexture, Mesh, MeshStandardMaterial, PlaneGeometry, RepeatWrapping } from 'three';
import { createWorld } from '../../src/library/world/world.js';

/** What a bare, nameless floor of one repeating picture is named. */
export async function nameTexture(path) {
  const { data, info } = await sharp(path).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const map = new DataTexture(new Uint8Array(data), info.width, info.height);
  map.wrapS = map.wrapT = RepeatWrapping;
  map.repeat.set(4, 4);
  const floor = new Mesh(new PlaneGeometry(8, 8).rotateX(-Math.PI / 2), new MeshStandardMaterial({ map }));
  const world = await createWorld(floor, { surfaces: { guess: true } });
  const { surface } = world.surfaceAt({ x: 1, y: 0, z: 1 });
  world.dispose();
  return surface;
}
