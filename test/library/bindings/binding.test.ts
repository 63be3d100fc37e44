import fc from 'fast-check';
import { Group, PerspectiveCamera, Scene } from 'three';
import { expect, test, vi } from 'vitest';
import { createBinding } from '../../../src/library/bindings/binding.js';
import { createFollowerSync } from '../../../src/library/bindings/follower-sync.js';
import { isSameValue } from '../../../src/library/bindings/same-value.js';
import { watchGestures } from '../../../src/library/bindings/session-gestures.js';

function bind(adapter = {}) {
  const opened = [];
  const changed = (footsteps) => footsteps && opened.push(footsteps);
  const binding = createBinding({
    camera() {},
    session() {},
    onFootstep() {},
    onWarning() {},
    onChange: changed,
    ...adapter,
  });
  return { binding, opened, until: (count) => vi.waitUntil(() => opened.length === count, 60_000) };
}

test('options are the same if their data is, and objects of three only if they are one', () => {
  const copy = (value) => JSON.parse(JSON.stringify(value));
  const data = fc.oneof(fc.string(), fc.nat(), fc.array(fc.nat(2)), fc.record({ a: fc.array(fc.nat(1)) }));
  fc.assert(
    fc.property(data, data, (a, b) => {
      expect(isSameValue({ a }, copy({ a }))).toBe(true);
      expect(isSameValue(a, b)).toBe(JSON.stringify(a) === JSON.stringify(b));
    }),
    { seed: 16 },
  );
  expect(isSameValue({ a: undefined }, {})).toBe(true);
  expect(isSameValue(new URL('file:///a'), new URL('file:///a'))).toBe(true);
  expect(isSameValue([new Group()], [new Group()])).toBe(false);
});

test('only the last of several wishes opens, and another scene opens anew', async () => {
  const [{ binding, opened, until }, first, last] = [bind(), new Scene(), new Scene()];
  binding.configure(first, { audio: false, footprints: true });
  binding.close();
  binding.configure(last, { audio: false, footprints: true });
  await until(1);
  expect([first.children.length, last.children.length]).toEqual([0, 1]);
  binding.configure(first, { audio: false, footprints: true });
  await until(2);
  expect([first.children.length, last.children.length]).toEqual([1, 0]);
  expect(() => opened[0].update(0)).toThrow(/disposed/);
  binding.close();
});

test('footsteps that cannot open are a warning', async () => {
  const warning = vi.fn();
  bind({ onWarning: warning }).binding.configure(new Scene(), { audio: false, listener: {} });
  await vi.waitUntil(() => warning.mock.calls.length, 60_000);
  expect(warning.mock.calls).toEqual([[expect.stringContaining('listener')]]);
});

test('a followed camera is a tracked head for as long as a session lasts', async () => {
  const [camera, now] = [new PerspectiveCamera(), {}];
  const { binding, opened, until } = bind({ camera: () => camera, session: () => now.session });
  binding.configure(new Scene().add(camera), { audio: false });
  binding.add(
    createFollowerSync({
      object: () => camera,
      isAtCamera: (other) => other === camera,
      options: { tracked: undefined },
    }),
  );
  await until(1);
  const follow = vi.spyOn(opened[0], 'follow');
  for (now.session of [undefined, new EventTarget(), undefined]) binding.update(0.01);
  expect(follow.mock.calls.map(([, options]) => options)).toEqual([{}, { tracked: true }, {}]);
  binding.close();
});

test("only the current session's gestures count", () => {
  const [gesture, old, current] = [vi.fn(), new EventTarget(), new EventTarget()];
  const watch = watchGestures(gesture);
  for (const session of [old, current, current]) watch(session);
  for (const session of [old, current]) session.dispatchEvent(new Event('select'));
  expect(gesture).toHaveBeenCalledOnce();
});

test('warming up outlasts a reopening, and ends if nothing can open', async () => {
  const { binding, opened } = bind();
  const warm = binding.warmUp();
  binding.configure(new Scene(), { audio: false });
  await Promise.resolve();
  binding.configure(new Scene(), { audio: false, unitsPerMeter: 100 });
  await warm;
  expect(opened).toHaveLength(1);
  binding.configure(new Scene(), { audio: false, listener: {} });
  await expect(binding.warmUp()).resolves.toBeUndefined();
  binding.close();
});
