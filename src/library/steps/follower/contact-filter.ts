import type { ContactSource } from '../contact-source.js';
import { createEchoFilter, type FootDownOptions, isStride, statedContact } from '../footing/foot-down.js';
import type { FootContact } from '../motion/gait.js';
import type { FollowerControls } from './controls.js';
import type { Locomotion } from './locomotion.js';

/** Decides which of a follower's contacts are heard, and how: what the app says beats what was guessed. */
export interface ContactFilter {
  /** Whether `footDown` times its steps now. */
  readonly isTimedByApp: boolean;
  /** One that the source has timed. */
  onContact(source: ContactSource, contact: FootContact, time: number): void;
  /** A rung or a stroke. */
  onStroke(contact: FootContact, time: number): void;
  footDown(source: ContactSource, foot: FootContact['foot'], options: FootDownOptions, time: number): void;
}

/** After so many guessed steps, over so long, with no `footDown`, the app has stopped timing them. */
const LAPSE = { steps: 6, seconds: 2 };

/** @param isAnimated whether `footDown` alone ever times its steps */
export function createContactFilter(
  controls: FollowerControls,
  locomotion: Locomotion,
  isAnimated: boolean,
  emit: (contact: FootContact, time: number) => void,
): ContactFilter {
  const echoes = createEchoFilter();
  const untimed = { steps: 0, since: 0 };

  function send(guessed: FootContact, time: number, kind?: FootContact['kind']): void {
    const { gait, grounded, volume = 1 } = controls;
    const contact = locomotion.place(guessed);
    if (!contact) return;
    const isStated = contact.isStated || grounded;
    const statedKind =
      kind ?? (gait !== 'climb' && gait !== 'swim' && isStride(contact.kind) ? gait : undefined);
    const intensity = Math.min(1, contact.intensity * volume);
    echoes.record(contact, time);
    emit({ ...contact, kind: statedKind ?? contact.kind, intensity, isStated }, time);
  }

  function sendUnlessTimed(contact: FootContact, time: number): void {
    if (untimed.steps++ === 0) untimed.since = time;
    if (untimed.steps > LAPSE.steps && time - untimed.since > LAPSE.seconds) filter.isTimedByApp = isAnimated;
    if (!filter.isTimedByApp) send(contact, time);
  }

  const filter = {
    isTimedByApp: isAnimated,
    onStroke: sendUnlessTimed,
    onContact(source: ContactSource, contact: FootContact, time: number): void {
      if (locomotion.whyNotOnFoot(source, contact.kind)) return;
      if (!isStride(contact.kind)) {
        if (!echoes.isEcho(contact, time)) send(contact, time);
      } else if (controls.grounded !== false) sendUnlessTimed(contact, time);
    },
    footDown(source: ContactSource, foot: FootContact['foot'], options: FootDownOptions, time: number): void {
      const usual = source.contactOf(foot, Boolean(options.front));
      const isStroke = controls.gait === 'swim';
      const kind = isStroke ? 'scuff' : foot === 'both' ? 'land' : usual.kind;
      const contact = statedContact({ ...usual, kind }, options);
      if (isStroke || isStride(contact.kind)) {
        filter.isTimedByApp = true;
        untimed.steps = 0;
      }
      // A clip's events go on through a jump.
      const isAloft = controls.grounded === false && !locomotion.isClimbing && isStride(contact.kind);
      if (!isAloft && !echoes.isEcho(contact, time)) send(contact, time, options.kind);
    },
  };
  return filter;
}
