// An ordinary controller for flat ground. It knows nothing of Footfall.
import { AnimationMixer, MathUtils, type Object3D } from 'three';
import { readKeys } from '../shared/page.js';
import { CLIPS, RUN, WALK } from './clips.js';
import { createRig } from './rig.js';

/** Metres a second, and metres a second squared. */
const JUMP_SPEED = 4.6;
const GRAVITY = 13;

export function createHero(): { model: Object3D; move(seconds: number): void } {
  const model = createRig().rotateY(Math.PI);
  const mixer = new AnimationMixer(model);
  const actions = CLIPS.map((clip) =>
    mixer
      .clipAction(clip)
      .setEffectiveWeight(Number(clip.name === 'idle'))
      .play(),
  );
  const [idle, walk, run, jump] = actions;
  let [speed, rise] = [0, 0];

  function move(seconds: number): void {
    const keys = readKeys();
    if (keys.jump && model.position.y === 0) rise = JUMP_SPEED;
    rise -= GRAVITY * seconds;
    model.position.y = Math.max(0, model.position.y + rise * seconds);

    const gait = keys.run ? run : walk;
    const onGround = keys.forward ? gait : idle;
    const wanted = model.position.y > 0 ? jump : onGround;
    for (const action of actions)
      action.weight = MathUtils.damp(action.weight, Number(action === wanted), 14, seconds);
    // The two gaits share one cycle, so that they blend in step.
    const cycle = MathUtils.lerp(WALK.seconds, RUN.seconds, run.weight) * (keys.forward || 1);
    walk.setDuration(cycle);
    run.setDuration(cycle);
    mixer.update(seconds);

    speed = MathUtils.damp(speed, keys.forward * (keys.run ? RUN : WALK).speed, 14, seconds);
    model.rotateY(keys.left * 2.4 * seconds).translateZ(speed * seconds);
  }

  return { model, move };
}
