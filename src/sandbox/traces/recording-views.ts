import type { PanelRow } from '../panel/pages.js';
import { button, element } from '../ui/dom.js';
import type { RecordedTrace } from './recorded-trace.js';

export interface TraceRecording {
  /** The newest first. */
  readonly traces: readonly RecordedTrace[];
  /** How far the running recording has come, if there is one. */
  readonly progress: string | undefined;
  start(): void;
  stop(): void;
}

/** The inspector's Head trace view on the panel in VR. */
export function recordingRows(recording: TraceRecording): PanelRow[] {
  const { traces, start, stop } = recording;
  const idle = (): string => {
    if (traces.length === 0) return 'Nothing recorded yet';
    return traces[0].saved ? "Sent to the browser's downloads" : 'Stopped, and not saved yet';
  };
  return [
    recording.progress
      ? { text: 'You can close the panel and move about.', button: 'Stop', run: stop }
      : { text: 'Records your head and hands for up to a minute.', button: 'Record', run: start },
    { label: 'Recording', read: () => recording.progress ?? idle() },
    ...traces.map(({ summary, save }) => ({ text: summary, button: 'Save', run: save })),
  ];
}

/** The recordings in the inspector on the flat screen. */
export function recordingsView(recording: TraceRecording): { node: HTMLElement; update(): void } {
  const list = element('div');
  const note = element('p', { className: 'note' }, "Record in VR, on the panel's Inspector page.");
  const node = element('details', {}, element('summary', {}, 'Head traces'), note, list);
  let shown: readonly RecordedTrace[] = recording.traces;
  return {
    node,
    update() {
      if (shown === recording.traces) return;
      shown = recording.traces;
      node.open = true;
      list.replaceChildren(
        ...shown.map(({ summary, fileName, save }) =>
          element(
            'p',
            { className: 'line' },
            button('Save', save, { ariaLabel: `Save ${fileName}` }),
            summary,
          ),
        ),
      );
    },
  };
}
