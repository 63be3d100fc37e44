import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { createXRStore, XR, XROrigin } from '@react-three/xr';
import { StrictMode, Suspense, use, useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { Footsteps, useFootsteps } from '../../../../src/library/entries/react.js';

// The test answers for the controllers' profiles, which would otherwise come from a CDN.
const store = createXRStore({
  emulate: false,
  offerSession: false,
  controller: false,
  hand: false,
  baseAssetPath: `${location.origin}/profiles/`,
});
const level = new Promise((resolve) => {
  window.loadLevel = resolve;
});
Object.assign(window, { store, steps: [], speed: 0, mounts: 0 });

function Level() {
  use(level);
  return Object.entries({ stone: 0, gravel: 50 }).map(([surface, x]) => (
    <mesh key={surface} userData={{ surface }} position={[x, -0.5, 0]}>
      <boxGeometry args={[50, 1, 400]} />
    </mesh>
  ));
}

function Player() {
  const origin = useRef(null);
  const camera = useThree((state) => state.camera);
  window.footsteps = useFootsteps(camera, { onFootstep: (step) => window.steps.push(step) });
  useEffect(() => {
    window.mounts++;
  }, []);
  useFrame((_, seconds) => {
    origin.current.position.z -= window.speed * seconds;
  });
  return <XROrigin ref={origin} position={[50, 0, 0]} />;
}

/** React mounts twice only what is added below a `StrictMode` that is there already. */
function Later({ children }) {
  const [isShown, show] = useState(false);
  useEffect(() => show(true), []);
  return isShown && children;
}

createRoot(document.body.appendChild(document.createElement('div'))).render(
  <StrictMode>
    <Canvas camera={{ position: [0, 1.6, 0] }}>
      <Later>
        <XR store={store}>
          <Footsteps>
            <Suspense>
              <Level />
            </Suspense>
            <Player />
          </Footsteps>
        </XR>
      </Later>
    </Canvas>
  </StrictMode>,
);
