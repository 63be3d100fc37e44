import { Mesh, MeshBasicMaterial, PlaneGeometry } from 'three';

export const material = (name, rest = {}) => new MeshBasicMaterial({ name, ...rest });
export const plane = (size, cuts = 1) => new PlaneGeometry(size, size, cuts, cuts).rotateX(-Math.PI / 2);
export const tagged = (geometry, userData) => Object.assign(new Mesh(geometry), { userData });
export const at = (world, x, y = 0, z = 0) => world.surfaceAt({ x, y, z })?.surface;
