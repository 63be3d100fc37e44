import { expect, onTestFinished, test, vi } from 'vitest';
import { createWarnings } from '../../../src/library/audio/warnings.js';

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

test('warnings wait for the caller, and reach the console only while nobody listens', async () => {
  const printed = [];
  const spy = vi.spyOn(console, 'warn').mockImplementation((message) => printed.push(message));
  onTestFinished(() => spy.mockRestore());
  const [warnings, heard] = [createWarnings(), []];
  warnings.warn('early');
  await nextTask();
  warnings.open();
  const stop = warnings.listen((message) => heard.push(message));
  warnings.warn('heard');
  await nextTask();
  expect([heard, printed]).toEqual([['early', 'heard'], []]);
  stop();
  warnings.warn('alone');
  await nextTask();
  warnings.warn('too late');
  warnings.dispose();
  await nextTask();
  expect([heard, printed]).toEqual([['early', 'heard'], ['alone']]);
});
