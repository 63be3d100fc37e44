// Generated clips for the rigs of rigs.ts, whose landings are known by construction. Make them before placing the rig.
import { AnimationClip, Quaternion, QuaternionKeyframeTrack, Vector3, VectorKeyframeTrack } from 'three';
import { BODY } from './rigs.js';

const KEYS = 48;
const UP = new Vector3(0, 1, 0);
const DOWN = new Vector3(0, -1, 0);
const PHASES = { left: 0.1, right: 0.6, frontLeft: 0.35, frontRight: 0.85 };
export const GAITS = {
  walk: { seconds: 1.1, speed: 1.2, duty: 0.6, lift: 0.12, sink: 0.1 },
  run: { seconds: 0.7, speed: 3.8, duty: 0.3, lift: 0.3, sink: 0.12 },
  sneak: { seconds: 1.4, speed: 0.7, duty: 0.65, lift: 0.1, sink: 0.33 },
};

/** Samples the offsets from rest of the hips and of each ankle, and the hips' turn, over a loop's phase, bending the knees to suit. */
export function bake({ hips, legs }, seconds, hipsAt, ankleAt, yawAt = (_phase) => 0) {
  const moved = [hips, ...legs.flatMap(({ bones }) => bones.slice(0, 3))];
  const rest = moved.map((bone) => [bone.position.clone(), bone.quaternion.clone()]);
  const values = moved.map(() => [[], []]);
  function put(bone, at, towards = undefined) {
    bone.parent.updateWorldMatrix(true, false);
    bone.position.copy(bone.parent.worldToLocal(at.clone()));
    bone.parent.getWorldQuaternion(bone.quaternion).invert();
    if (towards)
      bone.quaternion.multiply(
        new Quaternion().setFromUnitVectors(DOWN, towards.clone().sub(at).normalize()),
      );
  }
  const times = Array.from({ length: KEYS + 1 }, (_, key) => (key * seconds) / KEYS);
  for (const time of times) {
    const shift = hipsAt(time / seconds);
    put(hips, new Vector3(0, BODY.hip + 0.05, 0).add(shift));
    const yaw = yawAt(time / seconds);
    hips.quaternion.multiply(new Quaternion().setFromAxisAngle(UP, yaw));
    for (const { key, top, bones } of legs) {
      const hip = top.clone().applyAxisAngle(UP, yaw).add(shift);
      const ankle = top
        .clone()
        .setY(BODY.ankle)
        .add(ankleAt(time / seconds, key));
      const bend = Math.sqrt(Math.max(0, BODY.bone ** 2 - hip.distanceToSquared(ankle) / 4));
      const knee = ankle
        .clone()
        .sub(hip)
        .cross(new Vector3(1, 0, 0))
        .setLength(bend)
        .add(hip.clone().lerp(ankle, 0.5));
      put(bones[0], hip, knee);
      put(bones[1], knee, ankle);
      put(bones[2], ankle);
    }
    moved.forEach((bone, i) => {
      values[i][0].push(...bone.position.toArray());
      values[i][1].push(...bone.quaternion.toArray());
    });
  }
  const tracks = moved.flatMap((bone, i) => {
    bone.position.copy(rest[i][0]);
    bone.quaternion.copy(rest[i][1]);
    return [
      new VectorKeyframeTrack(`${bone.uuid}.position`, times, values[i][0]),
      new QuaternionKeyframeTrack(`${bone.uuid}.quaternion`, times, values[i][1]),
    ];
  });
  return new AnimationClip('', seconds, tracks);
}

/** A loop of one of `GAITS`, going `heading` radians to the left of straight ahead. The hips `twist` so far each way. */
export function createGaitClip(
  rig,
  gait = 'walk',
  { heading = 0, rootMotion = false, twist = 0, ...changes } = {},
) {
  const { seconds, speed, duty, lift, sink } = { ...GAITS[gait], ...changes };
  const stride = speed * seconds;
  const along = (metres, y) => new Vector3(Math.sin(heading) * metres, y, Math.cos(heading) * metres);
  const travel = (phase) => (rootMotion ? stride * phase : 0);
  const clip = bake(
    rig,
    seconds,
    (phase) => along(travel(phase), 0.02 * Math.sin(4 * Math.PI * phase) - sink),
    (phase, key) => {
      const own = (phase - PHASES[key] + 1) % 1;
      const swing = Math.max(0, (own - duty) / (1 - duty));
      const ahead = stride * (duty / 2 - own + swing * swing * (3 - 2 * swing));
      return along(travel(phase) + ahead, lift * Math.sin(Math.PI * swing));
    },
    (phase) => -twist * Math.cos(2 * Math.PI * (phase - PHASES.left)),
  );
  const contacts = Object.fromEntries(rig.legs.map(({ key }) => [key, [PHASES[key] * seconds]]));
  return { clip, seconds, speed, contacts };
}

/** A gait on the spot whose swing joins `keys`: [share of its time, share of its way, metres of lift]. */
export function createKeyedClip(rig, keys, { seconds, speed, duty, sink } = GAITS.walk) {
  const stance = speed * seconds * duty;
  function swingAt(share) {
    const next = keys.findIndex(([time]) => time > share);
    const [from, to] = [keys[next - 1], keys[next]];
    return [1, 2].map((i) => from[i] + ((to[i] - from[i]) * (share - from[0])) / (to[0] - from[0]));
  }
  const clip = bake(
    rig,
    seconds,
    () => new Vector3(0, -sink, 0),
    (phase, key) => {
      const own = (phase - PHASES[key] + 1) % 1;
      const [way, y] = own < duty ? [1 - own / duty, 0] : swingAt((own - duty) / (1 - duty));
      return new Vector3(0, y, stance * (way - 0.5));
    },
  );
  const contacts = Object.fromEntries(rig.legs.map(({ key }) => [key, [PHASES[key] * seconds]]));
  return { clip, seconds, speed, contacts };
}

/** Lifts each foot in turn, and turns by `radians` a loop. The feet land at 0.45 and 0.95 of it. */
export function createTurnClip(rig, radians, { seconds = 1.2, lift = 0.08 } = {}) {
  const ease = (t) => t * t * (3 - 2 * t);
  const clip = bake(
    rig,
    seconds,
    () => new Vector3(0, -0.03, 0),
    (phase, key) => {
      const swing = Math.min(1, Math.max(0, (phase - (key === 'left' ? 0.1 : 0.6)) / 0.35));
      const rest = new Vector3(key === 'left' ? BODY.side : -BODY.side, 0, 0);
      const turned = rest.clone().applyAxisAngle(UP, radians * ease(swing));
      return turned.sub(rest).setY(lift * Math.sin(Math.PI * swing));
    },
    (phase) => radians * phase,
  );
  return { clip, seconds, contacts: { left: [0.45 * seconds], right: [0.95 * seconds] } };
}

/** Sways over planted feet. */
export const createIdleClip = (rig) =>
  bake(
    rig,
    2,
    (phase) => new Vector3(0.06 * Math.sin(2 * Math.PI * phase), -0.03, 0),
    () => new Vector3(),
  );

/** Leaves the floor at 0.4 s and lands at 1 s. */
export function createJumpClip(rig) {
  const height = (phase) => Math.max(0, 4.9 * (1.5 * phase - 0.4) * (1 - 1.5 * phase));
  const lifted = (phase) => new Vector3(0, height(phase), 0);
  return bake(rig, 1.5, lifted, lifted);
}
