import { useThree } from '@react-three/fiber';
import { useEffect, useState } from 'react';
import type { Inspector } from '../../inspector/create-inspector.js';
import { engineOf } from '../../steps/engine.js';
import type { Footsteps } from '../../steps/options.js';

/** Shows the inspector of these footsteps, if there are any, over the canvas. */
export function useInspector(footsteps: Footsteps | undefined): void {
  const camera = useThree((state) => state.camera);
  const get = useThree((state) => state.get);
  const [inspector, setInspector] = useState<Inspector>();

  useEffect(() => {
    if (!footsteps) return;
    const { signal, setup } = engineOf(footsteps);
    let made: Inspector | undefined;
    let isWanted = true;
    import('./inspector-module.js')
      .then(({ createInspector }) => {
        if (!isWanted || signal.aborted) return;
        const { camera, gl, events } = get();
        // A canvas whose events come from elsewhere takes no pointer itself.
        made = createInspector(footsteps, {
          camera,
          domElement:
            getComputedStyle(gl.domElement).pointerEvents === 'none' && events.connected
              ? events.connected
              : gl.domElement,
        });
        setInspector(made);
      })
      .catch((error) => setup.warn(`The inspector could not be opened. ${error}`));
    return () => {
      isWanted = false;
      made?.dispose();
    };
  }, [footsteps, get]);

  useEffect(() => {
    if (inspector) inspector.camera = camera;
  }, [inspector, camera]);
}
