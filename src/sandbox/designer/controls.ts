import {
  DEFAULT_MIX,
  type Design,
  SLIDER_LEAST,
  SLIDERS,
  type Slider,
} from '../../library/entries/internal.js';
import type { Field } from '../settings/fields.js';

/** A slider as both menus show it. */
export interface DesignSlider {
  key: Slider | 'mix';
  field: Field & { type: 'range' };
  read(design: Design): number;
  format(design: Design): string;
}

const WORDS: Record<DesignSlider['key'], [label: string, hint: string]> = {
  hardness: ['Hardness', 'From a cushioned thump to a sharp, bright knock.'],
  hollowness: ['Hollowness', 'Air under the floor, which booms.'],
  grainSize: ['Grain size', 'From a fine hiss to a few big pieces. It strews a bare floor.'],
  depth: ['Depth', 'How far the foot sinks. It covers a bare floor.'],
  wetness: ['Wetness', 'From damp to a puddle.'],
  creak: ['Creak', 'A joint that groans under your weight.'],
  mix: ['Mix', 'The second surface’s share of the sound.'],
};

function createSlider(key: DesignSlider['key'], min: number, rest: number): DesignSlider {
  const [label, hint] = WORDS[key];
  const read = (design: Design): number => design[key] ?? rest;
  return {
    key,
    field: { label, hint, group: 'Designer', type: 'range', min, max: 1, step: 0.05, default: rest },
    read,
    format: (design) => `${min < 0 && read(design) > 0 ? '+' : ''}${Math.round(100 * read(design))}%`,
  };
}

export const SLIDER_CONTROLS = SLIDERS.map((key) => createSlider(key, SLIDER_LEAST[key], 0));

export const MIX_CONTROL = createSlider('mix', 0, DEFAULT_MIX);

export const TRIAL_LABEL = 'Hear it on every floor';
