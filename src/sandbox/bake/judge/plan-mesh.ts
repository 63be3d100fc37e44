import type { Material, Mesh, Object3D } from 'three';
import {
  bakedOriginOf,
  createOverlayTest,
  type Engine,
  inherit,
  isHelper,
  isPlant,
  isUntaggedCharacter,
  ownPaintTexture,
  ownSurfaceTag,
  type Part,
  readTags,
  type Work,
} from '../../../library/entries/internal.js';
import type { LoadedNode } from '../../level/gltf/node-map.js';
import type { BakedTags, Piece } from '../plan.js';
import { createJudges } from './create-judge.js';
import { cutPieces, squareMetresMistagged } from './cut-pieces.js';
import { groupTriangles } from './group-triangles.js';
import { roleIn, roleTags } from './role-tags.js';
import { type Fineness, type SampledTriangle, samplePart } from './sample-part.js';
import { createVerdicts, type Verdict } from './verdict.js';

export interface PlannedMesh {
  /** For every instance that `byInstance` lacks. */
  pieces: Piece[];
  byInstance: Piece[][];
  /** Of floor that is not what its triangle's material will say. */
  mixedSquareMetres: number;
}

export type PlanMesh = (node: LoadedNode, mesh: Mesh, canSplit: boolean) => Work<PlannedMesh>;

/** A foot is 25 cm long. */
const FLOORS: Fineness = { cellMetres: 0.04, mostCells: 400_000 };
/** Each of a collider's cells costs rays, and only decides which surface has most of a triangle. */
const HELPERS: Fineness = { cellMetres: 0.5, mostCells: 10_000 };
/** Past this many parts that vary, each gets fewer cells. */
const PARTS_AT_FULL_FINENESS = 8;

/** Gives the function that decides the pieces and tags of one primitive of a node. */
export function createMeshPlanner(engine: Engine<Part>, model: Object3D | undefined): PlanMesh {
  const { resolver, ground } = engine;
  const parts = new Map([...ground.parts()].map((part) => [part.object, part]));
  const judgeOf = createJudges(engine, model);
  const isOverlay = createOverlayTest(resolver);
  const varying = [...parts.values()].filter(resolver.varies).length;
  const share = Math.sqrt(Math.min(1, PARTS_AT_FULL_FINENESS / varying));

  return function* (node, mesh, canSplit) {
    const planned: PlannedMesh = { pieces: [], byInstance: [], mixedSquareMetres: 0 };
    if (isUntaggedCharacter(mesh)) return planned;
    const material = mesh.material as Material;
    const role = roleIn(engine, node, mesh);
    const { area } = readTags(mesh);
    const entered = area ? undefined : parts.get(mesh);
    const part = entered ?? ({ object: mesh, material, area, role } as Part);
    const resolved = resolver.resolvePart(part);
    const whole = createVerdicts(material)(resolved);
    const only = (tags: BakedTags): PlannedMesh => ({ ...planned, pieces: [{ tags }] });
    if (area) return resolved.source === 'area' ? only({ surface: whole.surface }) : planned;
    // A surface would make a floor of a blob shadow.
    if (role === 'hidden' && resolved.source === 'default') return planned;

    const paint = resolver.table.paint(mesh, material);
    const hasPaint = paint?.channels.slice(0, 4).some(Boolean);
    const tagsOf = ({ surface, origin, isPainted }: Omit<Verdict, 'isTagged'>): BakedTags => ({
      ...(role !== 'air' && { surface }),
      ...roleTags(role, material),
      ...(resolver.guess && { baked: origin }),
      // Undefined takes away the tag of an earlier bake.
      overlay: ((role === 'solid' || role === 'scenery') && isOverlay(part)) || undefined,
      ...(hasPaint && !isPainted && { paint: 'none' }),
    });
    // Judging a baked floor again would only move the edges of its cells.
    const wasBaked = resolver.guess ? bakedOriginOf(material) : ownSurfaceTag(material) && !isHelper(role);
    let isUnchanged = Boolean(wasBaked) && (whole.isTagged || role === 'air');
    const surface = role === 'foliage' && !isPlant(resolver, whole.surface) ? 'leaves' : whole.surface;
    planned.pieces = [{ tags: tagsOf({ ...whole, surface, isPainted: resolved.source !== 'rule' }) }];

    function take(triangles: SampledTriangle[], instance: number): void {
      isUnchanged &&= triangles.every(({ verdicts }) => verdicts.every((each) => !each || each.isTagged));
      const groups = groupTriangles(triangles, canSplit);
      planned.mixedSquareMetres += isHelper(role) ? 0 : squareMetresMistagged(groups);
      planned.byInstance[instance] = cutPieces(mesh.geometry, groups, {
        tagsOf,
        wantsCells: !(isHelper(role) && resolver.guess),
        hasSplatMap: Boolean(ownPaintTexture(material) ?? inherit(mesh, ownPaintTexture)),
      });
    }

    const judge = entered && role !== 'foliage' && role !== 'air' ? judgeOf(entered) : undefined;
    if (judge?.varies) {
      const { cellMetres, mostCells } = isHelper(role) ? HELPERS : FLOORS;
      if (resolver.usesLook(part)) yield* resolver.prepare(part, 'all');
      yield* samplePart(part, judge, { cellMetres, mostCells: mostCells * share }, take);
    }
    return isUnchanged ? { ...planned, pieces: [], byInstance: [] } : planned;
  };
}
