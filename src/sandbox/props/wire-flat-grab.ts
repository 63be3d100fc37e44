import { Vector3 } from 'three';
import type { Deps } from '../shell/context.js';
import { byId } from '../ui/dom.js';
import { type Grabs, isTooHeavy } from './grabs.js';

/** Between the eyes and the nearest that a carried prop can come. */
const CLEAR_METRES = 0.7;
const THROW_METRES_PER_SECOND = 9;

/** Picks up what is looked at and throws it, with a prompt. Returns what to call each frame. */
export function createFlatGrab(
  sandbox: Deps<'loop' | 'session' | 'input' | 'player' | 'keymap' | 'touch'>,
  getGrabs: () => Grabs | undefined,
  onTake: () => void,
): () => void {
  const { input, loop, player, session, touch, keymap } = sandbox;
  const { head } = player;
  const prompt = byId('grab-prompt');
  const ahead = new Vector3();
  let shown = '';
  let pads = 0;
  // A browser announces a pad only once one of its buttons has been pressed.
  window.addEventListener('gamepadconnected', () => pads++);
  window.addEventListener('gamepaddisconnected', () => pads--);

  function show(action: string, possible = true): void {
    if (action === shown) return;
    shown = action;
    prompt.hidden = !action;
    const control = `${keymap.names('grab')[0]}${pads > 0 ? ' or left trigger' : ''}`;
    prompt.textContent = possible && !touch.inUse ? `${control}: ${action}` : action;
  }

  return () => {
    const grabs = getGrabs();
    if (session.presenting && grabs?.holds(head)) grabs.release(head);
    if (!grabs || loop.paused || session.presenting) return show('');
    ahead.set(0, 0, -1).applyQuaternion(head.quaternion);
    if (grabs.holds(head)) {
      if (input.intent.grab) grabs.release(head, ahead.multiplyScalar(THROW_METRES_PER_SECOND));
      return show('Throw');
    }
    const prop = grabs.picker.pointed(head.position, ahead);
    if (!prop) return show('');
    if (isTooHeavy(prop)) return show('Too heavy', false);
    if (input.intent.grab && grabs.take(head, prop, CLEAR_METRES)) onTake();
    show('Pick up');
  };
}
