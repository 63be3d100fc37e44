import { expect, test, vi } from 'vitest';
import { createEmitter } from '../../../src/library/core/events.js';

test('listeners hear their own event, in order, until stopped or cleared', () => {
  const events = createEmitter();
  const heard = [];
  const stop = events.on('rate', (hertz) => heard.push(`a${hertz}`));
  events.on('rate', (hertz) => heard.push(`b${hertz}`));
  events.emit('other', 0);
  events.emit('rate', 1);
  stop();
  stop();
  events.emit('rate', 2);
  events.clear();
  events.emit('rate', 3);
  expect(heard).toEqual(['a1', 'b1', 'b2']);
});

test('during an emit, a stopped listener is skipped and a new one waits for the next', () => {
  const events = createEmitter();
  const listener = vi.fn();
  events.on('step', () => {
    stop();
    events.on('step', listener);
  });
  const stop = events.on('step', listener);
  events.emit('step', 1);
  events.emit('step', 2);
  expect(listener.mock.calls).toEqual([[2]]);
});
