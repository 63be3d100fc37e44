import * as z from 'zod/mini';
import { FileError, fetchBytes, PATIENCE_MS, readJson, retries } from '../../library/entries/internal.js';
import { SIDES, type Trace } from './trace.js';

/** About a quarter of an hour at 90 Hz. */
const MOST_MEGABYTES = 8;
const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;
const FARTHEST_METRES = 1000;
/** A head beyond these heights is in other units, or has another axis up. */
const HEIGHT_METRES = { least: -1, most: 5 };

const frames = (length: number, shape: string) =>
  z.array(
    z.array(z.number()).check(
      z.length(length, `expected ${length} numbers: ${shape}.`),
      z.refine(
        (frame) => frame.every((value) => Math.abs(value) <= FARTHEST_METRES),
        `is more than ${FARTHEST_METRES} m from the origin. Positions are in metres.`,
      ),
    ),
  );
const hand = z.optional(frames(3, 'x, y, z'));
const steps = z.optional(z.array(z.looseObject({ time: z.number(), foot: z.enum([...SIDES, 'both']) })));
const schema = z.looseObject({
  hz: z.number().check(z.gte(1), z.lte(1000)),
  head: frames(7, 'x, y, z, qx, qy, qz, qw').check(z.minLength(2, 'a trace needs at least two frames.')),
  hands: z.optional(z.object({ left: hand, right: hand })),
  steps,
  heard: steps,
});

const tooLarge = (name: string): FileError =>
  new FileError(name, `larger than ${MOST_MEGABYTES} MB, which is the limit for a head trace.`);

/** Reads a head trace, or throws a `FileError`. */
export function readTrace(bytes: Uint8Array, name: string): Trace {
  if (bytes.length > MOST_BYTES) throw tooLarge(name);
  const trace = readJson(bytes, name, schema);
  const refuse = (key: string, cause: string): never => {
    throw new FileError(name, cause, { key });
  };
  for (const [index, [, y, , ...turn]] of trace.head.entries()) {
    if (y < HEIGHT_METRES.least || y > HEIGHT_METRES.most)
      refuse(`head[${index}]`, `the eyes are at y = ${y}. Expected metres above a floor at y = 0.`);
    if (Math.abs(Math.hypot(...turn) - 1) > 0.1)
      refuse(`head[${index}]`, 'the last four numbers are not a quaternion of length 1.');
  }
  for (const side of SIDES) {
    const count = trace.hands?.[side]?.length;
    if (count && count !== trace.head.length)
      refuse(`hands.${side}`, `has ${count} frames, and the head has ${trace.head.length}.`);
  }
  return trace;
}

/** Downloads no more than a trace may hold. */
export function fetchTrace(url: string, name: string): Promise<Uint8Array> {
  const download = new AbortController();
  const onProgress = (loaded: number): void => {
    if (loaded > MOST_BYTES) download.abort(tooLarge(name));
  };
  return retries.keepTrying(() => fetchBytes(url, { signal: download.signal, onProgress }), {
    limitMs: PATIENCE_MS,
  });
}
