import { between, createRandom, lerp } from '../../../../library/entries/internal.js';
import type { Prop } from '../../format/schema.js';
import type { Terrain } from '../../format/terrain-schema.js';
import { createTerrainField, nearestOn } from './terrain-field.js';

/** The props of each entry of a terrain's `scatter`, on the ground and turned at random. */
export function scatterProps(terrain: Terrain): Prop[][] {
  const { scatter = [], pads = [], seed = 0 } = terrain;
  const field = createTerrainField(terrain);
  return scatter.map(({ prefab, group, points, count, radius = 0, scale: [least, most] = [1, 1] }) => {
    // Seeded by the entry itself, so that editing one leaves the others where they were.
    const random = createRandom(`${seed}/${prefab}/${points[0]}`);
    const props: Prop[] = [];
    for (let index = 0; index < (count ?? points.length); index++) {
      const along = count ? random() * (points.length - 1) : index;
      const [from, to] = [points[Math.floor(along)], points[Math.ceil(along)]];
      const [angle, reach] = [between(random, 0, 2 * Math.PI), radius * Math.sqrt(random())];
      const x = lerp(from[0], to[0], along % 1) + reach * Math.sin(angle);
      const z = lerp(from[1], to[1], along % 1) + reach * Math.cos(angle);
      const pose = { rotation: between(random, 0, 360), scale: between(random, least, most) };
      if (count && pads.some((pad) => nearestOn(pad.points, x, z).distance < pad.radius)) continue;
      props.push({ prefab, ...(group && { group }), position: [x, field.heightAt(x, z), z], ...pose });
    }
    return props;
  });
}
