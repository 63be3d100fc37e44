import type { Retries } from '../../library/entries/internal.js';
import { otherHost } from './hosts.js';
import type { Notice, Notices } from './notices.js';

/** A file that arrives at its second try is not worth a word. */
export const GRACE_MS = 1000;
const MOST_HOSTS = 2;

/** Shows one line for as long as any download is being tried again. Once dismissed, it stays away until the next cut. */
export function showConnection(
  retries: Pick<Retries, 'on' | 'failures'>,
  notices: Pick<Notices, 'status' | 'list'>,
  page: Pick<Location, 'href'>,
): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let notice: Notice | undefined;

  function describe(): string {
    const hosts = new Set(retries.failures.map(({ fileName = '' }) => otherHost(fileName, page.href)));
    // Once the site itself is out of reach, the other hosts are not to blame.
    const named = hosts.has(undefined) || hosts.size > MOST_HOSTS ? '' : ` to ${[...hosts].join(' or ')}`;
    return `The connection${named} failed, so some things are missing. Fetching them again…`;
  }

  function show(): void {
    const message = describe();
    if (message === notice?.message) return;
    notice?.dismiss();
    notice = notices.status(message);
  }

  retries.on('change', () => {
    if (retries.failures.length === 0) {
      clearTimeout(timer);
      notice?.dismiss();
      timer = notice = undefined;
    } else if (notice && notices.list.includes(notice)) show();
    else timer ??= setTimeout(show, GRACE_MS);
  });
}
