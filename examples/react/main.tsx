import { Canvas } from '@react-three/fiber';
import { Physics } from '@react-three/rapier';
import { Footsteps } from 'footfall/react';
import { StrictMode, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { showStep } from '../shared/page.js';
import { Level } from './level.js';
import { Player } from './player.js';

createRoot(document.getElementById('app') as HTMLElement).render(
  <StrictMode>
    <Canvas shadows="percentage" flat camera={{ fov: 60, position: [0, 2.6, 4.5] }}>
      <Footsteps footprints onFootstep={showStep}>
        <Suspense>
          <Physics>
            <Level />
            <Player />
          </Physics>
        </Suspense>
      </Footsteps>
    </Canvas>
  </StrictMode>,
);
