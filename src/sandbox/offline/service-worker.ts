// The entry of `sw.js`. It must share no module with the page, or it could not be a classic script.
import { type Deployment, START_PAGE, versionOf } from './deployment.js';
import { precache } from './precache.js';
import { createVersions } from './versions.js';

// TypeScript's worker library cannot be loaded beside the DOM's.
interface WorkerEvent {
  waitUntil(work: Promise<unknown>): void;
}
interface FetchEvent extends WorkerEvent {
  request: Request;
  clientId: string;
  resultingClientId: string;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    get(id: string): Promise<unknown>;
    matchAll(): Promise<{ id: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(name: 'fetch', listener: (event: FetchEvent) => void): void;
  addEventListener(name: 'install' | 'activate' | 'message', listener: (event: WorkerEvent) => void): void;
};
/** Written ahead of this script by `tooling/plugins/offline-plugin.ts`. */
declare const DEPLOYMENT: Deployment;

/** How long a host gets to answer for the start page, before the stored one is shown. */
const TIMEOUT_MS = 3000;
/** Files here have their content's hash in their name, so any stored copy is the right one. */
const HASHED_FOLDER = 'assets';
/** Options of any kind reset a request's referrer policy, and the host may redirect to another. */
const FRESH: RequestInit = { cache: 'no-cache', referrerPolicy: 'same-origin' };

const { registration, clients } = self;
const { scope } = registration;
const { version, files } = DEPLOYMENT;
const versions = createVersions(caches, scope);
const folderOf = (path: string): string => path.split('/')[0];
const ownFolders = new Set(Object.keys(files).map(folderOf));

async function install(): Promise<void> {
  const cache = await versions.open(version);
  await precache(DEPLOYMENT, { scope, cache, copiesOf: versions.copiesOf, fetch });
  // Open pages are pinned to their version, so there is no need to wait for them to close.
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  await clients.claim();
  // The pages of a first visit were loaded before there was a worker to pin them.
  for (const { id } of await clients.matchAll()) {
    if ((await versions.pinOf(id)) === undefined) await versions.pin(id, version);
  }
}

async function sweep(): Promise<void> {
  // The cache of a newer worker would look unused.
  if (registration.installing || registration.waiting) return;
  await versions.sweep(version, (id) => clients.get(id));
}

/** The host's start page if it answers, so that a new deployment shows at once. Else the stored one. */
async function openPage({ request, resultingClientId }: FetchEvent): Promise<Response> {
  const asked = fetch(request, FRESH).then(async (response) => {
    // A page that stalls half-way has not answered.
    await response.clone().arrayBuffer();
    return response;
  });
  const answer = await Promise.race([
    asked.catch(() => undefined),
    new Promise<undefined>((resolve) => setTimeout(resolve, TIMEOUT_MS)),
  ]);
  const page =
    answer && answer.status < 500
      ? answer
      : ((await versions.find(version, scope + START_PAGE)) ?? (await asked));
  // A full disk must not keep the page from opening.
  await versions.pin(resultingClientId, versionOf(await page.clone().text())).catch(() => {});
  return page;
}

async function readFile({ request, clientId }: FetchEvent, path: string): Promise<Response> {
  const url = scope + path;
  if (folderOf(path) === HASHED_FOLDER) return (await versions.copiesOf(url))[0] ?? fetch(request);
  const stored = await versions.find((await versions.pinOf(clientId)) ?? version, url);
  // The HTTP cache may hold another version's file under this name.
  return stored ?? fetch(request, FRESH);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
// Each page sends one once it has this worker, by when the page that it replaced is gone.
self.addEventListener('message', (event) => event.waitUntil(sweep()));
self.addEventListener('fetch', (event) => {
  const { method, mode, url } = event.request;
  if (method !== 'GET' || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/[?#].*/, '') || START_PAGE;
  if (mode === 'navigate') {
    if (path === START_PAGE) event.respondWith(openPage(event));
  } else if (ownFolders.has(folderOf(path))) event.respondWith(readFile(event, path));
});
