import { CustomBlending, DstColorFactor, OneFactor, ShaderMaterial, SrcColorFactor, ZeroFactor } from 'three';

/**
 * Each kind of mark, as the body of a GLSL function that returns how much lighter (up to 1) or darker (down
 * to -1) it makes what it lies on. `p` runs from -1 to 1 across the mark, with +y ahead, and `age` from 0 to 1.
 */
const SHADES = {
  /** A right boot. */
  print: `
    float ball = length((p - vec2(-0.06 * p.y, 0.3)) / vec2(0.66, 0.56));
    float heel = length((p - vec2(0.08, -0.56)) / vec2(0.52, 0.29));
    float waist = length((p - vec2(0.22, -0.15)) / vec2(0.36, 0.45));
    float sole = min(min(ball, heel), max(waist, 0.82));
    float inside = 1.0 - smoothstep(0.85, 1.05, sole);
    float tread = sin(p.y * 26.0 + abs(p.x) * 7.0) * (1.0 - smoothstep(0.04, 0.12, fwidth(p.y)));
    float rim = smoothstep(0.95, 1.1, sole) * (1.0 - smoothstep(1.1, 1.3, sole));
    return (0.3 * rim - inside * (0.65 + 0.2 * sole + 0.15 * tread)) * (1.0 - smoothstep(0.5, 1.0, age));`,
  ripple: `
    float behind = mix(0.15, 1.0, 1.0 - (1.0 - age) * (1.0 - age)) - length(p);
    float train = smoothstep(0.0, 0.05, behind) * (1.0 - smoothstep(0.1, 0.6, behind));
    return (sin(behind * 34.0) + 0.3) * train * (1.0 - age);`,
};

export type MarkKind = keyof typeof SHADES;
export const MARK_KINDS = Object.keys(SHADES) as MarkKind[];

const VERTEX = `
  attribute vec4 life; // birth, seconds, kind, and -1 if mirrored
  attribute vec3 depth;
  uniform float time;
  varying vec2 point;
  varying vec2 state;
  varying vec3 strength;
  void main() {
    float age = (time - life.x) / life.y;
    vec4 seen = modelViewMatrix * instanceMatrix * vec4(position, 1.0);
    point = position.xy * vec2(2.0 * life.w, 2.0);
    state = vec2(age, life.z);
    // Gone before fog would have to be reckoned with.
    strength = depth * (1.0 - smoothstep(18.0, 30.0, length(seen.xyz)));
    gl_Position = age < 1.0 ? projectionMatrix * seen : vec4(2.0, 2.0, 2.0, 1.0);
  }`;

const FRAGMENT = `
  varying vec2 point;
  varying vec2 state;
  varying vec3 strength;
  ${MARK_KINDS.map((kind) => `float ${kind}Shade(vec2 p, float age) {${SHADES[kind]}}`).join('\n')}
  void main() {
    float shade = 0.0;
    ${MARK_KINDS.map((kind, i) => `if (abs(state.y - ${i}.0) < 0.5) shade = ${kind}Shade(point, state.x);`).join('\n')}
    gl_FragColor = vec4(0.5 + 0.5 * shade * strength, 1.0);
  }`;

/** Multiplies the picture by twice its output, so a mark takes the light and texture of what it lies on. */
export function createMarkMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: { time: { value: 0 } },
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    transparent: true,
    depthWrite: false,
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -2,
    blending: CustomBlending,
    blendSrc: DstColorFactor,
    blendDst: SrcColorFactor,
    blendSrcAlpha: ZeroFactor,
    blendDstAlpha: OneFactor,
  });
}
