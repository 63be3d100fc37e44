/** Each action's label and default keys. Changed keys are stored by the action's name. Keys are physical positions, so AZERTY works. */
const KEYS = {
  forward: ['Forward', 'KeyW', 'ArrowUp'],
  back: ['Back', 'KeyS', 'ArrowDown'],
  left: ['Step left', 'KeyA', 'ArrowLeft'],
  right: ['Step right', 'KeyD', 'ArrowRight'],
  turnLeft: ['Turn left', 'KeyH'],
  turnRight: ['Turn right', 'KeyL'],
  lookUp: ['Look up', 'KeyK'],
  lookDown: ['Look down', 'KeyJ'],
  sprint: ['Sprint', 'ShiftLeft', 'ShiftRight'],
  crouch: ['Crouch', 'KeyC'],
  jump: ['Jump', 'Space'],
  fly: ['Fly, land', 'KeyX'],
  backToStart: ['Back to start', 'KeyB'],
  flashlight: ['Flashlight', 'KeyF'],
  grab: ['Pick up, throw', 'KeyE'],
  use: ['Use tool', 'KeyQ'],
  reload: ['Reload', 'KeyR'],
  hands: ['Empty hands', 'Digit1'],
  knife: ['Knife', 'Digit2'],
  pistol: ['Pistol', 'Digit3'],
  rifle: ['Rifle', 'Digit4'],
  inspector: ['Edit', 'KeyI'],
  assign: ['Set this material', 'KeyP'],
  assignObject: ['Set this object', 'KeyO'],
  assignColour: ['Set this colour', 'Semicolon'],
  assignRegion: ['Set this patch', 'Quote'],
  acceptGuess: ['Keep the guess', 'KeyY'],
  acceptRegion: ['Keep it for this patch', 'KeyT'],
  undo: ['Undo edit', 'KeyU'],
  previousSurface: ['Previous surface', 'BracketLeft'],
  nextSurface: ['Next surface', 'BracketRight'],
} as const;

export type KeyAction = keyof typeof KEYS;
export type KeyBindings = Record<KeyAction, readonly string[]>;

export const KEY_ACTIONS = Object.keys(KEYS) as KeyAction[];
/** One to each tool, in order. */
export const TOOL_ACTIONS: readonly KeyAction[] = ['hands', 'knife', 'pistol', 'rifle'];

function byAction<Value>(pick: (row: readonly string[]) => Value): Record<KeyAction, Value> {
  const entries = KEY_ACTIONS.map((action) => [action, pick(KEYS[action])]);
  return Object.fromEntries(entries) as Record<KeyAction, Value>;
}

export const KEY_LABELS = byAction(([label]) => label);
export const KEY_BINDINGS: Readonly<KeyBindings> = byAction((row) => row.slice(1));

/** Buttons of the standard mapping: 0 to 2 are A, B and X, 4 the left bumper, 9 Menu and 10 the left stick. */
export const GAMEPAD_BINDINGS = {
  jump: [0],
  crouch: [1],
  sprint: [10, 4],
  menu: [9],
  accept: [0],
  flashlight: [2],
  /** The pad's up, and View. */
  fly: [12],
  backToStart: [8],
  /** The left trigger. */
  grab: [6],
  /** The right trigger, and Y. */
  trigger: [7],
  reload: [3],
  /** The pad's right or the right bumper, and the pad's left. */
  nextTool: [15, 5],
  previousTool: [14],
} as const;

export type GamepadAction = keyof typeof GAMEPAD_BINDINGS;
