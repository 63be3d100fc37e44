import { Vector3 } from 'three';
import { ORDER } from '../../loop/order.js';
import type { Deps } from '../../shell/context.js';
import { createStreaks } from './streaks.js';

const TRACER_SECONDS = 0.05;
const TRACER_METRES = 40;
const TAIL_METRES = 1.5;
/** A projectile is drawn leaving the muzzle, and is on its true line after this long. */
const CONVERGE_SECONDS = 0.15;

/** Draws projectiles in flight, and a tracer from `muzzle` to where each ray ended. */
export function wireToolStreaks(
  { loop, stage, tools }: Deps<'loop' | 'stage' | 'tools'>,
  muzzle: Vector3,
): void {
  const streaks = createStreaks(tools.aim.eyes);
  const [head, tail, rayEnd, offset] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
  let tracerSeconds = 0;
  stage.scene.add(streaks.mesh);

  const firesRays = (): boolean => tools.tool.attack?.delivery.kind === 'ray';
  tools.on('shot', ({ origin, direction }) => {
    offset.subVectors(muzzle, origin);
    if (!firesRays()) return;
    rayEnd.copy(origin).addScaledVector(direction, TRACER_METRES);
    tracerSeconds = TRACER_SECONDS;
  });
  // A ray's hit follows its shot at once, while a projectile's may come at any time.
  tools.on('hit', ({ point, damage }) => {
    if (firesRays() && damage === tools.tool.attack?.damage) rayEnd.copy(point);
  });
  loop.add({
    name: 'tool streaks',
    priority: ORDER.toolView,
    frame(seconds, alpha) {
      streaks.mesh.visible = Boolean(tools.tool.ammunition) || tools.projectiles.length > 0;
      if (!streaks.mesh.visible) return;
      streaks.clear();
      for (const { previous, position, direction, age } of tools.projectiles) {
        head.lerpVectors(previous, position, alpha);
        head.addScaledVector(offset, Math.max(0, 1 - age / CONVERGE_SECONDS));
        const metres = Math.min(TAIL_METRES, head.distanceTo(muzzle));
        streaks.add(tail.copy(head).addScaledVector(direction, -metres), head);
      }
      if (tracerSeconds <= 0) return;
      streaks.add(tail.lerpVectors(rayEnd, muzzle, tracerSeconds / TRACER_SECONDS), rayEnd);
      tracerSeconds -= seconds;
    },
  });
}
