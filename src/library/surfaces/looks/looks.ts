import type { Material, Matrix4, Mesh } from 'three';
import { finish, resume, type SharedWork } from '../../core/shared-work.js';
import { type Appearance, pictureIn, readAppearance } from './appearance.js';
import type { Surroundings } from './judge.js';
import { type Examiner, loadedExaminer } from './load-examiner.js';
import type { Sample } from './scan.js';
import type { Seen } from './seen.js';
import type { DrawnPart, Place, Spot } from './spot.js';
import { drawnMeshOf } from './spot.js';
import type { Study } from './study.js';

export interface LooksHost extends Surroundings {
  /** The parts that are drawn with a material. */
  partsWith(material: Material): Iterable<DrawnPart>;
}

/** Judges floors by how they look. An answer does not depend on when it is asked for, or on what was asked before. */
export interface Looks {
  /** Notes how a material looks now, for when it is studied. */
  meet(material: Material): void;
  /** Has a material read anew, for parts that are made from now on. */
  forget(material: Material): void;
  /** Does whatever of the work is left. Undefined on a wall. */
  seenOn(part: DrawnPart, place: Place): Seen | undefined;
  /** The place that `seenOn` last read. */
  readonly spot: Spot | undefined;
  /** The work of `seenOn` in short steps. Without a place, only the pass over the material's triangles. */
  prepare(part: DrawnPart, place?: Place): Generator<void>;
}

/** Parts of one material that are studied together, so that a floor of many meshes has one answer. */
interface Batch {
  appearance: Appearance;
  parts: DrawnPart[];
  rests: Map<Mesh, Matrix4>;
  samples: SharedWork<Sample[]>;
  study: SharedWork<Study>;
}

export function createLooks(host: LooksHost): Looks {
  const appearances = new WeakMap<Material, Appearance>();
  const batches = new WeakMap<DrawnPart, Batch>();

  function meet(material: Material): Appearance {
    const appearance = appearances.get(material) ?? readAppearance(material);
    appearances.set(material, appearance);
    return appearance;
  }

  function batchOf(part: DrawnPart): Batch {
    let batch = batches.get(part);
    if (!batch) {
      const parts = [...new Set([...host.partsWith(part.material), part])].filter(
        (each) => !batches.has(each),
      );
      const rests = new Map(parts.map((each) => [drawnMeshOf(each), each.object.matrixWorld.clone()]));
      batch = { appearance: meet(part.material), parts, rests, samples: {}, study: {} };
      for (const each of parts) batches.set(each, batch);
    }
    // An image may arrive long after its mesh.
    const known = batch.study.result;
    if (known && known.canvas.picture !== pictureIn(batch.appearance)) batch.study = {};
    return batch;
  }

  function samplesOf({ samples, parts, rests }: Batch, { scan }: Examiner): Generator<void, Sample[]> {
    return resume(samples, () => scan(parts, rests));
  }

  function* studyOf(batch: Batch, examiner: Examiner): Generator<void, Study> {
    const { appearance, parts, rests } = batch;
    const samples = yield* samplesOf(batch, examiner);
    return yield* resume(batch.study, () => examiner.study(parts[0], appearance, rests, samples, host));
  }

  const looks = {
    meet,
    forget: (material: Material): void => void appearances.delete(material),
    spot: undefined as Spot | undefined,
    seenOn(part: DrawnPart, place: Place): Seen | undefined {
      const examiner = loadedExaminer();
      if (!examiner) return undefined;
      const batch = batchOf(part);
      const { floorAt, canvas } = batch.study.result ?? finish(studyOf(batch, examiner));
      const floor = floorAt(drawnMeshOf(part), place);
      looks.spot = canvas.spot;
      if (!floor || floor.result) return floor?.result;
      const seen = examiner.seenOn(floor);
      canvas.visit(drawnMeshOf(part), place);
      return seen;
    },
    *prepare(part: DrawnPart, place?: Place): Generator<void> {
      const examiner = loadedExaminer();
      if (!examiner) return;
      // A face is overwritten by the next search.
      const kept = place && { ...place, barycoord: { ...place.barycoord } };
      const batch = batchOf(part);
      yield* samplesOf(batch, examiner);
      const floor = kept && (yield* studyOf(batch, examiner)).floorAt(drawnMeshOf(part), kept);
      if (floor) yield* resume(floor, floor.begin);
    },
  };
  return looks;
}
