// The manual's example of Rapier's character controller, with the real thing.
import RAPIER from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import { expect, onTestFinished, test } from 'vitest';
import { createCapsule, kindsOf, openApp, slab } from '../app.js';

async function openController(floors) {
  await RAPIER.init();
  const physics = new RAPIER.World({ x: 0, y: -9.81, z: 0 });
  onTestFinished(() => physics.free());
  for (const { position, geometry } of floors) {
    const { width, height, depth } = geometry.parameters;
    const box = RAPIER.ColliderDesc.cuboid(width / 2, height / 2, depth / 2);
    physics.createCollider(box.setTranslation(position.x, position.y - height / 2, position.z));
  }
  const collider = physics.createCollider(RAPIER.ColliderDesc.capsule(0.6, 0.3).setTranslation(0, 0.92, 0));
  const controller = physics.createCharacterController(0.02);
  controller.enableAutostep(0.3, 0.1, false);
  controller.enableSnapToGround(0.3);
  const app = await openApp(floors.filter(({ visible }) => visible));
  const player = createCapsule();
  app.scene.add(player.translateY(0.92));
  const velocity = new Vector3();
  const hero = app.footsteps.follow(player, { velocity });
  const wanted = new Vector3();

  function frame(_time, seconds) {
    physics.step();
    wanted.y -= 9.81 * seconds;
    controller.computeColliderMovement(collider, wanted.clone().multiplyScalar(seconds));
    collider.setTranslation(player.position.add(controller.computedMovement()));
    hero.grounded = controller.computedGrounded();
    velocity.copy(controller.computedMovement()).divideScalar(seconds);
    if (hero.grounded && wanted.y < 0) wanted.y = 0;
  }
  return { ...app, wanted, player, play: (seconds) => app.run(seconds, frame) };
}

test('a walk, a low hop and a stop are each heard as that', async () => {
  const app = await openController([slab('wood')]);
  expect(app.play(1)).toEqual([]);
  app.wanted.x = 1.4;
  const walk = app.play(5);
  expect([walk.length, kindsOf(walk)]).toEqual([10, ['walk']]);
  app.wanted.y = 2.2;
  expect(app.play(0.6).map(({ kind }) => kind)).toEqual(['jump', 'land']);
  app.play(1);
  app.wanted.x = 0;
  expect([kindsOf(app.play(2)), app.warnings]).toEqual([['scuff'], []]);
});

test('stairs make no jump, up or down', async () => {
  const stairs = Array.from({ length: 12 }, (_, at) =>
    slab('wood', { x: 3 + 0.35 * at, top: 0.17 * (at + 1), size: 2 }),
  );
  const app = await openController([slab('stone'), ...stairs]);
  app.wanted.x = 1.4;
  const steps = [];
  while (app.player.position.x < 6.5 && steps.length < 40) steps.push(...app.play(0.5));
  expect(app.player.position.y).toBeGreaterThan(2.8);
  app.wanted.x = -1.4;
  steps.push(...app.play(5));
  expect(steps.filter(({ foot }) => foot === 'both')).toEqual([]);
  expect(steps.filter(({ surface }) => surface === 'wood').length).toBeGreaterThan(10);
});

test('a collider with no mesh sounds as the default', async () => {
  const app = await openController([Object.assign(slab('wood'), { visible: false })]);
  app.play(1);
  app.wanted.x = 1.4;
  const steps = app.play(5);
  expect([steps.length, steps[0].source, app.warnings]).toEqual([10, 'default', []]);
});
