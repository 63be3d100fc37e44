import { EYE_METRES } from '../headset/room-scale/eye-height.js';
import { trackedHand } from '../input/xr/tracked-hand.js';
import { ORDER } from '../loop/order.js';
import type { Deps } from '../shell/context.js';
import { createRecordedTrace, type RecordedTrace } from './recorded-trace.js';
import { createRecorder, LONGEST_SECONDS, type Recorder } from './recorder.js';
import type { TraceRecording } from './recording-form.js';
import { SIDES } from './trace.js';

/** Records the headset on request. A recording goes on with the panel and the editor closed. */
export function createRecording(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'sources' | 'places' | 'notices'>,
): TraceRecording {
  const { loop, session, stage, sources, places, notices } = sandbox;
  let traces: readonly RecordedTrace[] = [];
  /** The traces that the flat page has yet to offer. */
  const fresh: RecordedTrace[] = [];
  let recorder: Recorder | undefined;
  let stops: (() => void)[] = [];
  /** Metres from the reference space's origin down to the floor. */
  let lift: number | undefined;

  function sample(): void {
    const { xr } = stage.renderer;
    const [space, frame] = [xr.getReferenceSpace(), xr.getFrame()];
    const viewer = session.presenting && space && frame?.getViewerPose(space);
    if (!recorder || !viewer) return;
    const { position: at, orientation: turn } = viewer.transform;
    const isFloorless = session.referenceSpaceType === 'local' || session.referenceSpaceType === 'viewer';
    lift ??= isFloorless ? EYE_METRES - at.y : 0;
    const up = lift;
    const [left, right] = SIDES.map((side) => {
      const grip = trackedHand(sources.list, side)?.grip.position;
      return grip && [grip.x, grip.y + up, grip.z];
    });
    // A pose is for the moment of display, which is steadier than the moment of this call.
    const milliseconds = frame.predictedDisplayTime || performance.now();
    recorder.add(milliseconds / 1000, [at.x, at.y + up, at.z, turn.x, turn.y, turn.z, turn.w], {
      left,
      right,
    });
    if (recorder.full) stop();
  }

  function start(): void {
    if (recorder || !session.presenting) return;
    recorder = createRecorder();
    lift = undefined;
    stops = [
      loop.add({ name: 'head recorder', priority: ORDER.rig, pause: 'always', begin: sample }),
      places.on('footstep', ({ step, own }) => {
        if (own) recorder?.addStep(step.kind === 'land' ? 'both' : step.foot);
      }),
      // After either, the poses would not join up with those before.
      session.on('hidden', stop),
      session.on('recentre', stop),
    ];
  }

  function stop(): void {
    if (!recorder) return;
    const trace = recorder.finish();
    for (const each of stops) each();
    recorder = undefined;
    if (trace) {
      traces = [createRecordedTrace(trace, new Date()), ...traces];
      fresh.push(traces[0]);
    }
    for (const source of sources.list) source.pulse(0.8, 0.3);
  }

  session.on('end', () => {
    stop();
    // Saved ones too: a browser may hold back a download that was asked for in VR.
    for (const { fileName, save } of fresh.splice(0))
      notices.warn(`You recorded ${fileName}.`, { label: 'Save', run: save });
  });
  window.addEventListener('beforeunload', (event) => {
    if (recorder || traces.some(({ saved }) => !saved)) event.preventDefault();
  });

  return {
    start,
    stop,
    get traces() {
      return traces;
    },
    get progress() {
      return recorder && `${Math.floor(recorder.seconds)} of ${LONGEST_SECONDS} s`;
    },
  };
}
