import { deadZoneScale } from './dead-zone.js';
import type { InputSource } from './intent.js';

const RADIANS_PER_PIXEL = 0.005;
/** The fraction of the stick's radius that is a full push. The rest is room for the thumb. */
const FULL_PUSH_RATIO = 0.6;

/** Buttons that act once, as a finger lands on them. */
const TAPS = ['tool', 'pull', 'reload', 'jump', 'flashlight', 'grab', 'fly'] as const;
/** At most one of them is on. */
const TOGGLES = ['crouch', 'sprint'] as const;

type TouchButton = (typeof TAPS | typeof TOGGLES)[number] | 'menu' | 'up' | 'down';

/** The stick's push, within the unit circle and with y down the screen, and the two toggles. */
export interface TouchState {
  x: number;
  y: number;
  crouch: boolean;
  sprint: boolean;
}

/** What fingers can touch. */
export interface TouchLayout {
  /** Dragging here looks around. */
  view: EventTarget;
  stick: EventTarget & Pick<Element, 'getBoundingClientRect'>;
  buttons: Record<TouchButton, EventTarget>;
  /** Called after each change. */
  show(state: Readonly<TouchState>): void;
}

/** An on-screen stick, a look drag and buttons, each under a finger of its own. */
export function createTouch({ view, stick, buttons, show }: TouchLayout): InputSource {
  const state: TouchState = { x: 0, y: 0, crouch: false, sprint: false };
  /** Both are since the last read. */
  const turned = { yaw: 0, pitch: 0 };
  const pressed = new Set<TouchButton>();
  const fingers = new Map<EventTarget, PointerEvent>();

  function listen(target: EventTarget, type: string, listener: (event: PointerEvent) => void): void {
    target.addEventListener(type, listener as EventListener);
  }

  /** Follows the latest finger to land on `target`, which keeps its events wherever it slides. */
  function follow(
    target: EventTarget,
    move: (to: PointerEvent, from: PointerEvent) => void,
    lift?: () => void,
  ): void {
    listen(target, 'pointerdown', (event) => {
      if (event.pointerType === 'mouse') return;
      fingers.set(target, event);
      move(event, event);
    });
    for (const type of ['pointermove', 'pointerup', 'pointercancel']) {
      listen(target, type, (event) => {
        const last = fingers.get(target);
        if (last?.pointerId !== event.pointerId) return;
        if (type === 'pointermove') {
          fingers.set(target, event);
          move(event, last);
        } else {
          fingers.delete(target);
          lift?.();
        }
      });
    }
  }

  function push(x: number, y: number): void {
    const length = Math.max(1, Math.hypot(x, y));
    state.x = x / length;
    state.y = y / length;
    show(state);
  }

  function forgetPending(): void {
    turned.yaw = turned.pitch = 0;
    // This runs every frame, and most frames have no press.
    if (pressed.size > 0) pressed.clear();
  }

  function look(to: PointerEvent, from: PointerEvent): void {
    turned.yaw -= (to.clientX - from.clientX) * RADIANS_PER_PIXEL;
    turned.pitch -= (to.clientY - from.clientY) * RADIANS_PER_PIXEL;
  }

  follow(view, look);
  // The thumb that fires, or climbs, is the one that aims.
  follow(buttons.pull, look);
  follow(buttons.up, look);
  follow(buttons.down, look);
  follow(
    stick,
    ({ clientX, clientY }) => {
      const { left, top, width } = stick.getBoundingClientRect();
      const radius = width / 2;
      const reach = radius * FULL_PUSH_RATIO;
      push((clientX - left - radius) / reach, (clientY - top - radius) / reach);
    },
    () => push(0, 0),
  );
  // Buttons listen for pointers, because a second finger makes no click.
  for (const toggle of TOGGLES) {
    listen(buttons[toggle], 'pointerdown', () => {
      const on = !state[toggle];
      state.crouch = state.sprint = false;
      state[toggle] = on;
      show(state);
    });
  }
  for (const tap of TAPS) listen(buttons[tap], 'pointerdown', () => pressed.add(tap));
  // On lifting, or the menu would open under the finger.
  listen(buttons.menu, 'pointerup', () => pressed.add('menu'));

  return {
    read(intent) {
      const scale = deadZoneScale(state.x, state.y);
      intent.right += state.x * scale;
      intent.forward -= state.y * scale;
      intent.yaw += turned.yaw;
      intent.pitch += turned.pitch;
      intent.crouch ||= state.crouch;
      intent.sprint ||= state.sprint;
      intent.jump ||= pressed.has('jump');
      intent.flashlight ||= pressed.has('flashlight');
      intent.fly ||= pressed.has('fly');
      intent.rise += Number(fingers.has(buttons.up)) - Number(fingers.has(buttons.down));
      intent.grab ||= pressed.has('grab');
      intent.pull ||= pressed.has('pull');
      intent.trigger ||= fingers.has(buttons.pull);
      intent.reload ||= pressed.has('reload');
      intent.cycle += Number(pressed.has('tool'));
      intent.menu ||= pressed.has('menu');
      forgetPending();
    },
    reset() {
      fingers.clear();
      forgetPending();
      state.crouch = state.sprint = false;
      push(0, 0);
    },
  };
}
