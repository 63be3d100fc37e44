import type { Color, Material, Texture } from 'three';
import { isSrgbTexture } from '../pixels/colour-space.js';

/** What is read of the nodes of three's shading language. It is never imported, and its classes differ by release. */
export interface ShaderNode {
  isNode?: boolean;
  isVertexColorNode?: boolean;
  value?: unknown;
  /** Of an attribute. */
  _attributeName?: string;
  /** Of a reference: a path into `object`, or else into the material. */
  properties?: string[];
  object?: unknown;
  /** Of `materialColor` and its like. */
  scope?: string;
  op?: string;
  method?: string;
  components?: string;
  nodes?: unknown[];
  /** The arguments of a call of `Fn`, by their newer and older name. */
  rawInputs?: object | null;
  inputNodes?: object | null;
  uvNode?: ShaderNode | null;
  updateMatrix?: boolean;
  [child: `${string}Node`]: unknown;
  node?: unknown;
}

/** A node's value, as far as it has the form of a classic material's: a factor, times a map and the vertex colours. */
export interface NodeValue {
  /** One number for a scalar. */
  factor: number[];
  map?: Texture;
  /** The node that samples `map`. It is undefined where a function does so, in its own way. */
  sampler?: ShaderNode;
  vertexColors?: boolean;
  /** As opposed to a vector, which may be anything. */
  isColor?: boolean;
}

type Evaluated = NodeValue | undefined;

/** A graph may share nodes so that it has very many paths, or run in a circle. */
const MAX_VISITS = 200;
const WHITE = [1, 1, 1];
const OPERATORS: Record<string, ((a: number, b: number) => number) | undefined> = {
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
};

const isVector = (value: Evaluated): value is NodeValue => value !== undefined && value.factor.length > 1;
const varies = (value: NodeValue): boolean => Boolean(value.map ?? value.vertexColors);
/** Of two maps, one channel is a mask, and an image that is marked as sRGB is more likely the picture. */
const rankOf = (value: NodeValue): number =>
  value.map ? 1 + 2 * Number(isVector(value)) + Number(isSrgbTexture(value.map)) : 0;

function combine(a: NodeValue, b: NodeValue, operate: (a: number, b: number) => number): NodeValue {
  const longer = b.factor.length > a.factor.length ? b : a;
  return {
    ...(rankOf(b) > rankOf(a) ? { ...a, ...b } : { ...b, ...a }),
    factor: longer.factor.map((_, at) => operate(a.factor[at] ?? a.factor[0], b.factor[at] ?? b.factor[0])),
  };
}

/** What is not understood, such as noise, is taken to change a colour little. */
function applyOperator(op: string, a: Evaluated, b: Evaluated): Evaluated {
  const operate = OPERATORS[op];
  if (!operate) return undefined;
  if (!a || !b) return [a, b].find(isVector);
  const isProduct = op === '*' || op === '/';
  if (isProduct || !(varies(a) || varies(b))) return combine(a, b, operate);
  // Weighted layers add up to the whole of the heavier one.
  if (a.map && b.map) return b.factor[0] > a.factor[0] ? combine(b, a, operate) : combine(a, b, operate);
  return varies(a) ? a : b;
}

function mix(a: Evaluated, b: Evaluated, amount: Evaluated): Evaluated {
  if (!a || !b) return [a, b].find(isVector);
  const t = amount && !varies(amount) ? amount.factor[0] : 0.5;
  if (!varies(a) && !varies(b)) return combine(a, b, (from, to) => from + t * (to - from));
  return t > 0.5 || (t === 0.5 && !varies(a)) ? b : a;
}

function swizzle(value: Evaluated, components: string): Evaluated {
  const factor = [...components].map((name) => value?.factor[isVector(value) ? 'xyzw'.indexOf(name) : 0]);
  return value && factor[0] !== undefined ? { ...value, factor: factor.map((each) => each ?? 1) } : undefined;
}

function join(parts: Evaluated[]): Evaluated {
  const joined: NodeValue = { factor: [] };
  for (const part of parts) {
    // Alpha does not count.
    if (joined.factor.length >= 3) break;
    if (!part) return undefined;
    Object.assign(joined, part, { factor: [...joined.factor, ...part.factor] });
  }
  return joined;
}

function constant(value: unknown): Evaluated {
  if (typeof value === 'number') return { factor: [value] };
  const given = value as Partial<Color & Texture & { x: number }> | null | undefined;
  if (given?.isTexture) return { factor: WHITE, map: given as Texture, isColor: true };
  if (given?.isColor) return { factor: [...(given as Color)], isColor: true };
  return typeof given?.x === 'number' ? { factor: [...(given as Iterable<number>)] } : undefined;
}

/**
 * Reads a node of `material` without building it, and so without running the app's functions.
 *
 * @param attribute gives the value of a vertex attribute, by name
 * @returns undefined for a graph that it does not understand
 */
export function evaluateNode(
  root: unknown,
  material: Material,
  attribute?: (name: string) => number[] | undefined,
): Evaluated {
  const own = material as unknown as Record<string, unknown>;
  let visits = 0;

  function visit(given: unknown): Evaluated {
    if (!given && given !== 0) return undefined;
    if (++visits > MAX_VISITS) return undefined;
    const node = given as ShaderNode;
    if (!node.isNode) return constant(given);
    const { _attributeName: name, properties, scope, op, components, nodes } = node;
    if (node.isVertexColorNode || name === 'color')
      return { factor: WHITE, vertexColors: true, isColor: true };
    if (name) {
      const factor = attribute?.(name);
      return factor && { factor };
    }
    if (properties) {
      const held = properties.reduce<unknown>(
        (holder, key) => (holder as typeof own | null)?.[key],
        node.object ?? own,
      );
      return applySampler(constant(held), {});
    }
    if (scope === 'color')
      return applySampler(applyOperator('*', constant(own.color), constant(own.map)), {});
    if (scope) return constant(own[scope]);
    if (node.value !== undefined && !node.node) return applySampler(constant(node.value), node);
    if (op) return applyOperator(op, visit(node.aNode), visit(node.bNode));
    if (node.method === 'mix') return mix(visit(node.aNode), visit(node.bNode), visit(node.cNode));
    if (node.ifNode) return mix(visit(node.ifNode), visit(node.elseNode), undefined);
    if (components) return swizzle(visit(node.node), components);
    if (nodes) return join(nodes.slice(0, 4).map(visit));
    if (node.node) return visit(node.node);
    return visitCall(node);
  }

  /** Any other function, such as `saturation` or `pow`, is taken to give much the colour that it is given. */
  function visitCall(node: ShaderNode): Evaluated {
    const inputs = Object.values(node.rawInputs ?? node.inputNodes ?? [node.textureXNode, node.textureYNode]);
    const [first, second, third] = inputs.slice(0, 3).map(visit);
    // So `triplanarTexture` is called, whose second texture is the one seen from above.
    const isTriplanar =
      first?.map && (inputs[0] as ShaderNode).value && !first.sampler?.uvNode && (!inputs[1] || second?.map);
    if (isTriplanar) return { ...(second ?? first), sampler: undefined };
    return [first, second, third, visit(node.colorNode ?? node.aNode)].find(
      (value) => value?.isColor && isVector(value),
    );
  }

  try {
    const value = visit(root);
    return value?.factor.every(Number.isFinite) ? value : undefined;
  } catch {
    // An app's own node may have getters that work only while a shader is built.
    return undefined;
  }
}

const applySampler = (value: Evaluated, sampler: ShaderNode): Evaluated =>
  value?.map ? { ...value, sampler } : value;
