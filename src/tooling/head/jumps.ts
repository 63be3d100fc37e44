import { Vector3 } from 'three';
import { between, type Random } from '../../library/core/random.js';
import type { TraceFile } from './trace-file.js';
import { ease, rowOf } from './walks.js';

const HZ = 90;
const GRAVITY = 9.81;
/** The feet touch, toes first, with the head this far above its standing height. */
const TIPTOE_METRES = 0.04;

/** A few jumps or hops from a standstill. Each is a crouch, a push, a free flight, and a landing on a spring. */
export function generateJumps(random: Random): TraceFile {
  const speed = between(random, 0.9, 2.4);
  const isBouncing = speed < 1.6 && random() < 0.5;
  const crouch = isBouncing ? between(random, 0.08, 0.16) : speed * between(random, 0.08, 0.2);
  const forward = random() < 0.4 ? speed * between(random, -0.3, 0.9) : 0;
  const lean = between(random, 0, 0.6) + 0.3 * Math.max(0, forward);
  const head: number[][] = [];
  const steps: TraceFile['steps'] = [];
  let z = 0;
  function move(seconds: number, heightAt: (t: number) => number, pace = (_t: number): number => 0): void {
    for (let frames = Math.round(seconds * HZ), at = 0; at < frames; at++) {
      const height = heightAt(at / frames);
      z -= (forward * pace(at / frames)) / HZ;
      head.push(
        rowOf(
          new Vector3(0, 1.55 + height, z + lean * Math.min(0, height)),
          0,
          lean * Math.min(0, height),
          0,
        ),
      );
    }
  }
  const depth = crouch + TIPTOE_METRES;
  const push = (Math.PI / 2) * (depth / speed);
  const flight = (2 * speed) / GRAVITY;
  move(1, () => 0);
  for (let jump = 0, count = isBouncing ? 5 : 2; jump < count; jump++) {
    if (jump === 0 || !isBouncing) move(between(random, 0.3, 0.7), (t) => -crouch * ease(t));
    move(push, (t) => TIPTOE_METRES - depth * Math.cos((Math.PI / 2) * t), ease);
    move(
      flight,
      (t) => TIPTOE_METRES + speed * flight * t * (1 - t),
      () => 1,
    );
    steps.push({ time: head.length / HZ, foot: 'both' });
    move(
      push,
      (t) => TIPTOE_METRES - depth * Math.sin((Math.PI / 2) * t),
      (t) => 1 - ease(t),
    );
    if (isBouncing && jump < count - 1) continue;
    move(between(random, 0.3, 0.8), (t) => -crouch * (1 - ease(t)));
    move(0.8 * random(), () => 0);
  }
  return { activity: 'jump', subject: 'generated', hz: HZ, head, steps };
}
