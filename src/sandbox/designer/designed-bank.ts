import {
  type Bank,
  type BankSurface,
  type Design,
  foldName,
  holdersOf,
  SOUND_KINDS,
  type SoundSet,
  type Variants,
} from '../../library/entries/internal.js';
import { surfaceIn } from '../project/bank/bank-clips.js';
import { importedAs } from '../project/bank/place-clips.js';
import { basePath, type DesignVariant, VARIANTS } from './design-variants.js';

/** The folder of every designed clip, in the page's bank and in an exported one. */
export const DESIGNED = 'designed';

export interface PlacedDesign {
  name: string;
  design: Design;
  /** A subfolder of `DESIGNED`. */
  folder: string;
}

export function clipPath(folder: string, { stem }: DesignVariant): string {
  return `${DESIGNED}/${folder}/${stem}.wav`;
}

/** What a surface has of the user's recordings. Undefined if none. */
export function recordedPart(surface: BankSurface = {}): BankSurface | undefined {
  const recorded = SOUND_KINDS.filter((kind) => surface[kind]?.variants.some(importedAs));
  const footwear = holdersOf(surface).filter(([name]) => name);
  if (recorded.length + footwear.length === 0) return undefined;
  return {
    ...Object.fromEntries(recorded.map((kind) => [kind, surface[kind]])),
    ...(footwear.length > 0 && { footwear: Object.fromEntries(footwear) }),
  };
}

/** Whether a surface holds the clips that an export rendered of a design. */
export function isRendered(surface: BankSurface): boolean {
  return SOUND_KINDS.some((kind) =>
    surface[kind]?.variants.some((clip) => `${clip}`.startsWith(`${DESIGNED}/`)),
  );
}

/** A bank with a surface for each design, in place of any of that name. The user's recordings stay, as on any surface. */
export function withDesigns(bank: Bank, designs: readonly PlacedDesign[]): Bank {
  const names = new Set(designs.map(({ name }) => foldName(name)));
  const kept = Object.entries(bank.surfaces).filter(([name]) => !names.has(foldName(name)));
  const added = designs.map((placed) => [
    placed.name,
    { ...surfaceOf(placed, bank), ...recordedPart(surfaceIn(bank, placed.name)) },
  ]);
  return { ...bank, surfaces: Object.fromEntries([...kept, ...added]) };
}

/** A design keeps its base's order, ranges and layers, except where the base's clips are recordings. */
function surfaceOf({ design, folder }: PlacedDesign, bank: Bank): BankSurface {
  const own = new Map(VARIANTS.map((variant) => [basePath(design, variant), clipPath(folder, variant)]));
  const isSynthesised = ({ variants }: Variants): boolean => variants.every((clip) => own.has(`${clip}`));
  const moved = <Set extends Variants>(set: Set): Set => ({
    ...set,
    variants: set.variants.map((clip) => own.get(`${clip}`)),
  });
  const base = bank.surfaces[design.base] ?? {};
  const sets = SOUND_KINDS.map((kind): [string, SoundSet] => {
    const variants = VARIANTS.filter((variant) => variant.kind === kind).map((variant) =>
      clipPath(folder, variant),
    );
    const model = base[kind];
    if (!model || !isSynthesised(model)) return [kind, { variants }];
    const { layers, ...tuning } = model;
    return [
      kind,
      { ...tuning, variants, ...(layers && { layers: layers.filter(isSynthesised).map(moved) }) },
    ];
  });
  return { parent: design.base, ...Object.fromEntries(sets) };
}
