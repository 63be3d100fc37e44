import {
  Color,
  Float32BufferAttribute,
  LatheGeometry,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
  ShaderChunk,
  SpotLight,
  Vector2,
  type Vector3,
} from 'three';

const INTENSITY = 11;
const REACH_METRES = 24;
const HALF_ANGLE_RADIANS = 0.46;
const PENUMBRA = 0.65;
/** Gentler than the square law, so that near walls do not burn out and far ones still show. */
const DECAY = 0.9;
/** The barrel from tail to lens: radius and length in metres, and colour. */
const PROFILE = [
  [0, -0.07, '#1b1e22'],
  [0.015, -0.07, '#23272c'],
  [0.015, 0.04, '#4a525c'],
  [0.024, 0.065, '#d9a441'],
  [0.024, 0.09, '#6b5426'],
  [0.021, 0.09, '#fff4dc'],
  [0, 0.088, '#ffffff'],
] as const;

export interface Flashlight {
  on: boolean;
  /** What a hand holds. It points along its -z. */
  readonly model: Mesh;
  /** Both are in the world. */
  aim(from: Vector3, direction: Vector3): void;
}

/** A beam without shadows. It stays in the scene while off, because a change of lights recompiles every shader. */
export function createFlashlight(scene: Object3D): Flashlight {
  skipDarkSpotLights();
  const light = new SpotLight('#fff1d6', 0, REACH_METRES, HALF_ANGLE_RADIANS, PENUMBRA, DECAY);
  light.name = 'flashlight beam';
  scene.add(light, light.target);
  return {
    model: createModel(),
    get on() {
      return light.intensity > 0;
    },
    set on(on) {
      light.intensity = on ? INTENSITY : 0;
    },
    aim(from, direction) {
      light.position.copy(from);
      light.target.position.addVectors(from, direction);
    },
  };
}

/** three works out the cone at every pixel even for a light of no intensity. A branch on its uniform spares that. */
function skipDarkSpotLights(): void {
  ShaderChunk.lights_pars_begin = ShaderChunk.lights_pars_begin.replace(
    /(void getSpotLightInfo\([^{]*\{)\n/,
    `$1 if ( spotLight.color == vec3( 0.0 ) ) {
      light.color = vec3( 0.0 ); light.direction = vec3( 0.0, 0.0, 1.0 ); light.visible = false; return;
    }\n`,
  );
}

function createModel(): Mesh {
  const geometry = new LatheGeometry(PROFILE.map(([radius, along]) => new Vector2(radius, along)));
  const colours = Array.from({ length: geometry.getAttribute('position').count }, (_, index) =>
    new Color(PROFILE[index % PROFILE.length][2]).toArray(),
  );
  geometry.setAttribute('color', new Float32BufferAttribute(colours.flat(), 3)).rotateX(-Math.PI / 2);
  const model = new Mesh(geometry, new MeshBasicMaterial({ vertexColors: true }));
  model.name = 'flashlight';
  return model;
}
