// A server component, which can use the provider only if the package marks it as the client's.
import { Footsteps } from 'footfall/react';
import { Canvas, Hero } from './scene.js';

export default function Page() {
  return (
    <>
      <button type="button">Gesture</button>
      <Canvas camera={{ position: [0, 1.6, 1] }}>
        <Footsteps>
          <Hero />
        </Footsteps>
      </Canvas>
    </>
  );
}
