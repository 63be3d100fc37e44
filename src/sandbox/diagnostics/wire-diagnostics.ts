import {
  type CostMeter,
  createCostMeter,
  createFollowerRows,
  type FloorEditor,
  type Form,
  type FormRow,
  toggleRow,
} from '../../library/entries/internal.js';
import type { LoadedPlace } from '../places/places.js';
import { headingOf } from '../player/heading.js';
import type { Deps } from '../shell/context.js';
import { recordingForm } from '../traces/recording-form.js';
import { createRecording } from '../traces/wire-recording.js';
import { createDiagnosis, type Diagnosis, type Drawing } from './diagnosis.js';
import { createFrameMeter } from './frame-meter.js';
import { describeRoom } from './room-text.js';

const DRAWINGS: Record<Drawing, [label: string, hint: string]> = {
  footprints: ['Footprints', 'The latest steps, each in the colour of its surface.'],
  probes: ['Probes', 'The rays that carry the body, and the one that named each step.'],
  colliders: ['Colliders', 'Blue is fixed, orange moves, and green does not block.'],
  areas: ['Areas', 'Each in the colour of its surface. Rooms are lilac.'],
};
const READOUT_SECONDS = 0.1;

export interface Diagnostics {
  form: Form;
  /** Looks at a level, or at none. */
  enter(open?: { place: LoadedPlace; floors: FloorEditor }): void;
  /** Call it each frame while there is a level. The readouts are kept up only while they show. */
  update(seconds: number, isShown: boolean): void;
}

/** The editor's Diagnostics tab. A head trace goes on being recorded with the editor closed. */
export function wireDiagnostics(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'sources' | 'places' | 'player' | 'sound' | 'notices'>,
  onChange: () => void,
): Diagnostics {
  const { loop, stage, player, sound, notices } = sandbox;
  const recording = createRecording(sandbox);
  const traces = recordingForm(recording);
  const drawings = Object.keys(DRAWINGS) as Drawing[];
  const shown = { footprints: true, probes: false, colliders: false, areas: false };
  const readouts = { 'Left foot': '', 'Right foot': '', Room: '', Timing: '' };
  let current: { place: LoadedPlace; diagnosis: Diagnosis; costs: CostMeter; walkers: Form } | undefined;
  let stopHearing: (() => void) | undefined;
  let [meter, sinceReadout] = [createFrameMeter(), Infinity];

  function drawingRow(drawing: Drawing): FormRow {
    const [label, hint] = DRAWINGS[drawing];
    function set(isOn: boolean): void {
      shown[drawing] = isOn;
      current?.diagnosis.show(drawing, isOn);
    }
    return toggleRow(label, { get: () => shown[drawing], set }, hint);
  }

  return {
    form: () => [
      ...(Object.keys(readouts) as (keyof typeof readouts)[]).map((label) => ({
        label,
        read: () => readouts[label],
      })),
      { section: 'Head traces', rows: traces, open: recording.traces[0] },
      { section: 'Walkers', rows: () => current?.walkers() ?? [] },
      { section: 'Meshes that cost most', rows: () => current?.costs.rows() ?? [] },
      ...drawings.map(drawingRow),
    ],
    enter(open) {
      stopHearing?.();
      current?.diagnosis.dispose();
      current?.costs.dispose();
      current = stopHearing = undefined;
      if (!open) return;
      const { place } = open;
      const { engine, survey } = open.floors.model;
      const yaw = (): number => headingOf(player.head.quaternion);
      const diagnosis = createDiagnosis(place.world, place.walker, { yaw, onChange, onError: notices.error });
      for (const drawing of drawings) diagnosis.show(drawing, shown[drawing]);
      stage.scene.add(diagnosis.object);
      current = {
        place,
        diagnosis,
        costs: createCostMeter(engine, survey),
        walkers: createFollowerRows(engine),
      };
      [meter, sinceReadout] = [createFrameMeter(), Infinity];
    },
    update(seconds, isShown) {
      if (!current) return;
      const { place, diagnosis } = current;
      // The mixer may arrive after the editor has opened.
      stopHearing ??= sound.audio?.on('step', ({ step, clip }) => diagnosis.heard(step, clip));
      diagnosis.update();
      meter.count(performance.now());
      sinceReadout += seconds;
      if (!isShown || sinceReadout < READOUT_SECONDS) return;
      sinceReadout = 0;
      readouts['Left foot'] = diagnosis.describe('left');
      readouts['Right foot'] = diagnosis.describe('right');
      readouts.Room = describeRoom(place.world.acoustics, player.head.position);
      readouts.Timing = `${Math.round(loop.tickRate)} Hz ticks, frame ${meter.text}`;
    },
  };
}
