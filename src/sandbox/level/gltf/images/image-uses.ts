export interface ImageDef {
  name?: unknown;
  uri?: string;
  bufferView?: number;
}

interface TextureDef {
  source?: number;
  sampler?: number;
  extensions?: Record<string, { source?: number } | undefined>;
}

export interface ImagesJson {
  images: ImageDef[];
  textures?: TextureDef[];
  samplers?: Partial<Record<'magFilter' | 'minFilter' | 'wrapS' | 'wrapT', number>>[];
}

/** Equal for images that are the same bytes. */
export const dataOf = ({ uri, bufferView }: ImageDef = {}): unknown => uri ?? bufferView;

/** The different samplers that each image is used with, by `dataOf`. three uploads a copy for each. */
export function samplersByImage({
  images,
  textures = [],
  samplers = [],
}: ImagesJson): Map<unknown, Set<string>> {
  const found = new Map<unknown, Set<string>>();
  for (const texture of textures) {
    const { magFilter, minFilter, wrapS, wrapT } = samplers[texture?.sampler ?? -1] ?? {};
    for (const use of [texture, ...Object.values(texture?.extensions ?? {})]) {
      const data = dataOf(images[use?.source ?? -1]);
      found.set(
        data,
        (found.get(data) ?? new Set<string>()).add([magFilter, minFilter, wrapS, wrapT].join()),
      );
    }
  }
  return found;
}
