import { Matrix4, Vector3 } from 'three';
import { foldName, isObject } from '../../../library/entries/internal.js';
import type { LevelFile } from '../../level/format/schema.js';
import type { LevelOutline, ModelJson } from './level-outline.js';

/** Names that programs give, which any two models may share. Each is tested without its digits and punctuation. */
const DEFAULT_NAME =
  /^(cube|plane|sphere|icosphere|cylinder|cone|circle|torus|box|grid|empty|group|object|mesh|node|root|primitive|geometry|polysurface|p(cube|plane)|shape|scene|model|sketchfab|gltf|collada|visual|fbx|obj|cleaner|materialmerger|gles|default|material|mat|lambert|blinn|phong|image|texture|camera|light|sun|point|armature|untitled|none)*$/;

/** Each is a fraction of the smaller model's names or shapes that the other has too, unless it says otherwise. */
const ENOUGH = {
  /** Of the larger model's shapes, whatever the names: the artist has renamed things. */
  shapesAlone: 0.75,
  shapes: 0.5,
  namesWithShapes: 1 / 3,
  namesAlone: 0.75,
};
/** Fewer shared names than this, such as Floor and Wall, may be chance. */
const TELLING_NAMES = 5;
/** A shape with more vertices than this is no primitive, and is not shared by chance. */
const TELLING_VERTICES = 100;
/** With few names and no shape in common, the largest shapes must be within this ratio of each other. */
const SIZE_RATIO = 1.6;

interface Features {
  names: Set<string>;
  /** The vertex count of each shape, by a key that stays the same when the shape is moved or turned. */
  shapes: Map<string, number>;
  size: number;
}

function featuresOf(json: ModelJson): Features {
  const named = [json.nodes, json.meshes, json.materials, json.images].flatMap((list) => list ?? []);
  const names = named.map(({ name }) => foldName(`${name ?? ''}`));
  const features: Features = {
    names: new Set(names.filter((name) => !DEFAULT_NAME.test(name.replace(/\P{L}/gu, '')))),
    shapes: new Map(),
    size: 0,
  };
  for (const { mesh = -1, scale = [1, 1, 1], matrix } of json.nodes ?? []) {
    const stretch = matrix
      ? new Vector3().setFromMatrixScale(new Matrix4().fromArray(matrix)).toArray()
      : scale;
    for (const { attributes } of json.meshes?.[mesh]?.primitives ?? []) {
      const { count = 0, min = [], max = [] } = json.accessors?.[attributes?.POSITION ?? -1] ?? {};
      const sides = max.map((end, axis) => Math.abs((end - min[axis]) * stretch[axis])).sort((a, b) => b - a);
      const [longest = 0] = sides;
      const proportions = sides.map((side) => (side / longest).toFixed(2));
      // A detailed shape is known at any scale.
      const length = count > TELLING_VERTICES ? '' : longest.toPrecision(3);
      features.shapes.set(`${count} ${proportions} ${length}`, count);
      features.size = Math.max(features.size, longest);
    }
  }
  return features;
}

/** Whether two models are versions of one. In doubt they are not, which replaces nothing. */
export function isSameModel(earlier: ModelJson, later: ModelJson): boolean {
  const [a, b] = [earlier, later].map(featuresOf);
  const names = [...a.names].filter((name) => b.names.has(name));
  const shapes = [...a.shapes].filter(([key]) => b.shapes.has(key));
  const nameRatio = names.length / Math.min(a.names.size, b.names.size);
  if (shapes.length / Math.max(a.shapes.size, b.shapes.size) >= ENOUGH.shapesAlone) return true;
  if (shapes.length / Math.min(a.shapes.size, b.shapes.size) >= ENOUGH.shapes) {
    const isUnnamed = a.names.size + b.names.size === 0;
    const isDetailed = shapes.some(([, count]) => count > TELLING_VERTICES);
    if (isUnnamed || isDetailed || nameRatio >= ENOUGH.namesWithShapes) return true;
  }
  const isAsLarge = Math.max(a.size / b.size, b.size / a.size) <= SIZE_RATIO;
  return nameRatio >= ENOUGH.namesAlone && (names.length >= TELLING_NAMES || isAsLarge);
}

/** What a level file places, and the names that it gives those things. */
function partsOf(file: LevelFile): string[] {
  const placed = [file.terrain ?? [], ...Object.values(file).filter(Array.isArray)].flat();
  return placed.flatMap((part) => [
    JSON.stringify(part),
    ...(isObject(part) && part.name ? [`${part.name}`] : []),
  ]);
}

/** Whether two levels of one file name are versions of one. */
export function isSameLevel(earlier: LevelOutline, later: LevelOutline): boolean {
  if (earlier.model && later.model) return isSameModel(earlier.model.json, later.model.json);
  // A level file that is dropped by itself uses the model that is stored.
  if (later.file.model)
    return later.file.model === earlier.file.model || later.file.name === earlier.file.name;
  if (earlier.file.name !== undefined && earlier.file.name === later.file.name) return true;
  const [before, after] = [earlier, later].map(({ file }) => new Set(partsOf(file)));
  const shared = [...before].filter((part) => after.has(part));
  const fewest = Math.min(before.size, after.size);
  const isSketch = earlier.file.name === later.file.name && fewest < TELLING_NAMES;
  return isSketch || shared.length / fewest >= ENOUGH.namesWithShapes;
}
