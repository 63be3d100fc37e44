import { BackSide, type Material, type Mesh, type Texture } from 'three';
import { isNoWater } from '../languages/no-water.js';
import { meshName, textureNames } from '../object-names.js';
import { createSurfaceTable, isStated, type SurfaceTable } from '../table.js';
import { inherit, ownTag } from '../tags.js';
import { splitWords } from '../words.js';
import { isUnseen, namedHelper } from './helpers.js';
import { isInwardDome, levelFraction, topologyOf } from './topology.js';

export const ROLES = ['solid', 'collider', 'navmesh', 'foliage', 'water', 'air'] as const;

/**
 * What a mesh is to a walker. A `solid` blocks and bears. So does a `collider`, which is not drawn. A
 * `navmesh` is not drawn and only bears. `foliage` does neither, and `water` is waded. `air`, such as fog
 * or a sky, is only drawn.
 */
export type Role = (typeof ROLES)[number];

/** Metres under the surface at which water bears a walker who finds no bed. */
export const WADING_METRES = 0.8;

type Mapped = Material & {
  map?: Texture | null;
  alphaMap?: Texture | null;
  emissiveMap?: Texture | null;
  transmission?: number;
};

const anyOf = (words: string): RegExp => new RegExp(`\\b(${words.replaceAll(' ', '|')})(e?s)?\\b`);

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
const NO_LEAF = anyOf(
  'trunk bark stump log pot planter vase box bed rock stone cliff ground terrain floor roof table curtain',
);
/** What holds water, lies under it or is merely named after it. */
const NO_WATER = anyOf(
  'tank tower bottle wheel mill pipe pump heater cooler barrel bucket can jug tap well lily shell ' +
    'bed bottom floor ground terrain bank shore side edge wall bridge house boat',
);

const AIR = anyOf(
  'fog smoke mist haze steam vapor vapour cloud flame glow halo volumetric godray sunray sunbeam lightshaft lightray',
);
/** These also name lamps and timber, so they must be faint to be air. */
const LIGHT = anyOf('light sunlight ray beam shaft');
const FAINT_OPACITY = 0.3;
const SKY = /\bsky ?(box|dome|sphere|shader)\b/;

/** Shares of the area that is level: see `levelShare`. */
const LEVEL = { ground: 0.5, bush: 0.75, sheet: 0.95, clearWater: 0.15, opaqueWater: 0.6 };
/** Free edges to a triangle: see `Weave`. */
const FRAY = { cutOut: 0.4, modelled: 1.05, cards: 1.9 };
const CROSSED_SHARE = 0.5;

const PLAIN_TABLE: SurfaceTable = createSurfaceTable({ guess: true });

/** The role that a `role` tag gives, on the material or else on the object or an ancestor. */
export function statedRole(mesh: Mesh, material: Material): Role | undefined {
  const tag = ownTag(material, 'role') ?? inherit(mesh, (holder) => ownTag(holder, 'role'));
  return ROLES.find((role) => role === tag);
}

/**
 * Guesses the role of the part of `mesh` drawn with `material`, from its names, its material and its
 * form. Tags and rules come first. It reads `matrixWorld`, but nothing depends on the scene's size.
 *
 * @param table the rules in force. Default: none
 * @param unseen whether the part is hidden. Default: as it is now
 * @example
 * roleOf(mesh, mesh.material); // 'foliage'
 */
