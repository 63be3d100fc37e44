import type { Deps } from '../shell/context.js';
import { byId, element } from '../ui/dom.js';
import type { Notice } from '../ui/notices.js';
import { watchPersistence } from './persistence.js';

const MAY_DISCARD = 'This browser may discard your saved work if you stay away. Export it to keep it.';
const describe = (problem: string): string =>
  `This browser's storage is ${problem}, so your latest work will not survive a reload. Export it to keep it.`;
const CHANNEL = 'footfall.work';

/** Keeps open tabs in step, and says when work is not safely stored. */
export function wireStorage(sandbox: Deps<'records' | 'notices'>): void {
  const { records, notices } = sandbox;
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = records.refresh;
  records.on('commit', () => channel.postMessage(undefined));
  // A tab that was frozen in the background may have missed messages.
  document.addEventListener('visibilitychange', () => document.hidden || records.refresh());

  let problem: Notice | undefined;
  records.on('warning', notices.warn);
  records.on('problem', () => {
    const message = records.problem && describe(records.problem);
    if (problem && problem.message === message && notices.list.includes(problem)) return;
    problem?.dismiss();
    if (message) problem = notices.status(message);
  });
  notePersistence(sandbox);
}

/** Says beside Export when the browser cannot keep the user's work, or has not promised to. */
function notePersistence({ records }: Deps<'records'>): void {
  const exporter = byId('export');
  const note = element('p', { id: 'storage-note', className: 'note', hidden: true });
  exporter.parentElement?.after(note);
  exporter.setAttribute('aria-describedby', note.id);
  let isAtRisk = false;

  function show(): void {
    const risk = isAtRisk ? MAY_DISCARD : '';
    // A hidden description is still read out.
    note.textContent = records.problem ? `Not saved: the storage is ${records.problem}.` : risk;
    note.hidden = !note.textContent;
  }

  records.on('problem', show);
  void watchPersistence(records, navigator.storage, (atRisk) => {
    isAtRisk = atRisk;
    show();
  });
}
