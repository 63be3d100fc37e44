import { BufferAttribute, Color, MathUtils, Mesh, MeshLambertMaterial, PlaneGeometry } from 'three';
import type { SurfaceTable } from '../../../../library/entries/internal.js';
import { cellsOf, channelsOf, type Terrain } from '../../format/terrain-schema.js';
import { materialSpecs } from '../material-spec.js';
import { createTerrainField } from './terrain-field.js';

/** Broad patches of warm and cool hide the repeat of the textures. */
const MOTTLE_METRES = 16;
const WARM = new Color(1.2, 1.08, 0.98);
const COOL = new Color(0.76, 0.84, 0.9);

/** One mesh, whose `paint` attribute decides both how it sounds and how it looks. Pauses after each row. */
export function* buildTerrain(terrain: Terrain, table: SurfaceTable): Generator<void, Mesh> {
  const field = createTerrainField(terrain);
  const [across, down] = cellsOf(terrain);
  const geometry = new PlaneGeometry(...terrain.size, across, down).rotateX(-Math.PI / 2);
  const { position, normal, uv } = geometry.attributes;
  for (let vertex = 0; vertex < position.count; vertex++) {
    if (vertex % across === 0) yield;
    const [x, z] = [position.getX(vertex), position.getZ(vertex)];
    position.setY(vertex, field.heightAt(x, z));
    uv.setXY(vertex, x, z);
  }
  geometry.computeVertexNormals();

  const paint = new BufferAttribute(new Float32Array(position.count * 4), 4);
  const tints = new BufferAttribute(new Float32Array(position.count * 3), 3);
  const tint = new Color();
  const mottle = new Color();
  for (let vertex = 0; vertex < position.count; vertex++) {
    if (vertex % across === 0) yield;
    const [x, z] = [position.getX(vertex), position.getZ(vertex)];
    const slope = MathUtils.radToDeg(Math.acos(Math.min(1, normal.getY(vertex))));
    paint.set(field.paintAt(x, position.getY(vertex), z, slope, tint), vertex * 4);
    mottle.lerpColors(COOL, WARM, 0.5 + 0.5 * field.noiseAt(z, x, MOTTLE_METRES));
    tint.multiply(mottle).toArray(tints.array, vertex * 3);
  }
  geometry.setAttribute('paint', paint).setAttribute('color', tints);

  const channels = channelsOf(terrain);
  const material = new MeshLambertMaterial({ vertexColors: true });
  materialSpecs.set(material, { blend: channels.map((surface) => table.lineage(surface).at(-1) ?? surface) });
  const mesh = new Mesh(geometry, material);
  mesh.name = 'terrain';
  mesh.userData = { paint: channels, paintAttribute: 'paint' };
  return mesh;
}
