import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KEY_ACTIONS, KEY_BINDINGS, TOOL_ACTIONS } from '../../../../src/sandbox/input/bindings.js';
import { createKeymap, isBindable } from '../../../../src/sandbox/input/keys/keymap.js';
import { TOOLS } from '../../../../src/sandbox/tools/definitions.js';

const open = (stored = undefined) => createKeymap(stored, () => {});
const action = fc.constantFrom(...KEY_ACTIONS);
const code = fc.constantFrom(...Object.values(KEY_BINDINGS).flat(), 'KeyZ', 'Enter', 'Numpad0');

function expectSound({ bindings }) {
  const all = Object.values(bindings).flat();
  expect(all.every(isBindable)).toBe(true);
  expect(new Set(all).size).toBe(all.length);
  expect(KEY_ACTIONS.filter((one) => bindings[one].length === 0)).toEqual([]);
}

test('each tool has its key', () => expect(TOOL_ACTIONS).toEqual(TOOLS.map(({ name }) => name)));

test('after any rebinding each action has keys of its own, which are stored and can be reset', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(action, code), { minLength: 1 }), (changes) => {
      let stored: string;
      const keymap = createKeymap(undefined, (keys) => {
        stored = JSON.stringify(keys);
      });
      for (const [one, key] of changes) {
        keymap.bind(one, key);
        expect(keymap.bindings[one]).toEqual([key]);
      }
      expectSound(keymap);
      expect(open(JSON.parse(stored)).bindings).toEqual(keymap.bindings);
      keymap.reset();
      expect([keymap.bindings, stored]).toEqual([KEY_BINDINGS, '{}']);
    }),
  );
});

test('a clash swaps keys, unless the other action has a second', () => {
  const keymap = open();
  expect(keymap.bind('jump', 'KeyF')).toEqual({ action: 'flashlight', swapped: true });
  expect(keymap.bind('grab', 'KeyW')).toEqual({ action: 'forward', swapped: false });
  expect([keymap.names('flashlight'), keymap.names('forward')]).toEqual([['Space'], ['↑']]);
});

test.each(['ControlLeft', 'MetaRight', 'AltLeft', 'Escape', 'Tab', 'F5', '', 'constructor'])(
  '%j is refused',
  (key) => {
    expect(() => open().bind('jump', key)).toThrow('cannot be bound');
    expect(open({ jump: [key], grab: ['KeyG'] }).bindings).toEqual({ ...KEY_BINDINGS, grab: ['KeyG'] });
  },
);

test('keys stored before there was flying are kept, and its keys give way', () => {
  const keymap = open({ jump: ['KeyX'], crouch: ['KeyB'], grab: ['KeyG'] });
  expect(keymap.bindings).toMatchObject({ jump: ['KeyX'], crouch: ['KeyB'], grab: ['KeyG'] });
  expectSound(keymap);
});

test('whatever is stored gives usable keys', () => {
  const entries = fc.dictionary(action, fc.oneof(fc.jsonValue(), fc.array(code, { maxLength: 2 })));
  fc.assert(fc.property(fc.oneof(fc.jsonValue(), entries), (stored) => expectSound(open(stored))));
});

test('keys are named by the layout', () => {
  const keymap = open();
  keymap.setLayout(
    new Map([
      ['KeyW', 'z'],
      ['Digit1', '&'],
    ]),
  );
  expect(['forward', 'hands', 'sprint'].map((one) => keymap.names(one)[0])).toEqual(['Z', '1', 'Shift']);
});
