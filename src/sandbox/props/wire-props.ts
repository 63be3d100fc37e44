import { Vector3 } from 'three';
import { internalsOf } from '../../library/entries/internal.js';
import { ORDER } from '../loop/order.js';
import type { Deps } from '../shell/context.js';
import { createGrabs, type Grabs } from './grabs.js';
import { createImpacts, impactVolume, type PropImpact, type PropImpacts } from './impacts.js';
import { createFlatGrab } from './wire-flat-grab.js';
import { createVrGrab } from './wire-vr-grab.js';

/** A teleport may come after the rig has been placed, and then shows only in the next frame. */
const TELEPORT_FRAMES = 2;

/** Lets the player pick up and throw the current level's props, and sounds their collisions. */
export function wireProps(
  sandbox: Deps<
    'loop' | 'session' | 'stage' | 'input' | 'sources' | 'places' | 'player' | 'keymap' | 'sound' | 'touch'
  >,
): void {
  const { loop, input, places, player, sound } = sandbox;
  const holder = { head: player.head.position, feet: new Vector3(), velocity: player.velocity };
  let grabs: Grabs | undefined;
  let impacts: PropImpacts | undefined;
  let snapFrames = 0;
  const onTake = (): void => impacts?.listen();
  const flat = createFlatGrab(sandbox, () => grabs, onTake);
  const vr = createVrGrab(sandbox, () => grabs, onTake);

  function play(impact: PropImpact): void {
    const options = { position: impact.point.clone(), volume: impactVolume(impact) };
    sound.play(`${impact.surface}/impact`, options);
    if (impact.against !== impact.surface) sound.play(`${impact.against}/impact`, options);
  }

  function snapSoon(): void {
    snapFrames = TELEPORT_FRAMES;
  }

  player.on('recentre', snapSoon);
  places.on('enter', ({ world, walker }) => {
    const { physics, engine } = internalsOf(world);
    const hasProps = physics.movers.some((mover) => mover.dynamic);
    grabs = hasProps ? createGrabs(physics, holder) : undefined;
    impacts = hasProps ? createImpacts(physics, engine.resolver, play) : undefined;
    walker.on('teleport', snapSoon);
  });
  loop.add({ name: 'held props', priority: ORDER.world - 1, tick: (seconds) => grabs?.tick(seconds) });
  loop.add({
    name: 'impacts',
    priority: ORDER.tools,
    tick(seconds) {
      if (!impacts || !places.current) return;
      holder.feet.copy(places.current.walker.position);
      impacts.tick(seconds);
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
      if (snapFrames > 0 || input.intent.snap) grabs?.snap();
      if (snapFrames > 0) snapFrames--;
    },
  });
}
