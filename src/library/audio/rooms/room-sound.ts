// Imported on demand. It must borrow nothing: see tooling/plugins/apart-plugin.ts.
import type { Space } from '../../acoustics/bounce.js';
import type { Spaces } from '../../acoustics/spaces.js';
import { damp } from '../../core/math.js';
import type { Buses } from '../mixer/buses.js';
import { type Head, hearFrom } from '../mixer/head-space.js';
import type { Sends } from '../mixer/sends.js';
import { nearness, RANK, type Source } from '../mixer/sound.js';
import { tapOf } from './reflections.js';
import { createRoomNode, loadRoomNode, type RoomNode, TAILS } from './room-node.js';
import type { RoomMessage, TailSettings } from './room-processor.js';
import { createSurvey, TURN_MS } from './survey.js';
import { levelOf, tailOf } from './tail-settings.js';

/** The reverb of the places that nobody tagged. */
export interface RoomSound {
  /** Adds a source's sends, scaled by `gain`. */
  route(source: Source, gain: number, occlusion: number, placed: Sends, unplaced: Sends): void;
  /** Fades out what is ringing. */
  silence(): void;
  dispose(): void;
}

const OPEN: Space = { decay: [0, 0, 0], metres: 0, absorbed: 1, inside: 0 };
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
  spaces: Spaces,
  head: Head,
  buses: Pick<Buses, 'dry' | 'wet' | 'prepare'>,
): Promise<RoomSound> {
  let hasWorklet = true;
  const giveUp = (): void => {
    hasWorklet = false;
  };
  await loadRoomNode(buses.dry('master').context).catch(giveUp);
  if (!hasWorklet) await buses.prepare(['room', 'hall']);
  const survey = createSurvey(spaces, head.position);
  const nodes = new Map<string, RoomNode>();
  const tails = Array.from({ length: TAILS }, () => tailOf(OPEN));
  const usedAt = tails.map(() => 0);
  const known = new WeakMap<Source, { space: Space; x: number; z: number }>();
  const heard = { x: 0, y: 0, z: 0 };
  let [level, uses, told] = [Number.NaN, 0, ''];
  let message: RoomMessage = {};

  function tell(): void {
    message = { tails, taps: survey.reflections.map((reflection) => tapOf(reflection, head)) };
    const text = JSON.stringify(message);
    if (text !== told) for (const node of nodes.values()) node.tell(message);
    told = text;
  }

  function turn(): void {
    survey.turn();
    const { here } = survey;
    if (!here) return;
    level = Number.isNaN(level) ? levelOf(here) : damp(level, levelOf(here), LEVEL_RATE, TURN_MS / 1000);
    tails[0] = tailOf(here);
    tell();
  }

  function inputOf(bus: string, input: number): AudioNode {
    if (!hasWorklet) return buses.wet(bus, tails[input].decay[1] > HALL_SECONDS ? 'hall' : 'room');
    let node = nodes.get(bus);
    if (!node) {
      node = createRoomNode(buses.dry(bus), giveUp);
      node.tell(message);
      nodes.set(bus, node);
    }
    return node.inputs[input];
  }

  function spaceOf(source: Source): Space | undefined {
    const { position = head.position } = source;
    const before = known.get(source);
    if (before && Math.hypot(position.x - before.x, position.z - before.z) < MOVED_METRES)
      return before.space;
    const space = survey.spaceAt(position);
    if (space) known.set(source, { space, x: position.x, z: position.z });
    return space ?? before?.space;
  }

  /** The tail that is most like `wanted`, or else the one that has been left alone longest. */
  function takeTail(wanted: TailSettings): number {
    let best = tails.findIndex(({ decay }, at) => at > 0 && isAlike(decay[1], wanted.decay[1]));
    if (best < 0) best = usedAt.indexOf(Math.min(...usedAt.slice(1)), 1);
    usedAt[best] = ++uses;
    tails[best] = wanted;
    tell();
    return best;
  }

  const timer = setInterval(turn, TURN_MS);
  turn();
  if (hasWorklet) inputOf('steps', 0);
  return {
    route(source, gain, occlusion, placed, unplaced) {
      const { bus, position = head.position } = source;
      const near = nearness(source, head.position);
      const isInSight = occlusion < SAME_ROOM.occlusion;
      const isHere =
        source.rank === RANK.ownStep || (isInSight && hearFrom(head, position, heard) < SAME_ROOM.metres);
      const space = isHere ? undefined : spaceOf(source);
      if (space && !(isInSight && isAlike(space.decay[1], tails[0].decay[1]))) {
        if (levelOf(space) === 0) return;
        hearFrom(head, position, heard);
        const tail = takeTail({ ...tailOf(space), pan: DOOR.pan * heard.x, width: DOOR.width });
        placed.add(inputOf(bus, tail), gain * DOOR.gain * levelOf(space));
      } else if (isInSight) {
        if (level > 1e-3) unplaced.add(inputOf(bus, 0), gain * level * near ** EVENNESS);
        // These are the echoes of one's own place, so they suit only what is near it.
        if (hasWorklet && isHere && survey.reflections.length > 0)
          unplaced.add(inputOf(bus, TAILS), gain * near);
      }
    },
    silence() {
      for (const node of nodes.values()) node.tell({ command: 'silence' });
    },
    dispose() {
      clearInterval(timer);
      for (const node of nodes.values()) node.dispose();
    },
  };
}
