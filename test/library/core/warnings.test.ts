import { expect, onTestFinished, test, vi } from 'vitest';
import { createWarnings } from '../../../src/library/core/warnings.js';

test('warnings wait for the caller, and reach the console only while nobody listens', () => {
  const printed = [];
  const spy = vi.spyOn(console, 'warn').mockImplementation((message) => printed.push(message));
  onTestFinished(() => spy.mockRestore());
  const [warnings, heard] = [createWarnings(), []];
  warnings.warn('early');
  const stop = warnings.addTo({})('warning', (message) => heard.push(message));
  warnings.open();
  for (const message of ['heard', 'heard']) warnings.warnOnce(message);
  expect([heard, printed]).toEqual([['early', 'heard'], []]);
  stop();
  warnings.warn('alone');
  warnings.dispose();
  warnings.warn('too late');
  expect([heard, printed]).toEqual([['early', 'heard'], ['Footfall: alone']]);
});
