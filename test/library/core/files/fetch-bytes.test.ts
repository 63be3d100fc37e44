import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fetchBytes } from '../../../../src/library/core/files/fetch-bytes.js';

const routes = {
  '/data': (response) => response.end(Buffer.alloc(200_000, 7)),
  '/missing': (response) => response.writeHead(404).end(),
  '/secret': (response) => response.writeHead(403).end(),
  '/busy': (response) => response.writeHead(503).end(),
  '/limited': (response) => response.writeHead(429, { 'retry-after': '7' }).end(),
  '/page': (response) => response.end('\n<!doctype html>\n<title>Home</title>'),
  '/dropped': (response) => response.destroy(),
  '/cut': (response) =>
    response.writeHead(200, { 'content-length': 99 }).write('a', () => response.destroy()),
};
const server = createServer((request, response) => routes[request.url](response));
const at = (path) => `http://127.0.0.1:${server.address().port}${path}`;
beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)));
afterAll(() => void server.close());

test('delivers the bytes and reports progress', async () => {
  const reports = [];
  const bytes = await fetchBytes(at('/data'), { onProgress: (...report) => reports.push(report) });
  expect(Buffer.alloc(200_000, 7).equals(bytes)).toBe(true);
  expect(reports.at(-1)).toEqual([200_000, 200_000]);
});

test.each([
  ['/missing', 'not found (HTTP 404)'],
  ['/secret', 'the server refused it (HTTP 403)'],
  ['/page', 'not found: the server sent a web page'],
  ['/dropped', 'could not be fetched'],
  ['/cut', 'the download broke off'],
])('%s is explained', async (path, cause) => {
  await expect(fetchBytes(at(path))).rejects.toThrow(`${at(path)}: ${cause}`);
});

test('cancelling is not blamed on the file', async () => {
  await expect(fetchBytes(at('/data'), { signal: AbortSignal.abort() })).rejects.toHaveProperty(
    'name',
    'AbortError',
  );
});

test.each([
  ['/missing', 'FileError'],
  ['/secret', 'FileError'],
  ['/page', 'FileError'],
  ['/dropped', 'ConnectionError'],
  ['/cut', 'ConnectionError'],
  ['/busy', 'ConnectionError'],
  ['/limited', 'ConnectionError'],
])('%s is a %s', async (path, name) => {
  await expect(fetchBytes(at(path))).rejects.toHaveProperty('name', name);
});

test('the wait that a server asks for is passed on', async () => {
  await expect(fetchBytes(at('/limited'))).rejects.toHaveProperty('hints.retryAfterMs', 7000);
});

test('an address that can never be fetched is not worth another try', async () => {
  for (const address of ['blob:nodedata:gone', 'no address', at('/data').replace('//', '//me:word@')])
    await expect(fetchBytes(address)).rejects.toHaveProperty('name', 'FileError');
});
