import { Mesh, PlaneGeometry, ShaderMaterial } from 'three';
import { DRAW_ORDER } from '../../scenery/draw-order.js';

export interface Fade {
  /** Add it anywhere in the scene. */
  readonly object: Mesh;
  /** From 0, which is clear and costs nothing, to 1, which is black. */
  set(amount: number): void;
}

/** Darkens the whole of each eye's view, whatever its shape. */
export function createFade(): Fade {
  const opacity = { value: 0 };
  const material = new ShaderMaterial({
    uniforms: { opacity },
    vertexShader: 'void main() { gl_Position = vec4(position.xy, 0.0, 1.0); }',
    fragmentShader: 'uniform float opacity; void main() { gl_FragColor = vec4(0.0, 0.0, 0.0, opacity); }',
    transparent: true,
    depthTest: false,
    depthWrite: false,
  });
  const object = new Mesh(new PlaneGeometry(2, 2), material);
  Object.assign(object, { name: 'fade', renderOrder: DRAW_ORDER.fade, frustumCulled: false, visible: false });
  return {
    object,
    set(amount) {
      opacity.value = amount;
      object.visible = amount > 0.005;
    },
  };
}