export function roleOf(
  mesh: Mesh,
  material: Material,
  table = PLAIN_TABLE,
  unseen = isUnseen(mesh, material),
): Role {
  const told = statedRole(mesh, material) ?? namedHelper(mesh, material);
  if (told) return told;
  if (unseen) return 'collider';
  const body = inherit(mesh, (holder) => ownTag(holder, 'body'));
  if (body === 'static' || body === 'dynamic' || table.paint(mesh, material)) return 'solid';

  const { surface, source } = table.resolve(mesh, material);
  const lineage = table.lineage(surface);
  const { transparent, alphaTest, alphaHash, transmission = 0, map } = material as Mapped;
  const clear = transparent || alphaTest > 0 || alphaHash || transmission > 0;
  const stated = isStated(source);
  // Whoever names the surface of an opaque mesh means it to be stood on.
  if (stated && !clear) return 'solid';
  const names = [material.name, ...(map ? textureNames(map) : []), meshName(mesh)].map((name) =>
    splitWords(name).join(' '),
  );
  if (lineage.includes('water')) {
    // A clear material called water is water, even on a mesh called `Well`.
    const isOther =
      !stated && (clear ? names.slice(0, 1) : names).some((name) => NO_WATER.test(name) || isNoWater(name));
    const least = clear ? LEVEL.clearWater : LEVEL.opaqueWater;
    if (!isOther && levelFraction(mesh, material) >= least) return 'water';
  }
  if (!stated && (isSky(mesh, material, names) || isAir(material, names))) return 'air';
  if (!stated) return isFoliage(mesh, material, names, clear) ? 'foliage' : 'solid';
  const isGreen = lineage.includes('grass') || lineage.includes('leaves');
  return isGreen && isFoliage(mesh, material, ['leaves'], clear) ? 'foliage' : 'solid';
}

/** A sky would be the ceiling of a great hall. A material called `Sky` may only be that colour. */
function isSky(mesh: Mesh, material: Material, names: string[]): boolean {
  if (names.some((name) => SKY.test(name) && !NO_LEAF.test(name.replace(SKY, '')))) return true;
  const { type, emissiveMap } = material as Mapped;
  const isUnlit = emissiveMap || /Basic|Shader/.test(type);
  const isNamed = names.some((name) => /^sky\b/.test(name));
  if (isNamed && material.side === BackSide) return true;
  return Boolean(isUnlit || isNamed) && isInwardDome(mesh, material);
}

function isAir({ transparent, opacity }: Material, names: string[]): boolean {
  // The last word says what a thing is: ground fog is fog, and smoke glass is glass.
  const isThing = (name: string): boolean =>
    (BARRIER.test(name) || NO_LEAF.test(name)) && !AIR.test(name.match(/([a-z]+)[^a-z]*$/)?.[1] ?? '');
  if (!transparent || names.some(isThing)) return false;
  return names.some((name) => AIR.test(name) || (opacity < FAINT_OPACITY && LIGHT.test(name)));
}

/** `names` go from the material's to the mesh's, and the first that says anything decides. */
function isFoliage(mesh: Mesh, material: Material, names: string[], clear: boolean): boolean {
  if (names.some((name) => BARRIER.test(name))) return false;
  const name = names.find((each) =>
    [NO_LEAF, SOFT, GROUND_COVER, PLANT, TREE].some((list) => list.test(each)),
  );
  if (name === undefined) {
    const { map, alphaMap, alphaTest } = material as Mapped;
    const isCutOut = alphaTest > 0 || (clear && Boolean(map ?? alphaMap));
    return isCutOut && topologyOf(mesh, material).crossed > CROSSED_SHARE;
  }
  if (NO_LEAF.test(name)) return false;
  const level = levelFraction(mesh, material);
  // A squat bush is half top and underside, and a field of flowers is ground.
  const mostLevel = BUSH.test(name) ? LEVEL.bush : LEVEL.ground;
  if (SOFT.test(name) && level < mostLevel && !names.some((each) => NO_LEAF.test(each))) return true;
  const isCover = GROUND_COVER.test(name);
  if (level >= (isCover ? LEVEL.ground : LEVEL.sheet)) return false;
  const { boundaryEdgeRatio } = topologyOf(mesh, material);
  if (isCover || SOFT.test(name) || PLANT.test(name))
    return boundaryEdgeRatio >= (clear ? FRAY.cutOut : FRAY.modelled);
  return clear && boundaryEdgeRatio >= FRAY.cards;
}
