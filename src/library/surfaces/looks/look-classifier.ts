import type { Material, Matrix4, Mesh } from 'three';
import { resume, type SharedWork } from '../../core/shared-work.js';
import { finish } from '../../core/slices.js';
import { pixelsOf } from '../pixels/load-pixel-readers.js';
import { type Appearance, readAppearance } from './appearance.js';
import type { ClassifierQueries } from './classify.js';
import { type ClassifierModule, loadedClassifier } from './load-classifier.js';
import type { LookResult } from './look-result.js';
import type { FloorSample } from './sample-floors.js';
import type { Segmentation } from './segment-floors.js';
import { type DrawnPart, drawnMeshOf, type MeshLocation, type TriangleReader } from './triangle-reader.js';

export interface LookQueries extends ClassifierQueries {
  /** The parts that are drawn with a material. */
  partsWith(material: Material): Iterable<DrawnPart>;
}

/** Classifies floors by how they look. An answer does not depend on when it is asked for, or on what was asked before. */
export interface LookClassifier {
  /** Takes a snapshot of a material, for when it is classified. */
  rememberMaterial(material: Material): void;
  /** Drops that snapshot, for parts that are made from now on. */
  forgetMaterial(material: Material): void;
  /** Finishes at once whatever `prepare` has not done. Undefined on a wall. */
  classifyLook(part: DrawnPart, location: MeshLocation): LookResult | undefined;
  /** The triangle that `classifyLook` last read. */
  readonly reader: TriangleReader | undefined;
  /** The work of `classifyLook` in short steps. Without a location, only the pass over the material's triangles. */
  prepare(part: DrawnPart, location?: MeshLocation): Generator<void>;
}

/** Parts of one material that are classified together, so that a floor of many meshes has one answer. */
interface MaterialBatch {
  appearance: Appearance;
  parts: DrawnPart[];
  restMatrices: Map<Mesh, Matrix4>;
  samples: SharedWork<FloorSample[]>;
  segmentation: SharedWork<Segmentation>;
}

export function createLookClassifier(queries: LookQueries): LookClassifier {
  const appearances = new WeakMap<Material, Appearance>();
  const batches = new WeakMap<DrawnPart, MaterialBatch>();

  function rememberMaterial(material: Material): Appearance {
    const appearance = appearances.get(material) ?? readAppearance(material);
    appearances.set(material, appearance);
    return appearance;
  }

  function batchOf(part: DrawnPart): MaterialBatch {
    let batch = batches.get(part);
    if (!batch) {
      const parts = [...new Set([...queries.partsWith(part.material), part])].filter(
        (each) => !batches.has(each),
      );
      const restMatrices = new Map(parts.map((each) => [drawnMeshOf(each), each.object.matrixWorld.clone()]));
      batch = {
        appearance: rememberMaterial(part.material),
        parts,
        restMatrices,
        samples: {},
        segmentation: {},
      };
      for (const each of parts) batches.set(each, batch);
    }
    // An image may arrive long after its mesh.
    const known = batch.segmentation.result;
    const { map } = batch.appearance;
    if (known && map && known.sampler.pixels !== pixelsOf(map, 'colour')) batch.segmentation = {};
    return batch;
  }

  function samplesOf(batch: MaterialBatch, imported: ClassifierModule): Generator<void, FloorSample[]> {
    return resume(batch.samples, () => imported.sampleFloors(batch.parts, batch.restMatrices));
  }

  function* segmentationOf(batch: MaterialBatch, imported: ClassifierModule): Generator<void, Segmentation> {
    const { appearance, parts, restMatrices } = batch;
    const samples = yield* samplesOf(batch, imported);
    return yield* resume(batch.segmentation, () =>
      imported.segmentFloors(parts[0], appearance, restMatrices, samples, queries),
    );
  }

  const classifier = {
    rememberMaterial,
    forgetMaterial(material: Material): void {
      appearances.delete(material);
    },
    reader: undefined as TriangleReader | undefined,
    classifyLook(part: DrawnPart, location: MeshLocation): LookResult | undefined {
      const imported = loadedClassifier();
      if (!imported) return undefined;
      const batch = batchOf(part);
      const { floorAt, sampler } = finish(segmentationOf(batch, imported));
      const floor = floorAt(drawnMeshOf(part), location);
      classifier.reader = sampler.reader;
      if (!floor || floor.result) return floor?.result;
      const look = finish(resume(floor, floor.begin));
      sampler.moveTo(drawnMeshOf(part), location);
      return look;
    },
    *prepare(part: DrawnPart, location?: MeshLocation): Generator<void> {
      const imported = loadedClassifier();
      if (!imported) return;
      // A face is overwritten by the next search.
      const copy = location && { ...location, barycoord: { ...location.barycoord } };
      const batch = batchOf(part);
      yield* samplesOf(batch, imported);
      const floor = copy && (yield* segmentationOf(batch, imported)).floorAt(drawnMeshOf(part), copy);
      if (floor) yield* resume(floor, floor.begin);
    },
  };
  return classifier;
}
