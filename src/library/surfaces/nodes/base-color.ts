import { Color, type Material, type Texture } from 'three';
import { evaluateNode, type ShaderNode } from './evaluate-node.js';

/** What gives a material its colour, in the terms of a classic one. */
export interface BaseColor {
  color?: Color;
  map?: Texture | null;
  vertexColors: boolean;
  /** Only of a `colorNode`: the node that samples `map`, or null if its coordinates cannot be told. */
  sampler?: ShaderNode | null;
}

/**
 * The colour and map that a material draws: its `colorNode`'s, if it has one that can be read, and otherwise its own.
 * For a classic material it is the material itself, and costs nothing.
 */
export function baseColorOf(material: Material & { colorNode?: unknown; fragmentNode?: unknown }): BaseColor {
  const node = material.fragmentNode ?? material.colorNode;
  const value = node ? evaluateNode(node, material) : undefined;
  if (!value) return material;
  const [red, green = red, blue = green] = value.factor.map((each) => Math.max(0, each));
  return {
    color: new Color(red, green, blue),
    map: value.map,
    vertexColors: value.vertexColors ?? material.vertexColors,
    sampler: value.sampler ?? null,
  };
}
