import { readFileSync } from 'node:fs';
import { Vector3 } from 'three';
import { createRandomizer } from '../../src/library/audio/bank/randomizer.js';
import { between, createRandom } from '../../src/library/core/random.js';
import { PRESETS } from '../../src/library/world/walker/presets.js';
import { internalsOf } from '../../src/library/world/world.js';
import { TOOLS } from '../../src/sandbox/tools/definitions.js';
import { createHeadlessApp } from '../support/headless-app.js';
import { requireFinite, requireFiniteDrawing, requireFiniteState } from './finite.js';

export const LEVELS = ['garden.json', 'station.json', 'ruins.json'];
const RATES = [30, 60, 72, 90, 120, 144];

/** A restless player of the bundled levels. Whatever goes wrong throws, with the seed. */
export async function createSoak(seed) {
  const random = createRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const spread = (most) => between(random, -most, most);
  const counts = { frames: 0, steps: 0, hits: 0, breaks: 0, holds: 0, pauses: 0, rates: 0, levels: 0 };
  const app = await createHeadlessApp(
    (name) => new Uint8Array(readFileSync(`levels/${name}`)),
    (name, options) => {
      if (name === 'break') counts.breaks++;
      requireFinite(options, `the sound ${name}`);
    },
  );
  const { places, player, device, session, headset, stage } = app;
  const movers = () => internalsOf(places.current.world).physics.movers;
  places.on('footstep', ({ step }) => {
    counts.steps++;
    requireFinite(step, 'a footstep');
  });
  const entered = [];
  places.on('enter', ({ url, level }) => entered.push({ url, root: new WeakRef(level.root) }));
  app.tools.on('hit', () => counts.hits++);
  let frameRate = 60;

  /** Stands `metres` from a point and looks at it. */
  function face(point, metres) {
    const yaw = spread(Math.PI);
    device.held = {};
    player.teleport(new Vector3(Math.sin(yaw), 0, Math.cos(yaw)).multiplyScalar(metres).add(point));
    app.run(0.7);
    const to = new Vector3().copy(point).sub(player.head.position).normalize();
    device.pressed = {
      yaw: Math.atan2(-to.x, -to.z) - stage.rig.rotation.y,
      pitch: Math.asin(to.y) - stage.camera.rotation.x,
    };
    app.run(0.05);
  }

  function walk() {
    const [sprint, crouch, trigger] = [random() < 0.4, random() < 0.15, random() < 0.3];
    device.held = { forward: between(random, -0.5, 1), right: spread(1), yaw: spread(0.02) };
    Object.assign(device.held, { sprint, crouch, trigger });
  }

  const press = (intent) => Object.assign(device.pressed, intent);
  const actions = [
    ...Array.from({ length: 3 }, () => () => walk()),
    () => press({ jump: true }),
    () => press({ snap: pick([-1, 1]) * (Math.PI / 4), pitch: spread(1) }),
    () => press({ slot: TOOLS.indexOf(pick(TOOLS)) }),
    () => press(pick([{ pull: true }, { reload: true }, { cycle: -1 }, { grab: true }])),
    () => player.teleport(new Vector3().fromArray(pick(places.current.level.route))),
    // Anywhere at all: inside walls, in the air and off the edge.
    () => player.teleport(new Vector3(spread(15), spread(3), spread(15)).add(places.current.walker.position)),
    () => player.teleport(new Vector3(0, 1, 0).add(pick(movers()).body.translation())),
    () => app.settings.set('preset', pick(Object.keys(PRESETS))),
    () => app.frame(between(random, 0.1, 5)),
    () => session.presenting && headset.send(...pick([['squeezestart'], ['squeeze', 'squeezeend']])),
    function changeHeadset() {
      if (session.presenting && random() < 0.3) {
        headset.lose();
        headset.reconnect();
      } else if (session.presenting || random() < 0.3) headset.wear(!session.presenting);
    },
    function shoot() {
      press({ slot: TOOLS.length - 1 });
      face(pick(places.current.level.interactables.targets).object.position, 2);
      device.held = { trigger: true, pull: true };
      app.run(1);
    },
    function grab() {
      const prop = pick(movers().filter(({ dynamic }) => dynamic));
      if (!prop) return;
      face(prop.body.worldCom(), 1);
      if (session.presenting) {
        stage.rig.worldToLocal(headset.position.copy(prop.body.worldCom())).clampLength(0, 2);
        headset.send('squeezeend', 'squeezestart');
      } else press({ grab: true });
      app.frame();
      if (prop.body.gravityScale() === 0) counts.holds++;
    },
    function pause() {
      counts.pauses++;
      app.pause(true);
      app.run(random());
      app.pause(false);
    },
    function changeRate() {
      counts.rates++;
      session.emit('rate', pick(RATES));
      frameRate = pick(RATES);
    },
  ];

  // Dealt in rounds, so that even a short run does everything.
  const deck = createRandomizer(actions, { mode: 'shuffle', random });

  /** Frames go on while a level loads. */
  async function open(name) {
    counts.levels++;
    const opening = places.open(name);
    app.run(0.1);
    await opening;
  }

  function playFor(seconds) {
    const { world } = places.current;
    for (const end = world.time + seconds; world.time < end; ) {
      deck.next().variant();
      for (let left = random() * frameRate; left > 0; left--) {
        app.frame(between(random, 0.8, 1.2) / frameRate);
        if (++counts.frames % 16 === 0) requireFiniteState(app);
      }
      requireFiniteDrawing(app);
    }
  }

  return {
    counts,
    open,
    /** The levels that are still in memory. */
    held: () => entered.filter(({ root }) => root.deref()).map(({ url }) => url),
    /** Plays `seconds` of the world's time in the level that is open. */
    play(seconds) {
      try {
        playFor(seconds);
      } catch (cause) {
        const { url, world } = places.current;
        throw new Error(`Seed ${seed}, ${url} at ${world.time.toFixed(2)} s: ${cause.message}`, { cause });
      }
    },
  };
}
