import { byId } from '../ui/dom.js';
import type { TouchLayout } from './touch.js';

export interface TouchControls extends TouchLayout {
  /** Whether the screen was last pressed by a finger. A laptop may have both that and a mouse. */
  readonly inUse: boolean;
  /** They show only during play, and only while in use. */
  setPlaying(playing: boolean): void;
  /** Shows only the buttons that the tool in hand has a use for. */
  setTool(attacks: boolean, reloads: boolean): void;
  /** In flight, Up and Down take the places of Jump and Crouch. */
  setFlying(flying: boolean): void;
}

/** The on-screen stick and buttons, whose markup is in index.html. */
export function createTouchControls(): TouchControls {
  const stick = byId('touch-stick');
  const buttons = {
    jump: byId('touch-jump'),
    crouch: byId('touch-crouch'),
    sprint: byId('touch-sprint'),
    flashlight: byId('touch-flashlight'),
    tool: byId('touch-tool'),
    pull: byId('touch-use'),
    reload: byId('touch-reload'),
    grab: byId('touch-grab'),
    fly: byId('touch-fly'),
    up: byId('touch-up'),
    down: byId('touch-down'),
    menu: byId('touch-menu'),
  };
  let inUse = matchMedia('(pointer: coarse)').matches;
  let playing = false;

  function refresh(): void {
    byId('touch').hidden = !(inUse && playing);
  }

  window.addEventListener('pointerdown', ({ pointerType }) => {
    inUse = pointerType !== 'mouse';
    refresh();
  });
  // A thumb that rests on a control must not open the browser's menu.
  byId('touch').addEventListener('contextmenu', (event) => event.preventDefault());
  return {
    view: byId('view'),
    stick,
    buttons,
    show({ x, y, crouch, sprint }) {
      stick.style.setProperty('--x', `${x}`);
      stick.style.setProperty('--y', `${y}`);
      buttons.crouch.ariaPressed = `${crouch}`;
      buttons.sprint.ariaPressed = `${sprint}`;
    },
    get inUse() {
      return inUse;
    },
    setTool(attacks, reloads) {
      buttons.pull.hidden = !attacks;
      buttons.reload.hidden = !reloads;
    },
    setFlying(flying) {
      buttons.fly.textContent = flying ? 'Land' : 'Fly';
      buttons.jump.hidden = buttons.crouch.hidden = flying;
      buttons.up.hidden = buttons.down.hidden = !flying;
    },
    setPlaying(value) {
      playing = value;
      refresh();
    },
  };
}
