export type KeyAction =
  | 'forward'
  | 'back'
  | 'left'
  | 'right'
  | 'sprint'
  | 'crouch'
  | 'jump'
  | 'flashlight'
  | 'grab'
  | 'reload'
  | 'slots';
export type KeyBindings = Record<KeyAction, readonly string[]>;

/** Physical key positions, so AZERTY works. Ctrl is never bound: with W it closes the tab. */
export const KEY_BINDINGS: Readonly<KeyBindings> = {
  forward: ['KeyW', 'ArrowUp'],
  back: ['KeyS', 'ArrowDown'],
  left: ['KeyA', 'ArrowLeft'],
  right: ['KeyD', 'ArrowRight'],
  sprint: ['ShiftLeft', 'ShiftRight'],
  crouch: ['KeyC'],
  jump: ['Space'],
  flashlight: ['KeyF'],
  grab: ['KeyE'],
  reload: ['KeyR'],
  /** One key to each tool, in order. */
  slots: ['Digit1', 'Digit2', 'Digit3', 'Digit4'],
};

export type GamepadAction =
  | 'jump'
  | 'crouch'
  | 'sprint'
  | 'menu'
  | 'accept'
  | 'flashlight'
  | 'grab'
  | 'trigger'
  | 'reload'
  | 'nextTool'
  | 'previousTool';
export type GamepadBindings = Record<GamepadAction, readonly number[]>;

/** Buttons of the standard mapping: 0 to 2 are A, B and X, 4 the left bumper, 9 Menu and 10 the left stick. */
export const GAMEPAD_BINDINGS: Readonly<GamepadBindings> = {
  jump: [0],
  crouch: [1],
  sprint: [10, 4],
  menu: [9],
  accept: [0],
  flashlight: [2],
  /** The left trigger. */
  grab: [6],
  /** The right trigger, and Y. */
  trigger: [7],
  reload: [3],
  /** The pad's right or the right bumper, and the pad's left. */
  nextTool: [15, 5],
  previousTool: [14],
};
