import type { Material, Object3D, Texture } from 'three';
import type { SurfaceSource } from './footstep.js';
import { DEFAULT_SURFACE } from './names.js';
import { authoredName, meshName, textureNames } from './object-names.js';
import { inherit, normalise, ownSurfaceTag, readTags } from './tags.js';
import { createVocabulary } from './vocabulary.js';
import { splitWords } from './words.js';

export interface SurfaceOptions {
  /** Your own surfaces, each with the parent to fall back on: `{ moss: 'grass' }`. Default none. */
  parents?: Record<string, string>;
  /** Surfaces by exact material or object name. These beat every tag. Default none. */
  rules?: { materials?: Record<string, string>; objects?: Record<string, string> };
  /** Surfaces by `layer` tag. Default none. */
  layers?: Record<string, string>;
  /** The surface of whatever nothing else names. Default `stone`. */
  defaultSurface?: string;
}

export interface ResolvedSurface {
  surface: string;
  source: SurfaceSource;
}

export interface SurfaceTable {
  /** Names the surface of the part of `object` drawn with `material`. Meant for load time, not for ticks. */
  resolve(object: Object3D, material?: Material | null): ResolvedSurface;
  /** A surface, then its parent, and so on: the order in which to look for its sound or its look. */
  lineage(surface: string): string[];
}

/**
 * The rules that are decided per mesh and material. Areas and paint depend on where the foot is.
 *
 * @example
 * createSurfaceTable({}).resolve(mesh, mesh.material); // { surface: 'grass', source: 'material' }
 */
export function createSurfaceTable(options: SurfaceOptions = {}): SurfaceTable {
  const parents = normalisedMap(options.parents);
  const materialRules = normalisedMap(options.rules?.materials);
  const objectRules = normalisedMap(options.rules?.objects);
  const layers = normalisedMap(options.layers);
  const vocabulary = createVocabulary([...parents.keys()]);

  /** A stated `concrete` is stone. An unknown name is kept, since a bank may have sounds for it. */
  function canonical(name: string): string {
    const isPlainWord = !parents.has(name) && splitWords(name)[0] === name;
    return (isPlainWord && vocabulary.find(name)) || name;
  }

  function stated(source: SurfaceSource, name: string | undefined): ResolvedSurface | undefined {
    return name ? { surface: canonical(name), source } : undefined;
  }

  function objectRule(object: Object3D): string | undefined {
    return objectRules.get(normalise(authoredName(object))) ?? objectRules.get(normalise(object.name));
  }

  function findInMaterial(material: Material & { map?: Texture | null }): string | undefined {
    const names = [material.name, ...(material.map ? textureNames(material.map) : [])];
    return names.map(vocabulary.find).find(Boolean);
  }

  return {
    resolve(object, material) {
      const tags = readTags(object);
      const name = meshName(object);
      return (
        stated('rule', inherit(object, objectRule)) ??
        stated('rule', material ? materialRules.get(normalise(material.name)) : undefined) ??
        stated('tag', (material && ownSurfaceTag(material)) ?? tags.surface) ??
        stated('layer', tags.layer && layers.get(tags.layer)) ??
        stated('name', vocabulary.findAtEnd(name)) ??
        stated('material', material ? findInMaterial(material) : undefined) ??
        stated('name', vocabulary.find(name)) ?? {
          surface: canonical(normalise(options.defaultSurface ?? DEFAULT_SURFACE)),
          source: 'default',
        }
      );
    },
    lineage(surface) {
      const line: string[] = [];
      let name: string | undefined = normalise(surface);
      // Stopping at a repeat keeps a circle of parents from hanging the page.
      while (name && !line.includes(canonical(name))) {
        line.push(canonical(name));
        name = parents.get(name);
      }
      return line;
    },
  };
}

function normalisedMap(record: Record<string, string> = {}): Map<string, string> {
  return new Map(Object.entries(record).map(([key, value]) => [normalise(key), normalise(value)]));
}
