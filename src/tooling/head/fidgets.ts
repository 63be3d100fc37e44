import { Vector3 } from 'three';
import { between, type Random } from '../../library/core/random.js';
import { dropOf, PIVOT_METRES } from './planted-pose.js';
import { smoothNoise, type TraceFile } from './trace-file.js';
import { ease, rowOf } from './walks.js';

const HZ = 90;
const SECONDS = 8;

/** How the neck is moved, and the gaze pitched, by one thing that people do over planted feet. */
function gesture(random: Random): (time: number, neck: Vector3) => number {
  const kind = random();
  const direction = new Vector3(1, 0, 0).applyAxisAngle(new Vector3(0, 1, 0), 7 * random());
  const [start, out, back] = [between(random, 0, 5), between(random, 0.3, 1.2), between(random, 0.3, 1.2)];
  const held = start + out + 2 * random() ** 2;
  const progressAt = (time: number): number => ease((time - start) / out) * (1 - ease((time - held) / back));
  const spine = random() < 0.5 ? PIVOT_METRES.hips : random() < 0.5 ? PIVOT_METRES.ankles : PIVOT_METRES.none;
  const reach = Math.min(
    between(random, 0.08, spine === PIVOT_METRES.hips ? 0.55 : 0.35),
    0.95 * Math.min(out, back),
  );
  const lean = (metres: number, neck: Vector3): number => {
    neck.addScaledVector(direction, metres).y -= dropOf(metres, spine);
    return (0.5 * direction.z * metres) / spine;
  };
  if (kind < 0.68) return (time, neck) => lean(reach * progressAt(time), neck);
  const depth = between(random, 0.05, 0.7) * Math.min(1, out, back);
  if (kind < 0.85)
    return (time, neck) => lean(0.5 * reach * progressAt(time), neck.setY(neck.y - depth * progressAt(time)));
  const hertz = between(random, 0.15, 0.5);
  return (time, neck) => lean(0.5 * reach * Math.sin(2 * Math.PI * hertz * time), neck);
}

/** Bouncing at the knees, as to music. Unlike a march, it does not sway once in two bounces. */
function bounce(random: Random): (time: number, neck: Vector3) => number {
  const hertz = between(random, 0.9, 3);
  const depth = between(random, 0.008, 0.05) * Math.min(1, 4 / hertz ** 2 + 0.2);
  const swayHertz =
    hertz * [1, 1, between(random, 0.1, 0.3), between(random, 0.75, 1.3)][Math.floor(4 * random())];
  const [sway, bow, phase] = [0.03 * random(), 0.03 * random(), 7 * random()];
  const swell = smoothNoise(random, 1.2);
  return (time, neck) => {
    const envelope = ease(0.7 + 1.2 * swell(time));
    const dip = Math.sin(2 * Math.PI * hertz * time);
    neck.addScaledVector(
      { x: sway * Math.sin(2 * Math.PI * swayHertz * time + phase), y: depth * dip, z: bow * dip },
      envelope,
    );
    return 3 * envelope * bow * dip;
  };
}

/** Bouncing, leaning, dodging, squatting, rocking and nodding, with no step. */
export function generateFidget(random: Random): TraceFile {
  const gestures = [gesture(random), gesture(random)].slice(random() < 0.5 ? 1 : 0);
  if (random() < 0.3) gestures.push(bounce(random));
  const [look, looking] = [smoothNoise(random, between(random, 0.8, 3)), 1.8 * random()];
  const nod = { radians: random() < 0.4 ? 0.4 * random() : 0, hertz: between(random, 0.3, 2.2) };
  const head = Array.from({ length: SECONDS * HZ }, (_, at) => {
    const neck = new Vector3(0, 1.55, 0);
    const pitch = gestures.reduce(
      (sum, move) => sum + move(at / HZ, neck),
      nod.radians * Math.sin((2 * Math.PI * nod.hertz * at) / HZ),
    );
    return rowOf(neck, looking * look(at / HZ), pitch, 0);
  });
  return { activity: 'planted', subject: 'generated', hz: HZ, head, steps: [] };
}
