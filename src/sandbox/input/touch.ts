import { deadZoneScale } from './dead-zone.js';
import type { InputSource } from './intent.js';

const RADIANS_PER_PIXEL = 0.005;
/** The fraction of the stick's radius that is a full push. The rest is room for the thumb. */
const FULL_PUSH_RATIO = 0.6;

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
  buttons: Record<
    | 'jump'
    | 'crouch'
    | 'sprint'
    | 'menu'
    | 'flashlight'
    | 'grab'
    | 'tool'
    | 'pull'
    | 'reload'
    | 'fly'
    | 'up'
    | 'down',
    EventTarget
  >;
  /** Called after each change. */
  show(state: Readonly<TouchState>): void;
}

/** An on-screen stick, a look drag and buttons, each under a finger of its own. */
export function createTouch({ view, stick, buttons, show }: TouchLayout): InputSource {
  const state: TouchState = { x: 0, y: 0, crouch: false, sprint: false };
  const pending = {
    yaw: 0,
    pitch: 0,
    jump: false,
    menu: false,
    flashlight: false,
    grab: false,
    tool: false,
    pull: false,
    reload: false,
    fly: false,
  };
  const fingers = new Map<EventTarget, PointerEvent>();
  const removals: (() => void)[] = [];

  function listen(target: EventTarget, type: string, listener: (event: PointerEvent) => void): void {
    target.addEventListener(type, listener as EventListener);
    removals.push(() => target.removeEventListener(type, listener as EventListener));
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
    pending.yaw = pending.pitch = 0;
    pending.tool = pending.pull = pending.reload = pending.fly = false;
    pending.jump = pending.menu = pending.flashlight = pending.grab = false;
  }

  function look(to: PointerEvent, from: PointerEvent): void {
    pending.yaw -= (to.clientX - from.clientX) * RADIANS_PER_PIXEL;
    pending.pitch -= (to.clientY - from.clientY) * RADIANS_PER_PIXEL;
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
  for (const toggle of ['crouch', 'sprint'] as const) {
    listen(buttons[toggle], 'pointerdown', () => {
      const on = !state[toggle];
      state.crouch = state.sprint = false;
      state[toggle] = on;
      show(state);
    });
  }
  for (const action of ['tool', 'pull', 'reload', 'jump', 'flashlight', 'grab', 'fly'] as const) {
    listen(buttons[action], 'pointerdown', () => {
      pending[action] = true;
    });
  }
  // On lifting, or the menu would open under the finger.
  listen(buttons.menu, 'pointerup', () => {
    pending.menu = true;
  });

  return {
    read(intent) {
      const scale = deadZoneScale(state.x, state.y);
      intent.right += state.x * scale;
      intent.forward -= state.y * scale;
      intent.yaw += pending.yaw;
      intent.pitch += pending.pitch;
      intent.crouch ||= state.crouch;
      intent.sprint ||= state.sprint;
      intent.jump ||= pending.jump;
      intent.flashlight ||= pending.flashlight;
      intent.fly ||= pending.fly;
      intent.rise += Number(fingers.has(buttons.up)) - Number(fingers.has(buttons.down));
      intent.grab ||= pending.grab;
      intent.pull ||= pending.pull;
      intent.trigger ||= fingers.has(buttons.pull);
      intent.reload ||= pending.reload;
      intent.cycle += Number(pending.tool);
      intent.menu ||= pending.menu;
      forgetPending();
    },
    reset() {
      fingers.clear();
      forgetPending();
      state.crouch = state.sprint = false;
      push(0, 0);
    },
    dispose() {
      for (const remove of removals) remove();
    },
  };
}
