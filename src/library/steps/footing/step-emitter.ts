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
  /** What became of its last step, if it has made one. */
  readonly lastStep: 'heard' | 'dropped' | undefined;
  /** False if there is no ground under it. */
  emit(contact: FootContact, time: number): boolean;
  /** Call it after a teleport: the feet dry, and their last footholds are forgotten. */
  reset(): void;
  dispose(): void;
}

export interface StepEmitterListener {
  /** Called with each step, in the axes of its contact. Gives what the emitter's own listeners hear, if anything. */
  onStep(step: Footstep, toes: Vec3 | undefined): Footstep | undefined;
  onDispose(): void;
}

export function createStepEmitter(
  actor: { readonly stepResolver: StepResolver; readonly outfit: Outfit },
  { onStep, onDispose }: StepEmitterListener,
): StepEmitter {
  const events = createEmitter<{ footstep: Footstep }>();
  const wetFeet = createWetFeet(actor.stepResolver.lineage);
  /** The last footholds of the hind or only feet, and of a quadruped's front feet. */
  let footholds: Vec3[][] = [];
  const emitter = {
    on: events.on,
    isDisposed: false,
    lastStep: undefined as StepEmitter['lastStep'],
    emit(contact: FootContact, time: number): boolean {
      const { stepResolver, outfit } = actor;
      // A listener of an earlier step may have disposed of it.
      const step = !emitter.isDisposed && stepResolver.footstep(contact, time, emitter);
      if (!step) return false;
      const { toes } = contact;
      step.footwear = outfit.footwear;
      step.weight = outfit.weight;
      const pairIndex = step.front ? 1 : 0;
      if (step.foot === 'both' || contact.support) footholds = [];
      if (contact.slope) step.slope = contact.slope;
      else footholds[pairIndex] = markSlope(step, toes, footholds[pairIndex] ?? [], stepResolver);
      wetFeet.track(step);
      const heard = onStep(step, toes);
      emitter.lastStep = heard ? 'heard' : 'dropped';
      if (heard) events.emit('footstep', heard);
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
