import { Matrix4, Vector3 } from 'three';
import { nameOf } from '../../core/scene-graph.js';
import type { Work } from '../../core/slices.js';
import { BoxIndex } from '../../ground/bvh/box-index.js';
import { triangleBoxesOf } from '../../ground/bvh/triangle-box.js';
import { addPiece, createShape } from '../../ground/geometry/shape.js';
import type { GroundPart } from '../../ground/ground.js';
import { meshVersionOf } from '../../ground/scene/mesh-version.js';
import type { Engine } from '../../steps/engine.js';
import { loadedClassifier } from '../../surfaces/looks/load-classifier.js';
import { baseColorOf } from '../../surfaces/nodes/base-color.js';
import { rulesOn } from '../../surfaces/resolver/look-rules.js';
import { strokesOn } from '../../surfaces/resolver/stroke-rules.js';
import { type Floor, groupFloors } from './floors.js';
import { nameFloors } from './name-floors.js';
import type { PatchShape, SurfacePatch } from './patch.js';
import { splitPart } from './split-part.js';
import { footingOf, measureStanding, type Standing } from './standing.js';

/** Finds every floor of an engine's ground, with its surface as the rules now stand. */
export interface Survey {
  /** These are as the last whole run left them. */
  readonly floors: readonly Floor[];
  readonly parts: readonly GroundPart[];
  readonly standings: ReadonlyMap<SurfacePatch, Standing>;
  /** What a pointer can meet. */
  readonly shapes: readonly PatchShape[];
  /** Reads what has changed since the last run, and yields its progress. With nothing new, `floors` stays the same list. */
  run(): Work<readonly Floor[]>;
}

interface PartSurvey {
  signature: string;
  shape: PatchShape;
  standings: Map<SurfacePatch, Standing>;
}

const matrix = new Matrix4();
const scale = new Vector3();

/**
 * @example
 * const floors = await runInSlices(createSurvey(engineOf(footsteps)).run());
 */
export function createSurvey(engine: Engine): Survey {
  const { ground, resolver, setup } = engine;
  const { matrixOf, scheduler } = setup;
  /** By mesh and material, since a live scene makes its parts anew whenever a rule changes. */
  const known = new Map<string, PartSurvey>();
  const keyOf = ({ object, material }: GroundPart): string => `${object.id} ${material.uuid}`;

  function listParts(): GroundPart[] {
    const areas = ground.areas.all
      .map(({ part }) => part)
      .filter((part) => resolver.resolvePart(part).source === 'area');
    const parts = [...ground.parts(), ...areas].filter(
      ({ object, material }) => material && object.geometry?.attributes?.position,
    );
    return [...new Map(parts.map((part) => [keyOf(part), part])).values()];
  }

  /** All that a part's patches follow from, but for where it is. */
  function signatureOf(part: GroundPart, up: Vector3): string {
    const { rules, parents } = resolver.options;
    const { color, map } = baseColorOf(part.material);
    const isLooked = resolver.usesLook(part) && [
      Boolean(loadedClassifier()),
      color && [color.r, color.g, color.b],
      map?.id,
      Boolean(map?.image),
    ];
    return JSON.stringify([
      [resolver.resolvePart(part), part.role, resolver.varies(part), isLooked, parents],
      [rulesOn(part, rules?.looks), strokesOn(part, rules?.strokes)],
      // A world reads a mesh once.
      ground.update && meshVersionOf(part.object),
      scale.setFromMatrixScale(matrixOf(part.object, matrix)).length().toPrecision(2),
      up.clone().multiplyScalar(2).round(),
    ]);
  }

  function* measure(part: GroundPart, up: Vector3, asksApp = false): Work<PartSurvey['standings']> {
    const standings: PartSurvey['standings'] = new Map();
    for (const patch of yield* splitPart(part, { resolver, matrixOf, up, asksApp }))
      if (patch.squareMetres > 0) standings.set(patch, yield* measureStanding(patch, engine));
    const isNamedByApp = [...standings.values()].some((standing) => standing.isNamedByApp);
    return isNamedByApp && !asksApp ? yield* measure(part, up, true) : standings;
  }

  function* read(part: GroundPart, up: Vector3): Work<Omit<PartSurvey, 'signature'>> {
    let standings: PartSurvey['standings'] = new Map();
    try {
      standings = yield* measure(part, up);
    } catch (error) {
      setup.warn(`The floors of ${nameOf(part.object)} cannot be read. ${error}`);
    }
    const shape: PatchShape = createShape([...standings.keys()][0]?.pose);
    for (const [patch, { squareMetres, isRoof, isMuted }] of standings) {
      const isDrawn = part.role === 'solid' || part.role === 'scenery';
      const isCeiling = isRoof && patch.isFlipped;
      if (squareMetres > 0 || (isDrawn && !isMuted && !isCeiling)) addPiece(shape, patch, patch);
    }
    for (const piece of shape.pieces) {
      piece.index = new BoxIndex(piece.corners.length, triangleBoxesOf(piece.positions));
      yield* piece.index.fit();
      yield* piece.index.sort();
    }
    return { shape, standings };
  }

  function* run(): Work<readonly Floor[]> {
    if (ground.readAll) yield* ground.readAll();
    const parts = listParts();
    const { up } = footingOf(engine);
    const current: PartSurvey[] = [];
    for (const part of parts) {
      const signature = signatureOf(part, up);
      let found = known.get(keyOf(part));
      if (found?.signature !== signature) found = { signature, ...(yield* read(part, up)) };
      known.set(keyOf(part), found);
      yield current.push(found) / parts.length;
    }
    const kept = new Set(parts.map(keyOf));
    for (const key of known.keys()) if (!kept.has(key)) known.delete(key);
    const shapes = current.map(({ shape }) => shape);
    const isSame =
      shapes.length === survey.shapes.length && shapes.every((shape, at) => shape === survey.shapes[at]);
    if (isSame && grouped === resolver.options) return survey.floors;
    grouped = resolver.options;
    const standings = new Map(current.flatMap((each) => [...each.standings]));
    const floors = groupFloors(standings, resolver);
    yield* nameFloors(floors, engine);
    Object.assign(survey, { parts, shapes, standings, floors });
    return floors;
  }

  let grouped: object | undefined;
  const survey = {
    floors: [] as Floor[],
    parts: [] as GroundPart[],
    standings: new Map<SurfacePatch, Standing>(),
    shapes: [] as PatchShape[],
    run: () => scheduler.patiently(run()),
  };
  return survey;
}
