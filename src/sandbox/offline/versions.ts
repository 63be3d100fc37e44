/** The stored versions of one site, and which of them each open page runs. */
export interface Versions {
  open(version: string): Promise<Cache>;
  find(version: string, url: string): Promise<Response | undefined>;
  copiesOf(url: string): Promise<Response[]>;
  pin(pageId: string, version: string): Promise<void>;
  pinOf(pageId: string): Promise<string | undefined>;
  /** Deletes every version but `current` and those of the pages that are still open. */
  sweep(current: string, isOpen: (pageId: string) => Promise<unknown>): Promise<void>;
}

/** Caches belong to the whole origin, so each name holds the site's address, which never has a space. */
export function createVersions(caches: CacheStorage, scope: string): Versions {
  const prefix = `footfall ${scope} build `;
  // The browser stops an idle worker, so pins cannot live in memory.
  const pinCache = `footfall ${scope} pages`;
  const pinUrl = (pageId: string): string => `${scope}?${pageId}`;

  const find = (version: string, url: string): Promise<Response | undefined> =>
    caches.match(url, { cacheName: prefix + version });

  async function stored(): Promise<string[]> {
    const names = await caches.keys();
    return names.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  }

  async function pinOf(pageId: string): Promise<string | undefined> {
    return (await caches.match(pinUrl(pageId), { cacheName: pinCache }))?.text();
  }

  return {
    open: (version) => caches.open(prefix + version),
    find,
    async copiesOf(url) {
      const copies = await Promise.all((await stored()).map((version) => find(version, url)));
      return copies.filter((copy) => copy !== undefined);
    },
    async pin(pageId, version) {
      await (await caches.open(pinCache)).put(pinUrl(pageId), new Response(version));
    },
    pinOf,
    async sweep(current, isOpen) {
      const unused = new Set<string | undefined>(await stored());
      unused.delete(current);
      const pins = await caches.open(pinCache);
      for (const { url } of await pins.keys()) {
        const pageId = new URL(url).search.slice(1);
        if (await isOpen(pageId)) unused.delete(await pinOf(pageId));
        else await pins.delete(url);
      }
      for (const version of unused) await caches.delete(prefix + version);
    },
  };
}
