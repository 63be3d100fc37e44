// Clips that play on the spot and carry no events, like those of most glTF files.
import { AnimationClip, NumberKeyframeTrack } from 'three';
import { ANKLE, SEGMENT } from './rig.js';

/** Metres a second, seconds a cycle, the share of it that a foot is down, and metres that it lifts. */
export const WALK = { speed: 1.4, seconds: 0.9, stance: 0.55, lift: 0.1 };
export const RUN = { speed: 4, seconds: 0.64, stance: 0.3, lift: 0.3 };

const KEYS = 40;
const TURN = 2 * Math.PI;

interface Pose {
  /** Metres above the floor. */
  hips: number;
  /** Radians. */
  lean: number;
  elbow: number;
  /** Left and right: metres ahead of the hips, and off the floor. */
  feet: { ahead: number; up: number }[];
}

/** The value of each track, with the legs bent to reach the feet. */
function solve({ hips, lean, elbow, feet }: Pose): Record<string, number> {
  const values: Record<string, number> = { 'Hips.position[y]': hips, 'Spine.rotation[x]': lean };
  for (const [i, side] of ['Left', 'Right'].entries()) {
    const { ahead, up } = feet[i];
    const drop = hips - ANKLE - up;
    const bend = Math.acos(Math.min(1, Math.hypot(ahead, drop) / (2 * SEGMENT)));
    const thigh = -Math.atan2(ahead, drop) - bend;
    const angles = {
      UpLeg: thigh,
      Leg: 2 * bend,
      Foot: -thigh - 2 * bend,
      Arm: ahead * 1.4,
      ForeArm: -elbow,
    };
    for (const [bone, angle] of Object.entries(angles)) values[`${side}${bone}.rotation[x]`] = angle;
  }
  return values;
}

function bake(name: string, seconds: number, poseAt: (phase: number) => Pose): AnimationClip {
  const phases = Array.from({ length: KEYS + 1 }, (_, i) => i / KEYS);
  const times = phases.map((phase) => phase * seconds);
  const keys = phases.map((phase) => solve(poseAt(phase)));
  const valuesOf = (path: string): number[] => keys.map((key) => key[path]);
  const tracks = Object.keys(keys[0]).map((path) => new NumberKeyframeTrack(path, times, valuesOf(path)));
  return new AnimationClip(name, seconds, tracks);
}

/** Each foot slides back at the gait's speed, and then swings forward. */
function stride({ speed, seconds, stance, lift }: typeof WALK, phase: number): Pose['feet'] {
  const reach = (speed * seconds * stance) / 2;
  return [phase % 1, (phase + 0.5) % 1].map((own) => {
    if (own < stance) return { ahead: reach * (1 - (2 * own) / stance), up: 0 };
    const swing = (Math.PI * (own - stance)) / (1 - stance);
    return { ahead: -reach * Math.cos(swing), up: lift * Math.sin(swing) };
  });
}

export const CLIPS = [
  bake('idle', 3, (phase) => ({
    hips: 0.95 + 0.004 * Math.sin(TURN * phase),
    lean: 0.02 * Math.sin(TURN * phase),
    elbow: 0.15,
    feet: [0, 0].map((ahead) => ({ ahead, up: 0 })),
  })),
  bake('walk', WALK.seconds, (phase) => ({
    hips: 0.91 - 0.028 * Math.cos(2 * TURN * phase),
    lean: 0.04,
    elbow: 0.35,
    feet: stride(WALK, phase),
  })),
  bake('run', RUN.seconds, (phase) => ({
    hips: 0.87 - 0.035 * Math.cos(2 * TURN * (phase - RUN.stance / 2)),
    lean: 0.2,
    elbow: 1.4,
    feet: stride(RUN, phase),
  })),
  // A pose for the air. The controller does the lifting.
  bake('jump', 1, (phase) => ({
    hips: 0.95,
    lean: 0.1,
    elbow: 1 + 0.2 * Math.sin(TURN * phase),
    feet: [0.2, -0.2].map((ahead) => ({ ahead, up: 0.2 })),
  })),
];
