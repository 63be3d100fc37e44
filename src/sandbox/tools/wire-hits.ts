import { internalsOf } from '../../library/entries/internal.js';
import { ORDER } from '../loop/order.js';
import type { LoadedPlace } from '../places/places.js';
import type { Deps } from '../shell/context.js';
import { soundOfHit } from './hit-sound.js';
import { pushProp } from './push-prop.js';
import { createRefillPoints } from './refill-points.js';
import { createTargets } from './targets.js';
import { createHitMarks } from './view/hit-marks.js';
import { createTargetBoards } from './view/target-boards.js';

/** Makes each hit sound, mark, push and do damage, and runs each place's targets and refill points. */
export function wireHits(sandbox: Deps<'loop' | 'marks' | 'places' | 'tools' | 'sound'>): void {
  const { loop, places, tools, marks, sound } = sandbox;
  let removers: (() => void)[] = [];

  function run({ level, world, walker }: LoadedPlace): (() => void)[] {
    const { physics, engine } = internalsOf(world);
    const { interactables } = level;
    const hitMarks = createHitMarks(marks, engine.resolver, Math.random);
    const targets = createTargets(interactables.targets, physics);
    const drawBoards = interactables.shards && createTargetBoards(interactables.shards, targets.all);
    const visitPads = createRefillPoints(interactables.refills, () => {
      if (tools.refill()) sound.play('refill');
    });
    return [
      tools.on('hit', (hit) => {
        const part = hit.collider ? physics.parts.get(hit.collider.handle) : undefined;
        const mover = part?.mover;
        const options = soundOfHit(hit, tools.aim.eyes);
        sound.play(`${hit.surface}/impact`, options);
        // A walker's capsule is no part of the level, and takes no mark.
        if (hit.collider && !part) return;
        // Many ticks may have run since the last frame.
        marks.update(world.time);
        hitMarks.add(hit, tools.tool.attack?.delivery.kind === 'volume', mover);
        pushProp(hit.collider, hit.point, hit.direction, hit.impulse);
        if (!mover || !targets.hit(mover, hit.damage, world.time)) return;
        hitMarks.removeFrom(mover);
        sound.play('break', options);
      }),
      loop.add({
        name: 'targets and refills',
        priority: ORDER.world + 1,
        tick() {
          targets.tick(world.time, walker);
          visitPads(walker.position);
        },
      }),
      loop.add({
        name: 'boards',
        priority: ORDER.marks,
        pause: 'always',
        frame: () => drawBoards?.(world.time),
      }),
    ];
  }

  places.on('enter', (place) => {
    for (const remove of removers) remove();
    removers = run(place);
  });
}
