// Imported on demand. It must import nothing else: see tooling/plugins/apart-plugin.ts.
import weights from './weights.json' with { type: 'json' };

export const WEIGHTS = weights;
