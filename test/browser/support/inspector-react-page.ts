import { Canvas } from '@react-three/fiber';
import { createElement as h, StrictMode, useRef } from 'react';
import { createRoot } from 'react-dom/client';
import { Footsteps, useFootsteps } from '../../../src/library/entries/react.js';

const root = createRoot(document.body.appendChild(document.createElement('div')));

function Hero() {
  const ref = useRef(null);
  window.footsteps = useFootsteps(ref);
  return h('group', { ref });
}

export function show(props) {
  const floor = h('mesh', null, h('boxGeometry', { args: [6, 0.2, 6] }));
  root.render(h(StrictMode, null, h(Canvas, null, h(Footsteps, { audio: false, ...props }, floor, h(Hero)))));
}
