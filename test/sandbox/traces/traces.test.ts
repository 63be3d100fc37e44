import { Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { askedTrace } from '../../../src/sandbox/places/level-url.js';
import { readDrop } from '../../../src/sandbox/project/intake/read-drop.js';
import { toDocument } from '../../../src/sandbox/project/level-document.js';
import { poseAt } from '../../../src/sandbox/traces/pose-at.js';
import { fetchTrace, readTrace } from '../../../src/sandbox/traces/read-trace.js';
import { createRecorder } from '../../../src/sandbox/traces/recorder.js';
import { wireTraces } from '../../../src/sandbox/traces/wire-traces.js';
import { walking } from '../../support/head-traces.js';

const encode = (value) => new TextEncoder().encode(typeof value === 'string' ? value : JSON.stringify(value));
const FRAME = [0, 1.6, 0, 0, 0, 0, 1];
const STILL = { hz: 90, head: [FRAME, FRAME] };

test.each([60, 72, 90, 120, 144])('a walk recorded at an uneven %i Hz replays as it was', (rate) => {
  const { at } = walking({ radius: 1.5, count: 200 });
  const recorder = createRecorder();
  for (let frame = 0; !recorder.full; frame++) {
    if (frame % 17 === 16) continue;
    const time = (frame + 0.3 * Math.sin(frame)) / rate;
    const { position, orientation } = at(time);
    // Either sign is the same turn, and browsers give both.
    const turn = orientation.toArray().map((part) => (frame % 2 ? -part : part));
    const right = frame % 5 === 4 ? undefined : [position.x, 1, position.z];
    recorder.add(500 + time, [...position.toArray(), ...turn], { right });
    if (frame === rate) recorder.addStep('left');
  }
  const saved = JSON.stringify(recorder.finish());
  expect(saved).not.toMatch(/\.\d{5}/);
  const trace = readTrace(encode(saved), 'walk.json');
  expect(trace).toMatchObject({ hz: 90, steps: [], untracked: ['left'] });
  expect(trace.heard).toEqual([{ time: expect.closeTo(1, 1), foot: 'left' }]);
  expect([trace.head.length, trace.hands.left.length]).toEqual([5401, 5401]);
  const start = at(0).position.setY(0);
  for (let time = 0; time < 59.9; time += 0.137) {
    const [{ head, right }, truth] = [poseAt(trace, time), at(time)];
    truth.position.sub(start);
    expect(new Vector3(...head).distanceTo(truth.position)).toBeLessThan(0.002);
    expect(new Quaternion().fromArray(head, 3).angleTo(truth.orientation)).toBeLessThan(0.002);
    expect(new Vector3(...right).distanceTo(truth.position.setY(1))).toBeLessThan(0.003);
  }
});

test('a recorder skips frames that are repeated or not numbers, and one frame is no trace', () => {
  const recorder = createRecorder();
  recorder.add(1, FRAME, {});
  recorder.add(1, FRAME.with(0, 5), {});
  recorder.add(1.05, FRAME.with(0, Number.NaN), {});
  expect(recorder.finish()).toBeUndefined();
  recorder.add(1.1, FRAME, {});
  expect(recorder.finish().head).toEqual(Array(10).fill(FRAME));
});

test('a trace without hands has them at its sides, and holds its ends', () => {
  const trace = readTrace(encode({ hz: 1, head: [FRAME.with(0, 7), FRAME.with(0, 8)] }), 'bare.json');
  expect([-1, 0.5, 9].map((time) => poseAt(trace, time).head[0])).toEqual([0, 0.5, 1]);
  const { left, right } = poseAt(trace, 0);
  expect([left[0] < 0, right[0] > 0, left[1] < 1]).toEqual([true, true, true]);
});

test.each([
  ['{"hz": 90, "head": [[0, 1', /not valid JSON/],
  [{ head: STILL.head }, /hz/],
  [{ ...STILL, hz: 0 }, /hz/],
  [{ ...STILL, head: [FRAME] }, /two frames/],
  [{ ...STILL, head: [FRAME, [0, 1.6, 0]] }, /head\[1\]: expected 7 numbers/],
  [{ ...STILL, head: [FRAME, FRAME.with(2, null)] }, /head\[1\]\[2\]/],
  [{ ...STILL, head: [FRAME, FRAME.with(0, 1e30)] }, /head\[1\].*from the origin/],
  [{ ...STILL, head: [FRAME, FRAME.with(1, 160)] }, /head\[1\].*metres/],
  [{ ...STILL, head: [FRAME, FRAME.with(6, 0)] }, /head\[1\].*quaternion/],
  [{ ...STILL, hands: { left: [[0, 1, 0]] } }, /hands.left: has 1 frames/],
  [{ ...STILL, steps: [{ time: 1, foot: 'paw' }] }, /steps\[0\].foot/],
])('bad trace %# is refused with its name and the cause', (content, cause) => {
  const read = () => readTrace(encode(content), 'bad.json');
  expect(read).toThrow(/^bad\.json/);
  expect(read).toThrow(cause);
});

test('an oversized trace is refused, dropped or linked', async () => {
  const text = 'x'.repeat(9 * 2 ** 20);
  expect(() => readTrace(encode(text), 'big.json')).toThrow('big.json: larger than 8 MB');
  const url = URL.createObjectURL(new Blob([text]));
  const linked = fetchTrace(url, 'big.json').then((bytes) => readTrace(bytes, 'big.json'));
  await expect(linked).rejects.toThrow('big.json: larger than 8 MB');
  URL.revokeObjectURL(url);
});

test.each([
  ['level.json', JSON.stringify(STILL)],
  ['bank.json', JSON.stringify({ head: STILL.head, hz: 90 })],
  ['cut.json', JSON.stringify(STILL).slice(0, 30)],
])('a trace dropped as %s is neither a level nor a bank', async (name, text) => {
  const drop = await readDrop([new File([text], name)], undefined);
  expect(drop).toMatchObject({ levels: [], banks: [], unknown: [], traces: [{ path: name }] });
});

test('without the emulator, a trace says how to replay it', async () => {
  await expect(wireTraces({})('walk.json', encode(STILL))).rejects.toThrow(/^walk\.json: .*\?emulate/);
});

test('a trace asked for as a level says what it is', () => {
  expect(() => toDocument('file:///walk.json', encode(STILL))).toThrow('walk.json: this is a head trace');
});

test('the address names a trace as it names a level', () => {
  expect(askedTrace('?emulate')).toBeUndefined();
  expect(askedTrace('?trace=limp')).toEqual({ name: 'limp.json', url: 'traces/limp.json' });
  expect(askedTrace('?trace=../a/b.json')).toEqual({ name: 'b.json', url: '../a/b.json' });
});
