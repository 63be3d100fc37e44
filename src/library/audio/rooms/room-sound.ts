// Imported on demand, by mixer/guessed-rooms.ts.

import type { RoomEstimateCache } from '../../acoustics/estimate-cache.js';
import type { RoomProperties } from '../../acoustics/room-estimate.js';
import { damp } from '../../core/math.js';
import type { Buses } from '../mixer/buses.js';
import { type ListenerPose, toHeadSpace } from '../mixer/head-space.js';
import type { Sends } from '../mixer/sends.js';
import { distanceGain, RANK, type Source } from '../mixer/sound.js';
import { tapOf } from './reflections.js';
import { createRoomEstimator, UPDATE_MS } from './room-estimator.js';
import { createRoomNode, loadRoomNode, type RoomNode, TAILS } from './room-node.js';
import type { RoomMessage, TailSettings } from './room-processor.js';
import { levelOf, tailOf } from './tail-settings.js';

/** The reverb of the places that nobody tagged. */
export interface RoomSound {
  /** Adds a source's sends, scaled by `gain`. */
  route(source: Source, gain: number, occlusion: number, panned: Sends, unpanned: Sends): void;
  /** Fades out what is ringing. */
  silence(): void;
  dispose(): void;
}

const OPEN: RoomProperties = { decay: [0, 0, 0], meanFreePath: 0, absorption: 1, enclosure: 0 };
/** Rooms whose decays are within this factor share a tail. */
const ALIKE = 1.35;
/** A sound that is less hidden than `occlusion` is in sight, and within `metres` it is in the listener's room. */
const SAME_ROOM = { occlusion: 0.3, metres: 3 };
/** A room is nearly as loud all over: its level goes as this power of the direct sound's. */
const EVENNESS = 0.4;
/** Another room is heard through its door, from one side. */
const DOOR = { gain: 1.6, pan: 0.7, width: 0.4 };
/** Per second. */
const LEVEL_RATE = 5;
/** A sound's room is looked up again when it has moved this far. */
const MOVED_METRES = 1;
/** Without a worklet, a tail longer than this is a `hall`, and a shorter one a `room`. */
const HALL_SECONDS = 1;

const isAlike = (a: number, b: number): boolean => Math.max(a / b, b / a) < ALIKE;

export async function openRoomSound(
  estimates: RoomEstimateCache,
  head: ListenerPose,
  buses: Pick<Buses, 'dry' | 'wet' | 'prepare'>,
): Promise<RoomSound> {
  let hasWorklet = true;
  const giveUp = (): void => {
    hasWorklet = false;
  };
  await loadRoomNode(buses.dry('master').context).catch(giveUp);
  if (!hasWorklet) await buses.prepare(['room', 'hall']);
  const estimator = createRoomEstimator(estimates, head.position);
  const nodes = new Map<string, RoomNode>();
  const tails = Array.from({ length: TAILS }, () => tailOf(OPEN));
  const usedAt = tails.map(() => 0);
  const known = new WeakMap<Source, { space: RoomProperties; x: number; z: number }>();
  const heard = { x: 0, y: 0, z: 0 };
  let [level, uses, posted] = [Number.NaN, 0, ''];
  let message: RoomMessage = {};

  function postSettings(): void {
    message = { tails, taps: estimator.reflections.map((reflection) => tapOf(reflection, head)) };
    const text = JSON.stringify(message);
    if (text !== posted) for (const node of nodes.values()) node.post(message);
    posted = text;
  }

  function update(): void {
    estimator.update();
    const { here } = estimator;
    if (!here) return;
    level = Number.isNaN(level) ? levelOf(here) : damp(level, levelOf(here), LEVEL_RATE, UPDATE_MS / 1000);
    tails[0] = tailOf(here);
    postSettings();
  }

  function inputOf(bus: string, input: number): AudioNode {
    if (!hasWorklet) return buses.wet(bus, tails[input].decay[1] > HALL_SECONDS ? 'hall' : 'room');
    let node = nodes.get(bus);
    if (!node) {
      node = createRoomNode(buses.dry(bus), giveUp);
      node.post(message);
      nodes.set(bus, node);
    }
    return node.inputs[input];
  }

  function spaceOf(source: Source): RoomProperties | undefined {
    const { position = head.position } = source;
    const before = known.get(source);
    if (before && Math.hypot(position.x - before.x, position.z - before.z) < MOVED_METRES)
      return before.space;
    const space = estimator.spaceAt(position);
    if (space) known.set(source, { space, x: position.x, z: position.z });
    return space ?? before?.space;
  }

  /** The tail that is most like `wanted`, or else the one that has been left alone longest. */
  function assignTail(wanted: TailSettings): number {
    let best = tails.findIndex(({ decay }, at) => at > 0 && isAlike(decay[1], wanted.decay[1]));
    if (best < 0) best = usedAt.indexOf(Math.min(...usedAt.slice(1)), 1);
    usedAt[best] = ++uses;
    tails[best] = wanted;
    postSettings();
    return best;
  }

  const timer = setInterval(update, UPDATE_MS);
  update();
  if (hasWorklet) inputOf('steps', 0);
  return {
    route(source, gain, occlusion, panned, unpanned) {
      const { bus, position = head.position } = source;
      const attenuation = distanceGain(source, head.position);
      const isInSight = occlusion < SAME_ROOM.occlusion;
      const isHere =
        source.rank === RANK.ownStep || (isInSight && toHeadSpace(head, position, heard) < SAME_ROOM.metres);
      const space = isHere ? undefined : spaceOf(source);
      if (space && !(isInSight && isAlike(space.decay[1], tails[0].decay[1]))) {
        if (levelOf(space) === 0) return;
        toHeadSpace(head, position, heard);
        const tail = assignTail({ ...tailOf(space), pan: DOOR.pan * heard.x, width: DOOR.width });
        panned.add(inputOf(bus, tail), gain * DOOR.gain * levelOf(space));
      } else if (isInSight) {
        if (level > 1e-3) unpanned.add(inputOf(bus, 0), gain * level * attenuation ** EVENNESS);
        // These are the echoes of one's own place, so they suit only what is near it.
        if (hasWorklet && isHere && estimator.reflections.length > 0)
          unpanned.add(inputOf(bus, TAILS), gain * attenuation);
      }
    },
    silence() {
      for (const node of nodes.values()) node.post({ command: 'silence' });
    },
    dispose() {
      clearInterval(timer);
      for (const node of nodes.values()) node.dispose();
    },
  };
}
