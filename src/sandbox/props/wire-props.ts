import { Vector3 } from 'three';
import { internalsOf } from '../../library/entries/internal.js';
import { ORDER } from '../loop/order.js';
import type { Parts } from '../shell/context.js';
import { createGrabs, type Grabs } from './grabs.js';
import { createKnocks, type Knock, type Knocks, knockVolume } from './knocks.js';
import { createFlatGrab } from './wire-flat-grab.js';
import { createVrGrab } from './wire-vr-grab.js';

/** A teleport may come after the rig has been placed, and then shows only in the next frame. */
const TELEPORT_FRAMES = 2;

/** Lets the player pick up and throw the current level's props, and sounds their collisions. */
export function wireProps(
  sandbox: Parts<
    'loop' | 'session' | 'stage' | 'input' | 'sources' | 'places' | 'player' | 'keymap' | 'sound' | 'touch'
  >,
): void {
  const { loop, input, places, player, sound } = sandbox;
  const carrier = { head: player.head.position, feet: new Vector3(), velocity: player.velocity };
  let grabs: Grabs | undefined;
  let knocks: Knocks | undefined;
  let bringFrames = 0;
  const onTake = (): void => knocks?.listen();
  const flat = createFlatGrab(sandbox, () => grabs, onTake);
  const vr = createVrGrab(sandbox, () => grabs, onTake);

  function play(knock: Knock): void {
    const options = { position: knock.point.clone(), volume: knockVolume(knock) };
    sound.play(`${knock.surface}/impact`, options);
    if (knock.against !== knock.surface) sound.play(`${knock.against}/impact`, options);
  }

  function bringSoon(): void {
    bringFrames = TELEPORT_FRAMES;
  }

  player.on('recentre', bringSoon);
  places.on('enter', ({ world, walker }) => {
    const { physics, engine } = internalsOf(world);
    const hasProps = physics.movers.some((mover) => mover.dynamic);
    grabs = hasProps ? createGrabs(physics, carrier) : undefined;
    knocks = hasProps ? createKnocks(physics, engine.resolver, play) : undefined;
    walker.on('teleport', bringSoon);
  });
  loop.add({ name: 'held props', priority: ORDER.world - 1, tick: (seconds) => grabs?.tick(seconds) });
  loop.add({
    name: 'knocks',
    priority: ORDER.tools,
    tick(seconds) {
      if (!knocks || !places.current) return;
      carrier.feet.copy(places.current.walker.position);
      knocks.tick(seconds);
    },
  });
  loop.add({
    name: 'grabbing',
    priority: ORDER.flashlight,
    pause: 'always',
    frame(seconds) {
      flat();
      if (loop.paused) return;
      vr(seconds);
      if (bringFrames > 0 || input.intent.snap) grabs?.bring();
      if (bringFrames > 0) bringFrames--;
    },
  });
}
