import type { Material, Mesh, Texture } from 'three';
import { isNotWater } from '../languages/not-water.js';
import { baseColorOf } from '../nodes/base-color.js';
import { partNames } from '../object-names.js';
import { isPlant, isStated, isWater, type SurfaceTable } from '../table.js';
import { inherit, ownTag } from '../tags.js';
import type { Role } from './role.js';
import { isSky } from './sky.js';
import { levelFraction, topologyOf } from './topology.js';
import { anyOf, SOLID_THING } from './word-lists.js';

type MappedMaterial = Material & {
  alphaMap?: Texture | null;
  transmission?: number;
  opacityNode?: unknown;
  alphaTestNode?: unknown;
};

/** Soft however they are modelled. */
const SOFT = anyOf('tuft fern flower weed reed bush shrub frond cattail');
const BUSH = anyOf('bush shrub');
/** These also name ground, so they must stand up to be foliage. */
const GROUND_COVER = anyOf(
  'grass grassblade tallgrass meadow wheat corn crop clover undergrowth leaf leaves',
);
const PLANT = anyOf('foliage vegetation plant ivy vine hedge petal blossom canopy seaweed kelp');
/** One material may cover the trunk too. */
const TREE = anyOf('tree palm branch twig');
const BARRIER = anyOf('fence fencing window glass wall railing rail gate door grate grille net lattice');
/** What holds water, lies under it or is merely named after it. */
const NOT_WATER = anyOf(
  'tank tower bottle wheel mill pipe pump heater cooler barrel bucket can jug tap well lily shell ' +
    'bed bottom floor ground terrain bank shore side edge wall bridge house boat',
);

const AIR = anyOf(
  'fog smoke mist haze steam vapor vapour cloud flame glow halo volumetric godray sunray sunbeam lightshaft lightray',
);
/** These also name lamps and timber, so they must be faint to be air. */
const LIGHT = anyOf('light sunlight ray beam shaft');
const LIGHT_POOL = /\b(light pool|pool of light)s?\b/;
const FAINT_OPACITY = 0.3;

/** Fractions of the area that is level: see `levelFraction`. */
const LEVEL = { ground: 0.5, bush: 0.75, sheet: 0.95, clearWater: 0.15, opaqueWater: 0.6 };
/** Boundary edges to a triangle: see `Topology`. */
const BOUNDARY_EDGES = { cutOut: 0.4, modelled: 1.05, cards: 1.9 };
const CROSSED_FRACTION = 0.5;

export const isClear = ({
  transparent,
  alphaTest,
  alphaTestNode,
  alphaHash,
  transmission = 0,
}: MappedMaterial): boolean =>
  transparent || alphaTest > 0 || Boolean(alphaTestNode) || alphaHash || transmission > 0;

/** Guesses the role of a visible part, from its names, its material and its shape. */
export function guessRole(mesh: Mesh, material: Material, table: SurfaceTable): Role {
  const body = inherit(mesh, (holder) => ownTag(holder, 'body'));
  if (body === 'static' || body === 'dynamic' || table.paint(mesh, material)) return 'solid';

  const { surface, source } = table.resolve(mesh, material);
  const clear = isClear(material);
  const stated = isStated(source);
  // Whoever names the surface of an opaque mesh means it to be stood on.
  if (stated && !clear) return 'solid';
  const names = partNames(mesh, material);
  if (!stated && clear && names.some((name) => LIGHT_POOL.test(name))) return 'air';
  if (isWater(table, surface)) {
    // A clear material called water is water, even on a mesh called `Well`.
    const isOther =
      !stated && (clear ? names.slice(0, 1) : names).some((name) => NOT_WATER.test(name) || isNotWater(name));
    const minLevel = clear ? LEVEL.clearWater : LEVEL.opaqueWater;
    if (!isOther && levelFraction(mesh, material) >= minLevel) return 'water';
  }
  if (!stated && (isSky(mesh, material) || isAir(material, names))) return 'air';
  if (!stated) return isFoliage(mesh, material, names, clear) ? 'foliage' : 'solid';
  return isPlant(table, surface) && isFoliage(mesh, material, ['leaves'], clear) ? 'foliage' : 'solid';
}

function isAir({ transparent, opacity }: Material, names: string[]): boolean {
  // The last word says what a thing is: ground fog is fog, and smoke glass is glass.
  const isThing = (name: string): boolean =>
    (BARRIER.test(name) || SOLID_THING.test(name)) && !AIR.test(name.match(/([a-z]+)[^a-z]*$/)?.[1] ?? '');
  if (!transparent || names.some(isThing)) return false;
  return names.some((name) => AIR.test(name) || (opacity < FAINT_OPACITY && LIGHT.test(name)));
}

/** `names` go from the material's to the mesh's, and the first that says anything decides. */
function isFoliage(mesh: Mesh, material: Material, names: string[], clear: boolean): boolean {
  if (names.some((name) => BARRIER.test(name))) return false;
  const name = names.find((each) =>
    [SOLID_THING, SOFT, GROUND_COVER, PLANT, TREE].some((list) => list.test(each)),
  );
  if (name === undefined) {
    const { alphaMap, opacityNode, alphaTest } = material as MappedMaterial;
    const isCutOut =
      alphaTest > 0 || (clear && Boolean(baseColorOf(material).map ?? alphaMap ?? opacityNode));
    return isCutOut && topologyOf(mesh, material).crossedFraction > CROSSED_FRACTION;
  }
  if (SOLID_THING.test(name)) return false;
  const level = levelFraction(mesh, material);
  // A squat bush is half top and underside, and a field of flowers is ground.
  const maxLevel = BUSH.test(name) ? LEVEL.bush : LEVEL.ground;
  if (SOFT.test(name) && level < maxLevel && !names.some((each) => SOLID_THING.test(each))) return true;
  const isCover = GROUND_COVER.test(name);
  if (level >= (isCover ? LEVEL.ground : LEVEL.sheet)) return false;
  const { boundaryEdgeRatio } = topologyOf(mesh, material);
  if (isCover || SOFT.test(name) || PLANT.test(name))
    return boundaryEdgeRatio >= (clear ? BOUNDARY_EDGES.cutOut : BOUNDARY_EDGES.modelled);
  return clear && boundaryEdgeRatio >= BOUNDARY_EDGES.cards;
}
