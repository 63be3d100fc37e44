import type { SurfaceOptions } from '../../library/entries/index.js';
import {
  type Bank,
  colourOf,
  type Form,
  type FormRow,
  SOUND_KINDS,
  type SoundKind,
  toggleRow,
} from '../../library/entries/internal.js';
import type { Project } from '../project/project.js';
import { createClipOwnerLookup, type Dials, type Pad, readDials, turnDial } from './tuning.js';

export interface BoardHost {
  project: Pick<Project, 'bank' | 'edit'>;
  surfaces(): string[];
  /** Whether a surface is one of the level's designs, which has clips of its own but its base's tuning. */
  isDesigned(surface: string): boolean;
  options(): SurfaceOptions | undefined;
  play(surface: string, kind: SoundKind): void;
  onError(error: unknown): void;
}

const DIALS: [dial: keyof Dials, label: string, min: number, max: number, unit: string][] = [
  ['pitch', 'Pitch', -12, 12, 'st'],
  ['pitchSpread', 'Pitch variation', 0, 6, 'st'],
  ['volume', 'Volume', -30, 10, 'dB'],
  ['volumeSpread', 'Volume variation', 0, 10, 'dB'],
];

const labelOf = ({ surface, kind }: Pad): string => `${surface} ${kind}`;

/** Turns one dial, as one step of the history with the turns of it that follow. */
export function tune(
  project: BoardHost['project'],
  pad: Pad,
  dial: keyof Dials,
  value: number,
  together: boolean,
): Promise<void> {
  const words = DIALS.find(([each]) => each === dial)?.[1].toLowerCase();
  const label = `${words} of ${together ? pad.surface : labelOf(pad)}`;
  return project.edit({ label, group: label, bank: (bank) => turnDial(bank, pad, dial, value, together) });
}

/** The sound board: it plays any kind of any surface, and tunes the one last played. */
export function boardForm({ project, surfaces, isDesigned, options, play, onError }: BoardHost): Form {
  let chosen: Pad = { surface: 'stone', kind: 'walk' };
  let together = false;
  let known: { bank: Bank; options: unknown; ownerOf(pad: Pad): Pad } | undefined;

  function choose(change: Partial<Pad>): void {
    chosen = { ...chosen, ...change };
    play(chosen.surface, chosen.kind);
  }

  function ownerOf(bank: Bank, pad: Pad): Pad {
    if (known?.bank !== bank || known.options !== options())
      known = { bank, options: options(), ownerOf: createClipOwnerLookup(bank, options()) };
    return known.ownerOf(pad);
  }

  function dialRows(bank: Bank): FormRow[] {
    const heard = ownerOf(bank, chosen);
    return DIALS.map(([dial, label, min, max, unit]) => {
      const get = (): number => readDials(project.bank ?? bank, heard)[dial];
      return {
        field: { type: 'range', label, min, max, step: 0.1, unit },
        setsOnRelease: true,
        get,
        set: (value) =>
          void tune(project, heard, dial, Number(value), together).then(() => choose({}), onError),
        format: () =>
          `${min === 0 ? '±' : get() >= 0.05 ? '+' : ''}${get().toFixed(1)} ${unit}`.replace('-0.0', '0.0'),
      };
    });
  }

  return () => {
    const { bank } = project;
    if (!bank) return [{ text: 'The sounds have not loaded.' }];
    const borrowed = (pad: Pad): string | undefined => {
      const heard = labelOf(ownerOf(bank, pad));
      return heard === labelOf(pad) || isDesigned(pad.surface) ? undefined : `Borrows ${heard}`;
    };
    const heard = labelOf(ownerOf(bank, chosen));
    const title =
      heard === labelOf(chosen) ? `Tune ${heard}` : `Tune ${heard}, which ${labelOf(chosen)} borrows`;
    return [
      {
        label: 'Surfaces to play',
        grid: surfaces().map((surface) => ({
          label: surface,
          name: `Play ${surface}`,
          swatch: colourOf(surface),
          isSelected: () => chosen.surface === surface,
          run: () => choose({ surface }),
        })),
      },
      {
        label: 'Kinds to play',
        grid: SOUND_KINDS.map((kind) => ({
          label: kind,
          name: `Play ${kind}`,
          hint: borrowed({ ...chosen, kind }),
          isOutlined: borrowed({ ...chosen, kind }) !== undefined,
          isSelected: () => chosen.kind === kind,
          run: () => choose({ kind }),
        })),
      },
      { text: title, tone: 'current' },
      ...dialRows(bank),
      toggleRow('Move every kind of this surface together', {
        get: () => together,
        set(isOn) {
          together = isOn;
        },
      }),
    ];
  };
}
