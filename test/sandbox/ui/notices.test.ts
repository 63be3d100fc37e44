import { expect, test } from 'vitest';
import { ConnectionError } from '../../../src/library/core/files/connection-error.js';
import { createRetries } from '../../../src/library/core/files/retries.js';
import { showConnection } from '../../../src/sandbox/ui/connection-notice.js';
import { describeSource } from '../../../src/sandbox/ui/hosts.js';
import { createNotices, inShownOrder } from '../../../src/sandbox/ui/notices.js';
import { useFakeTime } from '../../support/fake-time.js';

const pass = useFakeTime();
const PAGE = 'https://site.test/footfall/';

function setUp() {
  const [retries, notices] = [createRetries({}), createNotices()];
  showConnection(retries, notices, { href: PAGE });
  function cut(address, seconds) {
    const end = Date.now() + seconds * 1000;
    void retries.keepTrying(async () => {
      if (Date.now() < end) throw new ConnectionError(address, 'cut');
    });
  }
  return { notices, cut, shown: () => notices.list.map(({ message }) => message) };
}

test('a cut is one line, which outlasts a change of level and goes on recovery', async () => {
  const { notices, cut, shown } = setUp();
  for (let i = 0; i < 200; i++) cut(`${PAGE}sounds/${i}.mp3`, 5);
  cut('https://other.test/hum.mp3', 5);
  await pass(3);
  notices.clear();
  expect(shown()).toEqual(['The connection failed, so some things are missing. Fetching them again…']);
  await pass(10);
  expect(shown()).toEqual([]);
});

test('one lost request says nothing, another host is named, and a dismissed line waits for the next cut', async () => {
  const { notices, cut, shown } = setUp();
  const added = [];
  notices.on('added', (notice) => added.push(notice));
  cut(PAGE, 0.1);
  await pass(5);
  cut('https://other.test/hum.mp3', 10);
  await pass(2);
  expect(shown()).toEqual([expect.stringContaining('connection to other.test failed')]);
  notices.list[0].dismiss();
  await pass(20);
  expect(added).toHaveLength(1);
  cut(PAGE, 10);
  await pass(2);
  expect(shown()).toHaveLength(1);
});

test('notices with an action are shown ahead of other warnings, the newest first', () => {
  const notices = createNotices();
  for (const name of ['a', 'Undo 1', 'b', 'Undo 2'])
    notices.warn(name, name.startsWith('Undo') ? { label: 'Undo', run() {} } : undefined);
  notices.error('error');
  expect(inShownOrder(notices.list).map(({ message }) => message)).toEqual([
    'error',
    'Undo 2',
    'Undo 1',
    'a',
    'b',
  ]);
});

test.each([
  ['levels/garden.json', [], ''],
  ['dropped:yard.glb', [], ''],
  ['mine/yard.json', ['b.test'], 'This level loads files from b.test.'],
  ['//a.test/yard.json', ['a.test'], 'This level comes from a.test.'],
  ['https://site.test@a.test/yard.json', [], 'This level comes from a.test.'],
  ['https://sitе.test/yard.json', [], 'This level comes from xn--sit-tdd.test.'],
  [
    'data:,{}',
    ['b.test'],
    'This level comes from the link that you opened. It also loads files from b.test.',
  ],
])('the source of %s is told', (level, hosts, text) => {
  expect(describeSource(level, hosts, PAGE)).toBe(text);
});
