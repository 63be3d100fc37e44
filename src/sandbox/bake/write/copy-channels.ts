import type { GltfJson } from './gltf-file.js';

const POINTER = 'KHR_animation_pointer';

/** Makes whatever animates a material or a mesh, or a node's morph weights, animate its copy too. */
export function copyChannels(
  json: GltfJson,
  list: 'materials' | 'meshes' | 'nodes',
  from: number,
  to: number,
): void {
  const property = list === 'nodes' ? 'weights' : '';
  const [before, after] = [from, to].map((index) => `/${list}/${index}/${property}`);
  for (const { channels } of json.animations ?? []) {
    for (const channel of [...channels]) {
      const { node, path, extensions } = channel.target;
      const { pointer } = (extensions?.[POINTER] ?? {}) as { pointer?: string };
      if (pointer?.startsWith(before)) {
        const moved = { ...extensions, [POINTER]: { pointer: pointer.replace(before, after) } };
        channels.push({ ...channel, target: { ...channel.target, extensions: moved } });
      } else if (path === property && node === from) {
        channels.push({ ...channel, target: { ...channel.target, node: to } });
      }
    }
  }
}
