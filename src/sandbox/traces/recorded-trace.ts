import { download } from '../ui/download.js';
import { secondsOf, type Trace } from './trace.js';

/** A finished recording, which is kept as long as the page. */
export interface RecordedTrace {
  readonly fileName: string;
  /** Its time of day, length and steps. */
  readonly summary: string;
  readonly saved: boolean;
  save(): void;
}

export function createRecordedTrace(trace: Trace, date: Date): RecordedTrace {
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString();
  const [day, time] = [local.slice(0, 10), local.slice(11, 19)];
  const recorded = {
    fileName: `head-trace-${day}-${time.replaceAll(':', '')}.json`,
    summary: `${time}, ${secondsOf(trace).toFixed(1)} s, ${trace.heard?.length ?? 0} heard`,
    saved: false,
    save(): void {
      download(new Blob([JSON.stringify(trace)], { type: 'application/json' }), recorded.fileName);
      recorded.saved = true;
    },
  };
  return recorded;
}
