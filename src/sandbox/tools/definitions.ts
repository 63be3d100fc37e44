import type { ToolState } from './machine.js';

/** How an attack reaches what it hits. */
export type Delivery =
  /** A cone from the hand, `radiusMetres` wide at its far end. */
  | { kind: 'volume'; metres: number; radiusMetres: number }
  | { kind: 'projectile'; metresPerSecond: number; lifeSeconds: number }
  | { kind: 'ray'; metres: number };

export interface Attack {
  delivery: Delivery;
  damage: number;
  /** Newton seconds, given to a prop at the point hit. */
  impulse: number;
  /** The progress through `fire` at which the shot leaves, above 0 and below 1. */
  moment: number;
  /** Whether it goes on while the trigger is held. */
  automatic: boolean;
}

export type ToolName = 'hands' | 'knife' | 'pistol' | 'rifle';

export interface ToolDefinition {
  name: ToolName;
  label: string;
  /** Runs of each state a second. `idle` goes round and round. */
  speed: Readonly<Record<ToolState, number>>;
  attack?: Readonly<Attack>;
  /** What it holds when full. */
  ammunition?: Readonly<{ rounds: number; spare: number }>;
}

/** In the order of their keys. The player starts with the first. */
export const TOOLS: readonly Readonly<ToolDefinition>[] = [
  { name: 'hands', label: 'Hands', speed: { equip: 20, idle: 0.25, fire: 1, reload: 1, unequip: 20 } },
  {
    name: 'knife',
    label: 'Knife',
    speed: { equip: 4, idle: 0.25, fire: 2.2, reload: 1, unequip: 6 },
    attack: {
      delivery: { kind: 'volume', metres: 1.5, radiusMetres: 0.3 },
      damage: 40,
      impulse: 12,
      moment: 0.35,
      automatic: false,
    },
  },
  {
    name: 'pistol',
    label: 'Pistol',
    speed: { equip: 3, idle: 0.25, fire: 4, reload: 0.8, unequip: 5 },
    attack: {
      delivery: { kind: 'projectile', metresPerSecond: 70, lifeSeconds: 4 },
      damage: 15,
      impulse: 16,
      moment: 0.1,
      automatic: false,
    },
    ammunition: { rounds: 10, spare: 20 },
  },
  {
    name: 'rifle',
    label: 'Rifle',
    speed: { equip: 2.5, idle: 0.25, fire: 10, reload: 0.55, unequip: 4 },
    attack: { delivery: { kind: 'ray', metres: 300 }, damage: 4, impulse: 7, moment: 0.1, automatic: true },
    ammunition: { rounds: 50, spare: 100 },
  },
];
