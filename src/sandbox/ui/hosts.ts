/** The host that an address leads to, unless that is the page's own origin or no host at all. */
export function otherHost(address: string, page: string): string | undefined {
  if (!URL.canParse(address, page)) return undefined;
  const { protocol, origin, host } = new URL(address, page);
  // `host` spells foreign letters as punycode, so one name cannot pass for another.
  return protocol.startsWith('http') && origin !== new URL(page).origin ? host : undefined;
}

/** Says where a level and its files come from. Empty when all of it is the site's own, or the user's. */
export function describeSource(level: string, hosts: Iterable<string>, page: string): string {
  const home = otherHost(level, page);
  const others = new Intl.ListFormat('en').format([...new Set(hosts)].filter((host) => host !== home));
  const source = /^data:/i.test(level) ? 'the link that you opened' : home;
  if (!source) return others && `This level loads files from ${others}.`;
  return `This level comes from ${source}.${others && ` It also loads files from ${others}.`}`;
}
