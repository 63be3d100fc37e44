export type ToolState = 'equip' | 'idle' | 'fire' | 'reload' | 'unequip';
/** `done` is a state's animation running out. */
export type ToolAction = 'use' | 'reload' | 'switch' | 'done';

/** Whatever is not listed is refused. */
export const TRANSITIONS: Readonly<Record<ToolState, Partial<Record<ToolAction, ToolState>>>> = {
  equip: { done: 'idle' },
  idle: { use: 'fire', reload: 'reload', switch: 'unequip' },
  fire: { done: 'idle' },
  reload: { done: 'idle' },
  unequip: { done: 'equip' },
};
