import { checkNumber, checkOneOf } from '../../core/checks.js';
import type { Vec3 } from '../../core/math.js';
import { type Footstep, STEP_KINDS, type StepKind } from '../../surfaces/footstep.js';
import type { FootContact } from '../motion/gait.js';

export interface FootDownOptions {
  /** Default: what its motion shows, and otherwise `walk`. */
  kind?: StepKind;
  /** From 0 to 1. Default: by its speed. */
  intensity?: number;
  /** A forefoot. Default false. */
  front?: boolean;
}

const FEET = ['left', 'right', 'both'];
/** Clips that are being blended each report the same step, this close together. */
const ECHO = { seconds: 0.12, metres: 0.3 };

/** The kinds that an app takes over by timing the feet itself. */
export const isStride = (kind: StepKind): boolean => kind === 'walk' || kind === 'run' || kind === 'sneak';

export function checkFootDown(
  foot: Footstep['foot'],
  { kind, intensity }: FootDownOptions,
  what: string,
): void {
  checkOneOf(foot, `The foot of ${what}`, FEET);
  if (kind !== undefined) checkOneOf(kind, `The kind of ${what}`, STEP_KINDS);
  if (intensity !== undefined) checkNumber(intensity, `The intensity of ${what}`, 0);
}

/** The contact that an app means, where `usual` is what would have been guessed. */
export function statedContact(usual: FootContact, { kind, intensity, front }: FootDownOptions): FootContact {
  return {
    ...usual,
    kind: kind ?? usual.kind,
    intensity: Math.min(intensity ?? usual.intensity, 1),
    front: front || undefined,
  };
}

/** Remembers where and when each foot last came down. */
export interface EchoFilter {
  isEcho(contact: FootContact, time: number): boolean;
  record(contact: FootContact, time: number): void;
}

export function createEchoFilter(): EchoFilter {
  const lastDown = new Map<string, Pick<Vec3, 'x' | 'z'> & { time: number }>();
  const keyOf = ({ foot, front }: FootContact): string => (front ? `front ${foot}` : foot);
  return {
    isEcho(contact, time) {
      const last = lastDown.get(keyOf(contact));
      // An engine that is never updated has no time to tell an echo by.
      if (!last || time === 0) return false;
      const { x, z } = contact.sole;
      return time - last.time < ECHO.seconds && Math.hypot(x - last.x, z - last.z) < ECHO.metres;
    },
    record(contact, time) {
      lastDown.set(keyOf(contact), { x: contact.sole.x, z: contact.sole.z, time });
    },
  };
}
