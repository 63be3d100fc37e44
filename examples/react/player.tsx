import { useFrame } from '@react-three/fiber';
import { CapsuleCollider, type RapierRigidBody, RigidBody, useRapier } from '@react-three/rapier';
import { useFootsteps } from 'footfall/react';
import { type ReactElement, useEffect, useRef } from 'react';
import { type Mesh, Vector3 } from 'three';
import { readKeys } from '../shared/page.js';

/** Metres from the capsule's centre to its foot. */
const HALF_HEIGHT = 0.85;
const RADIUS = 0.3;
const DOWN = new Vector3(0, -1, 0);
const scratch = new Vector3();

export function Player(): ReactElement {
  const body = useRef<RapierRigidBody>(null);
  const capsule = useRef<Mesh>(null);
  const { world, rapier } = useRapier();

  const footsteps = useFootsteps(capsule, { height: HALF_HEIGHT });
  useEffect(() => {
    Object.assign(window, { footsteps }); // To try from the console.
  }, [footsteps]);

  // The rest is an ordinary controller.
  useFrame(({ camera }, seconds) => {
    if (!body.current || !capsule.current) return;
    const { forward, left, run, jump } = readKeys();
    const ray = new rapier.Ray(body.current.translation(), DOWN);
    const isGrounded =
      world.castRay(ray, HALF_HEIGHT + 0.05, true, undefined, undefined, undefined, body.current) !== null;
    const fall = body.current.linvel().y;

    capsule.current.rotateY(left * 2.4 * seconds);
    const { x, z } = capsule.current.getWorldDirection(scratch).multiplyScalar(-forward * (run ? 4.5 : 2));
    body.current.setLinvel({ x, y: jump && isGrounded ? 4.5 : fall, z }, true);

    camera.position.lerp(
      capsule.current.localToWorld(scratch.set(0.9, 1.7, 4.2)),
      1 - Math.exp(-5 * seconds),
    );
    camera.lookAt(capsule.current.localToWorld(scratch.set(0, 0.3, -1)));
  });

  return (
    <RigidBody ref={body} colliders={false} lockRotations position={[0, HALF_HEIGHT, 0]}>
      <CapsuleCollider args={[HALF_HEIGHT - RADIUS, RADIUS]} friction={0} mass={5} />
      <mesh ref={capsule} castShadow>
        <capsuleGeometry args={[RADIUS, 2 * (HALF_HEIGHT - RADIUS), 8, 20]} />
        <meshStandardMaterial color="#d9622b" />
      </mesh>
    </RigidBody>
  );
}
