import { clamp } from '../../library/entries/internal.js';

/** The sliders' range, in powers of ten: from millimetres to kilometres. */
export const DECADES = { min: -3, max: 3, step: 0.01 };

/** To three figures, which a step of the slider always changes. */
export const roundScale = (scale: number): number => Number(scale.toPrecision(3));

export const scaleAt = (decades: number): number => roundScale(10 ** decades);

export const decadesOf = (scale: number): number => clamp(Math.log10(scale), DECADES.min, DECADES.max);
