import { CustomBlending, DstColorFactor, OneFactor, ShaderMaterial, SrcColorFactor, ZeroFactor } from 'three';

const LATE_FADE = '(1.0 - smoothstep(0.8, 1.0, age))';

/**
 * Each kind of mark, as the body of a GLSL function that returns how much lighter (up to 1) or darker (down
 * to -1) it makes what it lies on. `p` runs from -1 to 1 across the mark, with +y ahead, and `age` from 0 to 1.
 */
const MARK_GLSL = {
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
  /** Dark, in a ring of pale splinters. */
  hole: `
    float turn = atan(p.y, p.x);
    float ragged = length(p) * (1.25 + 0.14 * sin(turn * 7.0) + 0.1 * sin(turn * 12.0 + 1.0));
    float torn = 0.6 * (1.0 - smoothstep(0.55, 1.0, ragged));
    return mix(-1.0, torn, smoothstep(0.3, 0.42, length(p))) * ${LATE_FADE};`,
  /** A bowl with a bright lip. */
  dent: `
    float r = length(p);
    float bowl = (1.0 - smoothstep(0.35, 0.62, r)) * (0.8 + 0.5 * p.y);
    float lip = smoothstep(0.45, 0.65, r) * (1.0 - smoothstep(0.65, 1.0, r));
    return (lip * (0.6 + 0.3 * p.y) - bowl) * ${LATE_FADE};`,
  /** A chip, and crooked lines that run out from it. */
  crack: `
    float r = length(p);
    float turn = atan(p.y, p.x);
    float side = sin(turn * 4.0 + 1.3 * sin(turn * 3.0) + 0.3 * sin(r * 17.0 + turn * 2.0)) * r;
    float reach = 1.0 - smoothstep(0.45, 1.0, r * (1.25 + 0.25 * sin(turn * 5.0)));
    float line = 1.0 - smoothstep(0.03, 0.12, abs(side));
    float glint = 1.0 - smoothstep(0.03, 0.12, abs(side - 0.17));
    return mix(-1.0, (0.8 * glint - line) * reach, smoothstep(0.13, 0.22, r)) * ${LATE_FADE};`,
  /** A cut that tapers to both ends, pale along one edge. */
  slash: `
    float taper = 1.0 - p.y * p.y;
    float across = (p.x + 0.5 * taper - 0.3) / max(taper, 0.01);
    float cut = 1.0 - smoothstep(0.12, 0.3, abs(across));
    float edge = 1.0 - smoothstep(0.1, 0.3, abs(across - 0.45));
    return (0.7 * edge - cut) * ${LATE_FADE};`,
};

export type MarkKind = keyof typeof MARK_GLSL;
export const MARK_KINDS = /* @__PURE__ */ Object.keys(MARK_GLSL) as MarkKind[];

const VERTEX = `
  attribute vec4 life; // birth, seconds, kind, and -1 if mirrored
  attribute vec3 intensity;
  uniform float time;
  varying vec2 point;
  varying vec2 state;
  varying vec3 strength;
  void main() {
    float age = (time - life.x) / life.y;
    vec4 mvPosition = modelViewMatrix * instanceMatrix * vec4(position, 1.0);
    point = position.xy * vec2(2.0 * life.w, 2.0);
    state = vec2(age, life.z);
    // Fades out with distance, so that fog need not be applied.
    strength = intensity * (1.0 - smoothstep(18.0, 30.0, length(mvPosition.xyz)));
    gl_Position = age < 1.0 ? projectionMatrix * mvPosition : vec4(2.0, 2.0, 2.0, 1.0);
  }`;

/** A function, so that bundlers can leave the GLSL out of an app with no marks. */
const fragmentShader = (): string => `
  varying vec2 point;
  varying vec2 state;
  varying vec3 strength;
  ${MARK_KINDS.map((kind) => `float ${kind}Shade(vec2 p, float age) {${MARK_GLSL[kind]}}`).join('\n')}
  void main() {
    float shade = 0.0;
    ${MARK_KINDS.map((kind, i) => `if (abs(state.y - ${i}.0) < 0.5) shade = ${kind}Shade(point, state.x);`).join('\n')}
    gl_FragColor = vec4(0.5 + 0.5 * shade * strength, 1.0);
  }`;

/** Multiplies the framebuffer by twice its output, so a mark takes the light and texture of what it lies on. */
export function createMarkMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: { time: { value: 0 } },
    vertexShader: VERTEX,
    fragmentShader: fragmentShader(),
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
