'use client';

import { useFrame } from '@react-three/fiber';
import { useFootsteps } from 'footfall/react';
import { useEffect, useRef, useState } from 'react';
import { createStage, report } from '../hero.js';

export { Canvas } from '@react-three/fiber';

export function Hero() {
  const [{ stage, model, animate }] = useState(createStage);
  const footsteps = useFootsteps(useRef(model));
  useFrame((_, seconds) => animate(seconds));
  useEffect(() => footsteps && report(footsteps.audio), [footsteps]);
  return <primitive object={stage} />;
}
