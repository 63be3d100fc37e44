import { createEmitter, type Listenable } from '../../core/events.js';
import type { Vec3 } from '../../core/math.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { FootContact } from '../motion/gait.js';
import type { Outfit } from './outfit.js';
import { markSlope } from './slope.js';
import type { StepResolver } from './step-resolver.js';
import { createWetFeet } from './wet-feet.js';

/** Turns one person's foot contacts into footstep events, whatever timed them. */
export interface StepEmitter extends Listenable<{ footstep: Footstep }> {
  readonly isDisposed: boolean;
  /** False if there is no ground under it. */
  emit(contact: FootContact, time: number): boolean;
  /** Call it after a teleport: the feet dry, and their last footholds are forgotten. */
  reset(): void;
  dispose(): void;
}

export interface StepEmitterListener {
  /** Called with each step before the emitter's own listeners. */
  onStep(step: Footstep): void;
  onDispose(): void;
}

const headings = new WeakMap<Footstep, Vec3>();

/** The way a step's foot pointed, if that is known. */
export const toesOf = (step: Footstep): Vec3 | undefined => headings.get(step);

export function createStepEmitter(
  stepResolver: StepResolver,
  outfit: Outfit,
  { onStep, onDispose }: StepEmitterListener,
): StepEmitter {
  const events = createEmitter<{ footstep: Footstep }>();
  const wetFeet = createWetFeet(stepResolver.lineage);
  /** The last footholds of the hind or only feet, and of a quadruped's front feet. */
  let footholds: Vec3[][] = [];
  const emitter = {
    on: events.on,
    isDisposed: false,
    emit(contact: FootContact, time: number): boolean {
      // A listener of an earlier step may have disposed of it.
      const step = !emitter.isDisposed && stepResolver.footstep(contact, time, emitter);
      if (!step) return false;
      const { toes } = contact;
      if (toes) headings.set(step, { x: toes.x, y: toes.y, z: toes.z });
      step.footwear = outfit.footwear;
      step.weight = outfit.weight;
      const pairIndex = step.front ? 1 : 0;
      if (step.foot === 'both') footholds = [];
      footholds[pairIndex] = markSlope(step, toes, footholds[pairIndex] ?? [], stepResolver);
      wetFeet.track(step);
      onStep(step);
      events.emit('footstep', step);
      return true;
    },
    reset(): void {
      footholds = [];
      wetFeet.dry();
    },
    dispose(): void {
      if (emitter.isDisposed) return;
      emitter.isDisposed = true;
      events.clear();
      onDispose();
    },
  };
  return emitter;
}
