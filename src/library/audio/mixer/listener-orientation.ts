import type { Vec3 } from '../../core/math.js';
import type { BackendOutput } from '../howler/backend-output.js';

const AT_REST = [0, 0, -1, 0, 1, 0];
/** A change of an axis below this, a tenth of a degree, is no turn. */
const LEAST_TURN = 0.002;

/** Which way the context's listener faces. It is the app's, which may turn it at any time. */
export interface ListenerOrientation {
  /** Counts the turns that `read` has found. */
  readonly turns: number;
  read(): void;
  /** Puts a panner where that listener hears it from `direction` (x right, y up, -z ahead), `reach` away. */
  setPannerPosition(panner: Pick<PannerNode, 'setPosition'>, direction: Vec3, reach: number): void;
}

export function createListenerOrientation(
  output: Pick<BackendOutput, 'context' | 'lastSetOrientation'>,
): ListenerOrientation {
  /** Unit vectors: forward, then right. */
  const axes = Float64Array.of(0, 0, -1, 1, 0, 0);
  const { listener } = output.context;
  const { forwardX, forwardY, forwardZ, upX, upY, upZ } = listener;
  // Firefox has none of these.
  const params = forwardX && [forwardX, forwardY, forwardZ, upX, upY, upZ];
  const next = new Float64Array(6);

  function normalise(at: number): void {
    const length = Math.sqrt(next[at] ** 2 + next[at + 1] ** 2 + next[at + 2] ** 2);
    for (let i = at; i < at + 3; i++) next[i] /= length;
  }

  const orientation = {
    turns: 0,
    read(): void {
      if (params) for (let i = 0; i < 6; i++) next[i] = params[i].value;
      else next.set(output.lastSetOrientation() ?? AT_REST);
      // As in Web Audio, up need only be roughly up: right is forward × up.
      const x = next[1] * next[5] - next[2] * next[4];
      const y = next[2] * next[3] - next[0] * next[5];
      next[5] = next[0] * next[4] - next[1] * next[3];
      next[3] = x;
      next[4] = y;
      normalise(0);
      normalise(3);
      let change = 0;
      for (let i = 0; i < 6; i++) change = Math.max(change, Math.abs(next[i] - axes[i]));
      // A listener that faces nowhere, as in the middle of an about-turn, gives NaN and is passed over.
      if (!(change > LEAST_TURN)) return;
      axes.set(next);
      orientation.turns++;
    },
    setPannerPosition(panner: Pick<PannerNode, 'setPosition'>, { x, y, z }: Vec3, reach: number): void {
      // Up is right × forward.
      panner.setPosition(
        reach * (x * axes[3] + y * (axes[4] * axes[2] - axes[5] * axes[1]) - z * axes[0]),
        reach * (x * axes[4] + y * (axes[5] * axes[0] - axes[3] * axes[2]) - z * axes[1]),
        reach * (x * axes[5] + y * (axes[3] * axes[1] - axes[4] * axes[0]) - z * axes[2]),
      );
    },
  };
  return orientation;
}
