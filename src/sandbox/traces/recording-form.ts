import type { Form } from '../../library/entries/internal.js';
import type { RecordedTrace } from './recorded-trace.js';

export interface TraceRecording {
  /** The newest first. */
  readonly traces: readonly RecordedTrace[];
  /** How far the running recording has come, if there is one. */
  readonly progress: string | undefined;
  start(): void;
  stop(): void;
}

export function recordingForm(recording: TraceRecording): Form {
  function describe(): string {
    const [newest] = recording.traces;
    if (!newest) return 'Nothing recorded yet';
    return newest.saved ? "Sent to the browser's downloads" : 'Stopped, and not saved yet';
  }
  return () => [
    { text: 'Record in VR, on the panel’s Edit page.', tone: 'dim', only: 'screen' },
    recording.progress
      ? {
          text: 'You can close the panel and move about.',
          button: 'Stop',
          run: recording.stop,
          only: 'headset',
        }
      : {
          text: 'Records your head and hands for up to a minute.',
          button: 'Record',
          run: recording.start,
          only: 'headset',
        },
    { label: 'Recording', read: () => recording.progress ?? describe(), only: 'headset' },
    ...recording.traces.map(({ summary, save }) => ({ text: summary, button: 'Save', run: save })),
  ];
}
