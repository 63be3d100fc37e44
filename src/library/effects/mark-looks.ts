import { MathUtils } from 'three';

/** What a mark shows, whatever its size. */
export interface MarkLook {
  /**
   * How much lighter (up to 1) or darker (down to -1) it makes what it lies on. `x` and `y` run from -1 to 1
   * across the mark, with +y ahead.
   */
  shade(x: number, y: number): number;
  /** How strongly it changes red, green and blue, each from 0 to 1. */
  intensity: readonly [number, number, number];
  /** The fraction of its life after which it starts to fade. */
  fadesFrom: number;
  /** The fraction of its size that it spreads from. Default 1. */
  spreadsFrom?: number;
}

/** A right boot. */
function boot(x: number, y: number): number {
  const ball = Math.hypot((x + 0.06 * y) / 0.66, (y - 0.3) / 0.56);
  const heel = Math.hypot((x - 0.08) / 0.52, (y + 0.56) / 0.29);
  const waist = Math.hypot((x - 0.22) / 0.36, (y + 0.15) / 0.45);
  const sole = Math.min(ball, heel, Math.max(waist, 0.82));
  const inside = 1 - MathUtils.smoothstep(sole, 0.85, 1.05);
  const tread = Math.sin(26 * y + 7 * Math.abs(x));
  const rim = MathUtils.smoothstep(sole, 0.95, 1.1) - MathUtils.smoothstep(sole, 1.1, 1.3);
  return 0.3 * rim - inside * (0.65 + 0.2 * sole + 0.15 * tread);
}

function rings(x: number, y: number): number {
  const behind = 1 - Math.hypot(x, y);
  const train = MathUtils.smoothstep(behind, 0, 0.05) - MathUtils.smoothstep(behind, 0.1, 0.7);
  return (Math.sin(28 * behind) + 0.3) * train;
}

export const STEP_LOOKS = {
  snow: { shade: boot, intensity: [0.4, 0.33, 0.21], fadesFrom: 0.5 },
  sand: { shade: boot, intensity: [0.28, 0.32, 0.35], fadesFrom: 0.5 },
  mud: { shade: boot, intensity: [0.55, 0.56, 0.56], fadesFrom: 0.5 },
  water: { shade: rings, intensity: [0.55, 0.42, 0.36], fadesFrom: 0, spreadsFrom: 0.15 },
} satisfies Record<string, MarkLook>;
