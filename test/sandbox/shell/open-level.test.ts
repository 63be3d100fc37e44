import { expect, test, vi } from 'vitest';
import { createEmitter } from '../../../src/library/core/events.js';
import { ConnectionError } from '../../../src/library/core/files/connection-error.js';
import { openLevel } from '../../../src/sandbox/shell/open-level.js';
import { useFakeTime } from '../../support/fake-time.js';

const pass = useFakeTime();

test('a level is tried again through a cut, until another is opened', async () => {
  const places = createEmitter();
  const open = vi.fn(async (level) => {
    places.emit('open');
    if (level === 'yard') throw new ConnectionError(level, 'cut');
  });
  const screen = { showProgress: vi.fn() };
  const opening = openLevel({ levels: { open }, places, screen }, 'yard');
  await pass(2);
  expect(screen.showProgress).toHaveBeenLastCalledWith('Waiting for Yard…', 0);
  await open('garden');
  await opening;
  await pass(60);
  expect(open.mock.calls.flat()).toEqual(['yard', 'yard', 'yard', 'garden']);
});
