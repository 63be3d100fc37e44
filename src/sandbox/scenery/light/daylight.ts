import {
  Box3,
  Color,
  DirectionalLight,
  Fog,
  Group,
  HemisphereLight,
  type Object3D,
  type Scene,
  Sphere,
  type Texture,
  Vector3,
} from 'three';
import type { Sky } from '../../level/format/sky.js';
import { createSkyTexture, type TextureFactory } from '../texture-factory.js';
import { createSkyDome } from './sky-dome.js';

const SHADOW_PIXELS = 2048;
/** Past this, one shadow map is too coarse: farther things go without. */
const SHADOW_RADIUS_METRES = 36;

export interface Daylight {
  /** A small panorama for glossy and metal materials. */
  reflection: Texture;
  /** The visible sky. */
  dome: Object3D;
  /** Fits the sun's shadow camera around the meshes that cast shadows, and has the map drawn once. */
  fitShadow(root: Object3D): void;
  dispose(): void;
}

const REFLECTION_PIXELS = 32;

/** Blurring a reflection is slow, so the last one is kept for a level that is rebuilt under the same sky. */
let last: { key: string; reflection: Texture } | undefined;

function reflectionOf(sky: Sky): Texture {
  const key = JSON.stringify(sky);
  if (last?.key !== key) {
    last?.reflection.dispose();
    last = { key, reflection: createSkyTexture(sky, sky.ground, REFLECTION_PIXELS) };
  }
  return last.reflection;
}

/** Puts a sky, its fog and its light into a scene. */
export function createDaylight(scene: Scene, sky: Sky, factory: TextureFactory): Daylight {
  const dome = createSkyDome(sky, factory);
  // Light as blue as the sky looks would stain everything in shade.
  const skyLight = new Color(sky.top).lerp(new Color(1, 1, 1), 0.65);
  const sun = new DirectionalLight(sky.sun, 1.9);
  sun.position.fromArray(sky.sunDirection).normalize();
  const lights = new Group().add(new HemisphereLight(skyLight, sky.ground, 2.1), sun, sun.target);
  scene.add(lights, dome.mesh);
  scene.fog = new Fog(sky.horizon, ...sky.fog);

  return {
    reflection: reflectionOf({ ...sky, top: `#${skyLight.getHexString()}` }),
    dome: dome.mesh,
    fitShadow(root) {
      const casters = new Box3();
      root.traverse((object) => object.castShadow && casters.expandByObject(object));
      if (casters.isEmpty()) return;
      const bounds = casters.getBoundingSphere(new Sphere());
      const radius = Math.min(bounds.radius, SHADOW_RADIUS_METRES);
      sun.target.position.copy(bounds.center);
      sun.position.copy(new Vector3(...sky.sunDirection).setLength(2 * radius).add(bounds.center));
      sun.castShadow = true;
      const { shadow } = sun;
      Object.assign(shadow.camera, {
        left: -radius,
        right: radius,
        bottom: -radius,
        top: radius,
        far: 4 * radius,
      });
      shadow.mapSize.setScalar(SHADOW_PIXELS);
      shadow.normalBias = (3 * radius) / SHADOW_PIXELS;
      shadow.autoUpdate = false;
      shadow.needsUpdate = true;
    },
    dispose() {
      scene.remove(lights, dome.mesh);
      for (const resource of [dome, sun]) resource.dispose();
    },
  };
}
