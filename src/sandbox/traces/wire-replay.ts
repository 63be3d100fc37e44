import { Vector3 } from 'three';
import type { Emulator } from '../headset/emulate.js';
import type { Deps } from '../shell/context.js';
import { type DeviceDriver, driveDevice } from './device-driver.js';
import { poseAt } from './pose-at.js';
import { fetchTrace, readTrace } from './read-trace.js';
import { createReplayBar } from './replay-bar.js';
import { secondsOf, type Trace } from './trace.js';

/** Replays a file's bytes, or else downloads `url`. Rejects with a `FileError`, and leaves a replay running. */
export type Replay = (name: string, source: Uint8Array | string) => Promise<void>;

/** The first pose is held this long, while the picture and the sound start. */
const LEAD_SECONDS = 1;

/** Moves the emulated headset along a trace. The rest of the page sees only a headset that moves. */
export function createReplay(
  { session, places, player }: Deps<'session' | 'places' | 'player'>,
  emulator: Emulator,
): Replay {
  const bar = createReplayBar({ stop, repeat, close });
  let open: { name: string; trace: Trace } | undefined;
  let state: 'Replaying' | 'Stopped' | 'Ended' = 'Stopped';
  let driver: DeviceDriver | undefined;
  /** Where the feet stood when this trace first played in this level. */
  let start: Vector3 | undefined;
  let [seconds, lastMilliseconds, sounded] = [0, 0, 0];
  let stopHearing: (() => void) | undefined;
  let latest = 0;

  function show(): void {
    if (!open) return;
    const { name, trace } = open;
    const length = secondsOf(trace);
    const played = Math.min(length, Math.max(0, seconds));
    const known = [
      trace.steps?.length ? `, ${trace.steps.length} true` : '',
      trace.heard ? `, ${trace.heard.length} when recorded` : '',
    ].join('');
    const status =
      state === 'Replaying' && !session.presenting
        ? `Enter VR to replay its ${length.toFixed(1)} s.`
        : `${state}: ${played.toFixed(1)} of ${length.toFixed(1)} s. Steps: ${sounded} sounded${known}.`;
    bar.show(name, status, played / length, state === 'Replaying');
  }

  function release(): void {
    if (!driver) return;
    driver.release();
    stopHearing?.();
    driver = undefined;
    // The leap back to the emulator's own pose must not move the player.
    player.recentre();
  }

  function stop(): void {
    release();
    if (state === 'Replaying') state = 'Stopped';
    show();
  }

  function repeat(): void {
    release();
    [state, seconds, sounded] = ['Replaying', -LEAD_SECONDS, 0];
    show();
  }

  function close(): void {
    stop();
    open = undefined;
    bar.remove();
  }

  emulator.beforeFrame(() => {
    const walker = places.current?.walker;
    const milliseconds = performance.now();
    const elapsed = (milliseconds - lastMilliseconds) / 1000;
    lastMilliseconds = milliseconds;
    if (!open || !walker || state !== 'Replaying' || !session.presenting || session.paused) return;
    if (seconds >= secondsOf(open.trace)) {
      state = 'Ended';
      stop();
      return;
    }
    if (driver) seconds += elapsed;
    else {
      driver = driveDevice(emulator.device);
      stopHearing = walker.on('footstep', () => sounded++);
      if (start) player.teleport(start);
      start ??= new Vector3().copy(walker.position);
      // Whichever way the trace starts, that becomes the way forward.
      player.recentre();
    }
    driver.pose(poseAt(open.trace, seconds));
    show();
  });
  session.on('end', stop);
  // A hidden session has no frames, and its time is not the trace's.
  session.on('pause', () => {
    lastMilliseconds = performance.now();
  });
  places.on('enter', () => {
    start = undefined;
    if (driver) stop();
  });

  return async (name, source) => {
    const turn = ++latest;
    const trace = readTrace(typeof source === 'string' ? await fetchTrace(source, name) : source, name);
    if (turn !== latest) return;
    open = { name, trace };
    start = undefined;
    repeat();
  };
}
