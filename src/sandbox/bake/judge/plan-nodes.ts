import type { InstancedMesh, Mesh, Object3D } from 'three';
import { authoredName, type Engine, type Part } from '../../../library/entries/internal.js';
import type { LoadedNode } from '../../level/gltf/node-map.js';
import { keyOf, type MeshPlan, type NodePlan } from '../plan.js';
import { createMeshPlanner, type PlannedMesh } from './plan-mesh.js';

/** A node with triangles that hold more than the one surface that their material names. */
export interface MixedFloor {
  name: string;
  /** Of the other surfaces. */
  squareMetres: number;
}

export interface Planned {
  plans: NodePlan[];
  mixed: MixedFloor[];
  notes: string[];
}

export interface PlanOptions {
  /** Undefined if the level has none. */
  model?: Object3D;
  canSplit(node: number, primitive: number): boolean;
}

/** Each kind of instance becomes a node and a draw call. */
const MOST_INSTANCE_KINDS = 64;

/** Decides what to write on every node. It yields its progress. */
export function* planNodes(
  engine: Engine<Part>,
  nodes: LoadedNode[],
  { model, canSplit }: PlanOptions,
): Generator<number, Planned> {
  const planMesh = createMeshPlanner(engine, model);
  const planned: Planned = { plans: [], mixed: [], notes: [] };
  const ruled = ruledShapes(engine);
  for (const [done, node] of nodes.entries()) {
    const { index, object, primitives } = node;
    const name = authoredName(object) || `node ${index}`;
    const meshes: (PlannedMesh | undefined)[] = [];
    for (const [at, mesh] of primitives.entries()) {
      const work = mesh && planMesh(node, mesh, canSplit(index, at));
      let step = work?.next();
      for (; step && !step.done; step = work?.next()) yield done / nodes.length;
      meshes.push(step?.value);
    }
    const squareMetres = meshes.reduce((sum, mesh) => sum + (mesh?.mixedSquareMetres ?? 0), 0);
    if (squareMetres > 0) planned.mixed.push({ name, squareMetres });
    const kinds = kindsOfInstance(meshes, primitives.find(Boolean));
    const kept = kinds.slice(0, MOST_INSTANCE_KINDS);
    const rare = kinds.slice(MOST_INSTANCE_KINDS);
    for (const { plan, instances } of rare)
      (kept.find((kind) => mainOf(kind.plan) === mainOf(plan)) ?? kept[0]).instances.push(...instances);
    if (rare.length > 0)
      planned.notes.push(
        `${name} has too many different instances, so ${rare.length} kinds take another's tags.`,
      );
    planned.plans.push({
      node: index,
      meshes: kept.length > 1 ? kept : kept.map(({ plan }) => ({ plan })),
      surface: primitives.length === 0 ? ruled.get(object) : undefined,
    });
    yield (done + 1) / nodes.length;
  }
  planned.mixed.sort((a, b) => b.squareMetres - a.squareMetres);
  return planned;
}

const mainOf = (plan: MeshPlan): string => plan.map(([piece]) => piece?.tags.surface).join();

/** A node's instances by their plans, the commonest first. A plain node is one instance. */
function kindsOfInstance(
  meshes: (PlannedMesh | undefined)[],
  drawn: Mesh | undefined,
): { plan: MeshPlan; instances: number[] }[] {
  if (!drawn) return [];
  const differs = 'isInstancedMesh' in drawn && meshes.some((mesh) => mesh?.byInstance.length);
  const kinds = new Map<string, { plan: MeshPlan; instances: number[] }>();
  for (let instance = 0; instance < (differs ? (drawn as InstancedMesh).count : 1); instance++) {
    const plan = meshes.map((mesh) => mesh?.byInstance[instance] ?? mesh?.pieces ?? []);
    const key = differs ? keyOf(plan) : '';
    const kind = kinds.get(key) ?? { plan, instances: [] };
    kinds.set(key, kind);
    kind.instances.push(instance);
  }
  return [...kinds.values()].sort((a, b) => b.instances.length - a.instances.length);
}

/** The surfaces that rules give the colliders of a physics extension, by their nodes. */
function ruledShapes({ ground, resolver }: Engine<Part>): Map<Object3D | null, string> {
  const found = new Map<Object3D | null, string>();
  for (const part of ground.parts()) {
    const { surface, source } = resolver.resolvePart(part);
    if (source === 'rule' && part.role === 'collider' && !part.object.name)
      found.set(part.object.parent, surface);
  }
  return found;
}
