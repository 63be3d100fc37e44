import { CuboidCollider, RigidBody, type RigidBodyProps } from '@react-three/rapier';
import { type ReactElement, useMemo } from 'react';
import { createAvenue, speckle } from '../shared/scenery.js';

const SKY = '#c4dcec';

interface BlockProps extends RigidBodyProps {
  surface: string;
  color: string;
  size: [number, number, number];
}

function Block({ surface, color, size, ...body }: BlockProps): ReactElement {
  const [width, height, depth] = size;
  const map = useMemo(() => speckle(width), [width]);
  return (
    <RigidBody type="fixed" colliders={false} {...body}>
      {/* An automatic collider comes a render late, and on a slow first frame the player falls past it. */}
      <CuboidCollider args={[width / 2, height / 2, depth / 2]} />
      <mesh userData={{ surface }} castShadow receiveShadow>
        <boxGeometry args={size} />
        <meshStandardMaterial color={color} map={map} />
      </mesh>
    </RigidBody>
  );
}

export function Level(): ReactElement {
  const avenue = useMemo(createAvenue, []);
  return (
    <>
      <color attach="background" args={[SKY]} />
      <fog attach="fog" args={[SKY, 15, 46]} />
      <hemisphereLight args={[SKY, '#77705f', 1.4]} />
      <directionalLight
        position={[14, 20, 8]}
        intensity={2.2}
        castShadow
        shadow-mapSize={[2048, 2048]}
        shadow-normalBias={0.04}
      >
        <orthographicCamera attach="shadow-camera" args={[-30, 30, 30, -30]} />
      </directionalLight>
      <primitive object={avenue} />

      <Block surface="grass" color="#76a05a" size={[400, 1, 400]} position={[0, -0.53, 0]} />
      <Block surface="wood" color="#a9784a" size={[5, 0.2, 5]} position={[0, -0.1, -1]} />
      <Block surface="snow" color="#ffffff" size={[5, 0.2, 5]} position={[0, -0.1, -6]} />
      <Block
        surface="metal"
        color="#76828c"
        size={[3, 0.2, 5]}
        position={[0, 0.38, -11]}
        rotation={[0.2, 0, 0]}
      />
      <Block surface="stone" color="#a3a39d" size={[5, 1, 5]} position={[0, 0.46, -15.9]} />
      {[-1.8, 1.7].map((x) => (
        <Block
          key={x}
          type="dynamic"
          surface="wood"
          color="#c9995c"
          size={[0.8, 0.8, 0.8]}
          position={[x, 0.5, x - 4]}
        />
      ))}
    </>
  );
}
