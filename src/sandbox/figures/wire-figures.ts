import { ORDER } from '../loop/order.js';
import type { LoadedPlace } from '../places/places.js';
import type { Deps } from '../shell/context.js';
import { createFigure } from './figure.js';
import { blendPoses, createFigurePose } from './figure-pose.js';
import { createFigures } from './figures.js';

/** Steers each place's other walkers, and draws them. */
export function wireFigures({ loop, places, stage }: Deps<'loop' | 'stage' | 'places'>): void {
  const shown = createFigurePose();
  let removers: (() => void)[] = [];

  function show({ crowd, level }: LoadedPlace): (() => void)[] {
    const figures = crowd.patrols.map(({ walker }) => createFigure(walker));
    const drawn = createFigures(crowd.patrols.map(({ route }) => route.color));
    stage.scene.add(drawn.mesh);
    return [
      loop.add({ name: 'crowd', priority: ORDER.movement, tick: crowd.steer }),
      loop.add({
        name: 'legs',
        priority: ORDER.world + 1,
        tick(seconds) {
          for (let i = 0; i < figures.length; i++) figures[i].follow(seconds);
        },
      }),
      loop.add({
        name: 'figures',
        priority: ORDER.world + 1,
        pause: 'always',
        frame(_seconds, alpha) {
          drawn.mesh.visible = level.root.visible;
          for (let i = 0; i < figures.length; i++) {
            blendPoses(shown, figures[i].before, figures[i].pose, alpha);
            drawn.draw(i, shown);
          }
        },
        dispose: drawn.dispose,
      }),
    ];
  }

  places.on('enter', (place) => {
    for (const remove of removers) remove();
    removers = place.crowd.patrols.length > 0 ? show(place) : [];
  });
}
