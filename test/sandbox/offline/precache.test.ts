import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { stampVersion } from '../../../src/sandbox/offline/deployment.js';
import { precache } from '../../../src/sandbox/offline/precache.js';

/** Fills `path`, built as "new", from a stored copy, the HTTP cache and the host, which hold `texts`. */
async function fillFrom([copy, cached, hosted], path = 'a.json') {
  const asked = [];
  let kept: Response;
  await precache(
    { version: 'v2', files: { [path]: createHash('sha256').update('new').digest('base64') } },
    {
      scope: 'http://127.0.0.1/site/',
      cache: {
        async put(_url, response) {
          kept = response;
        },
      },
      copiesOf: async () => [new Response(copy)],
      async fetch(_url, { cache }) {
        asked.push(cache);
        return new Response(cache === 'reload' ? hosted : cached);
      },
    },
  );
  return { asked, text: await kept.text() };
}

test.each([
  [['new', 'new', 'new'], []],
  [['old', 'new', 'new'], ['force-cache']],
  [
    ['old', 'old', 'new'],
    ['force-cache', 'reload'],
  ],
])('a file comes from the first of %j that is right', async (texts, asked) => {
  expect(await fillFrom(texts)).toEqual({ asked, text: 'new' });
});

test('a half-uploaded deployment is refused, by the name of the file', async () => {
  await expect(fillFrom(['old', 'old', 'old'])).rejects.toThrow('site/a.json: missing, or not the file');
});

test('a start page goes by its stamp, whatever the host has added', async () => {
  const [old, fresh] = ['v1', 'v2'].map(
    (version) => `${stampVersion('<head></head>', version)}<p>Hosted</p>`,
  );
  expect((await fillFrom([old, old, fresh], 'index.html')).text).toBe(fresh);
});
