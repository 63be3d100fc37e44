import type { Vec3 } from '../../core/math.js';
import { copyVector, type ListenerPose, toHeadSpace } from './head-space.js';
import type { ListenerOrientation } from './listener-orientation.js';
import { FULL_LEVEL_METRES, type Source } from './sound.js';

/**
 * The cosine of 12 degrees. An HRTF panner glides from the direction it last played, for longer than
 * a heel strike lasts, so it is reused only for a sound this close to that direction.
 */
export const SAME_DIRECTION = 0.978;
/** A playing sound is aimed again when it is off by 1.5 degrees (as a cosine), or by this fraction of its distance. */
const ON_TARGET = { direction: 0.99966, distance: 0.02 };
/**
 * Panners work at this scale, at which it does not matter where the app has put the context's listener.
 * Following its position would not do: that glides on the audio thread, by metres between two frames.
 */
const UNITS_PER_METRE = 1e8;
/** Inaudible, and at that scale still within a float. */
const FURTHEST_METRES = 1e6;
const PANNER: PannerOptions = {
  panningModel: 'HRTF',
  refDistance: FULL_LEVEL_METRES * UNITS_PER_METRE,
  maxDistance: FURTHEST_METRES * UNITS_PER_METRE,
};

/** The part of a voice that puts it somewhere: an HRTF panner, a stereo panner or a plain wire. */
export interface Spatializer {
  /** The cosine of the turn from where the panner points to `direction`. An unused one just suits any. */
  alignment(direction: Vec3): number;
  /** Wires up for a new source. */
  place(source: Source): void;
  /** Points at `position` again, after it, the head or the context's listener has moved. */
  aim(position: Vec3): void;
  dispose(): void;
}

export function createSpatializer(
  input: AudioNode,
  output: AudioNode,
  head: ListenerPose,
  listenerOrientation: ListenerOrientation,
): Spatializer {
  const { context } = input;
  const heard = { x: 0, y: 0, z: -1 };
  const wanted = { x: 0, y: 0, z: -1 };
  const createPanner = (): PannerNode => new PannerNode(context, PANNER);
  // Made up front: the first panner starts the browser loading its HRTF tables, and places nothing until then.
  let panner = createPanner();
  // Left unwired until its first sound: fed even zeros, it would settle straight ahead and glide from there.
  let through: AudioNode | undefined;
  let isUsed = false;
  let heardMetres = 0;
  let turns = 0;

  function unwire(): void {
    if (through) input.disconnect(through);
    if (through !== output) through?.disconnect();
    through = undefined;
  }

  function wire(node: AudioNode): void {
    if (node === through) return;
    unwire();
    through = node;
    input.connect(node);
    if (node !== output) node.connect(output);
  }

  function alignment({ x, y, z }: Vec3): number {
    return isUsed ? x * heard.x + y * heard.y + z * heard.z : SAME_DIRECTION;
  }

  function point(metres: number): void {
    const isAsFar = Math.abs(metres - heardMetres) <= metres * ON_TARGET.distance;
    if (isAsFar && turns === listenerOrientation.turns && alignment(wanted) >= ON_TARGET.direction) return;
    isUsed = true;
    heardMetres = metres;
    turns = listenerOrientation.turns;
    copyVector(wanted, heard);
    listenerOrientation.setPannerPosition(panner, heard, Math.min(metres, FURTHEST_METRES) * UNITS_PER_METRE);
  }

  return {
    alignment,
    place({ position, pan }) {
      if (!position) return wire(pan === undefined ? output : new StereoPannerNode(context, { pan }));
      const metres = toHeadSpace(head, position, wanted);
      if (alignment(wanted) < SAME_DIRECTION) panner = createPanner();
      point(metres);
      wire(panner);
    },
    aim: (position) => point(toHeadSpace(head, position, wanted)),
    dispose: unwire,
  };
}
