import { areaFigure, percent } from '../../core/count.js';
import { textOf } from '../../core/fold-name.js';
import type { ItemRow } from '../../forms/rows.js';
import type { SurfaceSource } from '../../surfaces/footstep.js';
import type { PartRole } from '../../surfaces/roles/role.js';
import { colourOf } from '../palette.js';
import type { Floor } from '../survey/floors.js';
import type { SurfacePatch } from '../survey/patch.js';

// A surface is either guessed or set. No other word is used for how it came about.

const SOURCES: Record<SurfaceSource, string> = {
  app: 'by the app’s resolveSurface',
  area: 'by an area',
  rule: 'here',
  paint: 'by the terrain’s paint',
  tag: 'by a tag',
  layer: 'by its layer',
  name: 'from the object’s name',
  material: 'from the material’s name',
  look: 'from its look',
  default: 'with little to go on',
};

const ROLES: Partial<Record<PartRole, string>> = {
  collider: 'a collider',
  navmesh: 'a navmesh',
  hidden: 'not drawn',
  foliage: 'foliage, walked through',
  water: 'waded',
  air: 'air, walked through',
};

export const formatArea = (squareMetres: number): string => `${areaFigure(squareMetres)} m²`;

/** Such as "guessed from its look, 62% sure". */
export function whyOf(
  { source, confidence }: Pick<SurfacePatch, 'source' | 'confidence'>,
  isGuessed: boolean,
): string {
  if (!isGuessed) return source === 'default' ? 'set for all that has no name' : `set ${SOURCES[source]}`;
  return `guessed ${SOURCES[source]}${source === 'look' ? `, ${percent(confidence)} sure` : ''}`;
}

/** A floor's surface and the reason, at one of its patches. */
export function describeFloor({ surface, isGuessed, role }: Floor, patch: SurfacePatch): string {
  return [`${surface}, ${whyOf(patch, isGuessed)}`, ROLES[role]].filter(Boolean).join('; ');
}

/** Its size, and what the file calls it if its name does not say. */
export function noteOf({ name, squareMetres, role, spot, selector }: Floor): string {
  const own =
    selector.list === 'materials' ? textOf(spot.patch.part.material.name) : selector.key.replace(/^#.*/, '');
  const size = squareMetres > 0 ? formatArea(squareMetres) : ROLES[role] ? '' : 'no room to stand';
  return [size, ROLES[role], name.startsWith(own) ? '' : own].filter(Boolean).join(', ');
}

export const badgeOf = ({ surface, isGuessed }: Floor): ItemRow['badge'] => ({
  text: `${surface}, ${isGuessed ? 'guessed' : 'set'}`,
  swatch: colourOf(surface),
  isStriped: isGuessed,
});
