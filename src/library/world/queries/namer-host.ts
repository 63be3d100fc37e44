import type { Material } from 'three';
import { createSolidLine } from '../../ground/geometry/line.js';
import type { ResolverQueries } from '../../surfaces/resolver/surface-resolver.js';
import { faceAt, type Part } from '../physics/part.js';
import type { Physics } from '../physics/physics.js';
import type { LineCast } from './line-cast.js';

/** What moves would make a floor's answer depend on when it was first asked for. */
const isFixture = ({ mover, role = 'solid' }: Part): boolean => !mover && role === 'solid';

export function createNamerHost(physics: Physics, castLine: LineCast): ResolverQueries<Part> {
  const line = createSolidLine({ accepts: isFixture });
  let index = { revision: -1, parts: new Map<Material, Set<Part>>() };
  return {
    findArea: physics.areas.find,
    faceAt,
    partsWith(material) {
      if (index.revision !== physics.revision) {
        index = { revision: physics.revision, parts: new Map() };
        for (const part of physics.parts.values())
          index.parts.set(part.material, (index.parts.get(part.material) ?? new Set<Part>()).add(part));
      }
      return index.parts.get(material) ?? [];
    },
    sight(from, direction, metres) {
      // A hit may be named after its world has been freed.
      if (physics.parts.size === 0) return undefined;
      line.target.copy(line.origin.copy(from)).addScaledVector(direction, metres);
      const hit = castLine(line);
      return hit && { metres: hit.t * metres, normal: hit.normal };
    },
  };
}
