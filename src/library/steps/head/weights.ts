import weights from './weights.json' with { type: 'json' };

export const WEIGHTS = weights;
