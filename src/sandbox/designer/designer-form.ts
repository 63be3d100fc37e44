import {
  type BuiltInSurface,
  choicesOf,
  DEFAULT_MIX,
  type Form,
  type FormRow,
  percent,
  SLIDER_LEAST,
  SLIDERS,
  type Slider,
  SURFACES,
  toggleRow,
} from '../../library/entries/internal.js';
import type { Designer } from './designer.js';

const WORDS: Record<Slider | 'mix', [label: string, hint: string]> = {
  hardness: ['Hardness', 'From a cushioned thump to a sharp, bright knock.'],
  hollowness: ['Hollowness', 'Air under the floor, which booms.'],
  grainSize: ['Grain size', 'From a fine hiss to a few big pieces. It strews a bare floor.'],
  depth: ['Depth', 'How far the foot sinks. It covers a bare floor.'],
  wetness: ['Wetness', 'From damp to a puddle.'],
  creak: ['Creak', 'A joint that groans under your weight.'],
  mix: ['Mix', 'The second surface’s share of the sound.'],
};

export function designerForm(designer: Designer): Form {
  function slider(key: Slider | 'mix', min: number, rest = 0): FormRow {
    const [label, hint] = WORDS[key];
    const get = (): number => designer.design[key] ?? rest;
    return {
      field: { type: 'range', label, hint, min, max: 1, step: 0.05 },
      id: `designer-${key}`,
      get,
      set: (value) => designer.set({ [key]: Number(value) }),
      format: () => `${min < 0 && get() > 0 ? '+' : ''}${percent(get())}`,
    };
  }

  const surface = (label: string, key: 'base' | 'second', none = {}): FormRow => ({
    field: { type: 'choice', label, choices: { ...none, ...choicesOf(SURFACES) } },
    id: `designer-${key}`,
    get: () => designer.design[key] ?? '',
    set: (name) => designer.set({ [key]: (name || undefined) as BuiltInSurface | undefined }),
  });

  return () => {
    const { design, editing, fallbackName, message } = designer;
    const whyIdle = editing === undefined ? 'Save the surface first.' : undefined;
    const save = (): void => void designer.save();
    return [
      surface('Start from', 'base'),
      ...SLIDERS.map((key) => slider(key, SLIDER_LEAST[key])),
      surface('Blend with', 'second', { '': 'nothing' }),
      ...(design.second ? [slider('mix', 0, DEFAULT_MIX)] : []),
      toggleRow('Hear it on every floor', { get: () => designer.isOnTrial, set: designer.setTrial }),
      {
        field: {
          type: 'choice',
          label: 'Working on',
          choices: { '': 'a new surface', ...choicesOf(designer.names()) },
        },
        id: 'designer-saved',
        get: () => designer.editing ?? '',
        set: (name) => designer.edit(`${name}` || undefined),
      },
      {
        field: { type: 'text', label: 'Name', placeholder: fallbackName, onEnter: save },
        id: 'designer-name',
        get: () => designer.name,
        set: (name) => Object.assign(designer, { name }),
      },
      {
        key: 'actions',
        buttons: [
          { label: 'Play a step', run: designer.play },
          { label: 'Reset', hint: 'Puts every slider at rest.', run: designer.reset },
          { label: 'Save', run: save },
          { label: 'Delete', whyIdle, run: () => void designer.remove() },
        ],
      },
      {
        key: 'files',
        only: 'screen',
        buttons: [
          { label: 'Rename', whyIdle, run: () => void designer.rename() },
          { label: 'Download as WAV', run: () => void designer.download() },
        ],
      },
      { read: () => designer.message.text, isError: message.isError },
    ];
  };
}
