import { type Camera, type Fog, type FogExp2, MathUtils, type Scene, Vector3 } from 'three';

/** A mark multiplies what is drawn, fog and all, so it must fade where fog hides the ground. */
export interface FogFade {
  /** Call it whenever the marks are drawn. */
  onRender(scene: Scene, camera: Camera): void;
  /** Ends a frame. Its cameras count until another is drawn. */
  endFrame(): void;
  /** From 1 in clear air to 0, for whichever camera sees `point` best. */
  clarityAt(point: Vector3): number;
}

const eye = new Vector3();

export function createFogFade(): FogFade {
  const cameras = new Set<Camera>();
  let fog: Fog | FogExp2 | null = null;
  let hasEnded = false;
  return {
    onRender(scene, camera) {
      if (hasEnded) cameras.clear();
      hasEnded = false;
      cameras.add(camera);
      ({ fog } = scene);
    },
    endFrame() {
      hasEnded = true;
    },
    clarityAt(point) {
      if (!fog) return 1;
      let distance = Infinity;
      for (const { matrixWorld } of cameras)
        distance = Math.min(distance, eye.setFromMatrixPosition(matrixWorld).distanceTo(point));
      return 'density' in fog
        ? Math.exp(-((fog.density * distance) ** 2))
        : 1 - MathUtils.smoothstep(distance, fog.near, fog.far);
    },
  };
}
