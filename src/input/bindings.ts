export type KeyAction = 'forward' | 'back' | 'left' | 'right' | 'sprint' | 'crouch' | 'jump' | 'flashlight';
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
};

export type GamepadAction = 'jump' | 'crouch' | 'sprint' | 'menu' | 'accept' | 'flashlight';
export type GamepadBindings = Record<GamepadAction, readonly number[]>;

/** Buttons of the standard mapping: 0 to 2 are A, B and X, 4 the left bumper, 9 Menu and 10 the left stick. */
export const GAMEPAD_BINDINGS: Readonly<GamepadBindings> = {
  jump: [0],
  crouch: [1],
  sprint: [10, 4],
  menu: [9],
  accept: [0],
  flashlight: [2],
};
