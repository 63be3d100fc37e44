import { Color, MathUtils } from 'three';
import { SimplexNoise } from 'three/addons/math/SimplexNoise.js';
import { createRandom, lerp } from '../../../../library/entries/internal.js';
import { channelsOf, type Terrain } from '../../format/terrain-schema.js';

const { clamp, smoothstep } = MathUtils;
const SLOPE_FADE_DEGREES = 10;
/** The wavelength of the noise that makes the edges of paint irregular. */
const WANDER_METRES = 7;
const NO_WASH = '#808080';

/** A terrain's description, read at any place. */
export interface TerrainField {
  heightAt(x: number, z: number): number;
  /** The weight of each channel, which sum to 1. Writes what multiplies their textures to `tint`. */
  paintAt(x: number, y: number, z: number, slopeDegrees: number, tint: Color): number[];
  /** From -1 to 1, in bumps of about `wavelength` with finer ones on them. */
  noiseAt(x: number, z: number, wavelength: number): number;
}

export function createTerrainField(terrain: Terrain): TerrainField {
  const { relief, hills = [], pads = [], paint = [], seed = 0 } = terrain;
  const simplex = new SimplexNoise({ random: createRandom(seed) });
  const channels = channelsOf(terrain);
  const [baseTint, ...tints] = [terrain, ...paint].map(({ wash = NO_WASH }) =>
    new Color(wash).multiplyScalar(1 / new Color(NO_WASH).r),
  );

  function noiseAt(x: number, z: number, wavelength: number): number {
    const [u, v] = [x / wavelength, z / wavelength];
    return 0.75 * simplex.noise(u, v) + 0.25 * simplex.noise(2.7 * u + 31, 2.7 * v);
  }

  return {
    noiseAt,
    heightAt(x, z) {
      let y = relief ? relief.height * noiseAt(x, z, relief.wavelength) : 0;
      for (const { points, radius, height, rough = 0 } of hills) {
        const rise = 1 - smoothstep(nearestOn(points, x, z).distance, 0, radius);
        // Folding the noise makes sharp ridges of its zero crossings.
        if (rise > 0) y += height * rise * (1 + rough * (0.5 - 1.5 * Math.abs(noiseAt(x, z, 1.5 * radius))));
      }
      for (const { points, radius, fade = radius } of pads) {
        const nearest = nearestOn(points, x, z);
        y = lerp(nearest.y, y, smoothstep(nearest.distance, radius, radius + fade));
      }
      return y;
    },
    paintAt(x, y, z, slopeDegrees, tint) {
      tint.copy(baseTint);
      let weights = [1, 0, 0, 0];
      const wander = 0.4 * noiseAt(x, z, WANDER_METRES);
      const edge = (inside: number, fade: number): number => smoothstep(inside / fade + wander, -0.5, 0.5);
      for (const [index, stroke] of paint.entries()) {
        const { surface, points, radius = 1, above, below, steeper, fade = 2 } = stroke;
        let cover = points ? edge(radius - nearestOn(points, x, z).distance, fade) : 1;
        if (above !== undefined) cover *= edge(y - above, fade);
        if (below !== undefined) cover *= edge(below - y, fade);
        if (steeper !== undefined) cover *= edge(slopeDegrees - steeper, SLOPE_FADE_DEGREES);
        // The tint spreads further than its stroke, or the tint beneath would stain the stroke's edge.
        tint.lerp(tints[index], 1 - (1 - cover) ** 4);
        weights = weights.map((weight, channel) =>
          lerp(weight, channels[channel] === surface ? 1 : 0, cover),
        );
      }
      return weights;
    },
  };
}

/** How far a place is from a line of [x, z] or [x, y, z], seen from above, and the latter's height there. */
export function nearestOn(points: number[][], x: number, z: number): { distance: number; y: number } {
  const last = points[0].length - 1;
  let least = Infinity;
  let y = 0;
  for (let index = 0; index < points.length; index++) {
    const from = points[index];
    const to = points[index + 1] ?? from;
    const runX = to[0] - from[0];
    const runZ = to[last] - from[last];
    const offX = x - from[0];
    const offZ = z - from[last];
    const along = clamp((offX * runX + offZ * runZ) / (runX ** 2 + runZ ** 2 || 1), 0, 1);
    const squared = (offX - along * runX) ** 2 + (offZ - along * runZ) ** 2;
    if (squared >= least) continue;
    least = squared;
    y = lerp(from[1], to[1], along);
  }
  return { distance: Math.sqrt(least), y };
}
