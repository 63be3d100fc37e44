import { Group, type Object3D, Vector3 } from 'three';
import type { Vec3 } from '../../library/core/math.js';
import { runInSlices, type Work } from '../../library/core/slices.js';
import { FOOT_SIDE_METRES } from '../../library/feet/gait.js';
import { STEP_METRES } from '../../library/feet/ground.js';
import type { Part } from '../../library/physics/part.js';
import type { ProbeHit } from '../../library/physics/queries/probe-hit.js';
import type { Footstep } from '../../library/surfaces/footstep.js';
import {
  createSurfaceTable,
  type ResolvedSurface,
  type SurfaceOptions,
} from '../../library/surfaces/table.js';
import type { Walker } from '../../library/walker/walker.js';
import { insidesOf, type World } from '../../library/walker/world.js';
import { type Coat, type CoatKind, createCoat } from './coat.js';
import { createMarks } from './marks.js';
import { nameOf } from './naming.js';
import { type SurveyRow, survey } from './survey.js';
import { objectTarget, type Target, targetOf } from './targets.js';
import type { Toggle } from './toggles.js';

export const FEET = ['left', 'right'] as const;

export interface FootReading {
  named: (ResolvedSurface & Pick<Footstep, 'depth' | 'rustle'>) | null;
  /** The variant that this foot last played. */
  clip: string;
}

/** What is pointed at. */
export interface Aim extends ResolvedSurface {
  target: Target;
  /** The one object, of all those that share the target. */
  object: Target;
}

export interface InspectionHost {
  /** Which way the player faces, in radians. */
  yaw(): number;
  /** The rows or the picture changed. */
  changed(): void;
  failed(error: unknown): void;
}

/** One level under inspection. */
export interface Inspection {
  /** Belongs in the scene. */
  object: Object3D;
  readonly feet: Record<(typeof FEET)[number], FootReading>;
  /** Undefined until the first survey is done. */
  readonly rows: readonly SurveyRow[] | undefined;
  readonly aim: Aim | undefined;
  readonly options: SurfaceOptions;
  show(toggle: Toggle, on: boolean): void;
  /** Aims along a ray, and rings the place in `colour`. Without an origin it aims at nothing. */
  point(origin: Vector3 | undefined, direction: Vector3, colour: string, withBeam: boolean): void;
  heard(step: Footstep, clip: string): void;
  /** Call it each frame. It notices new rules by itself. */
  update(): void;
  dispose(): void;
}

const REACH_METRES = 200;
const UP = new Vector3(0, 1, 0);

export function createInspection(world: World, walker: Walker, host: InspectionHost): Inspection {
  const { physics, namer, heardAt } = insidesOf(world);
  const probe = world.createProbe();
  const marks = createMarks();
  const coats = new Map<CoatKind, Coat>();
  const jobs = new Map<CoatKind | 'survey', AbortController>();
  const point = new Vector3();
  let table = createSurfaceTable(namer.options);
  let aimed: { part?: Part; named?: ResolvedSurface } = {};

  /** Runs work in slices, in place of any earlier work of that name. */
  function run(name: CoatKind | 'survey', work: Work, done: () => void, drop?: () => void): void {
    jobs.get(name)?.abort();
    const job = new AbortController();
    jobs.set(name, job);
    runInSlices(work, { signal: job.signal })
      .then(() => {
        job.signal.throwIfAborted();
        done();
        host.changed();
      })
      .catch((error) => {
        drop?.();
        if (!job.signal.aborted) host.failed(error);
      });
  }

  /** The old coat stays until the new one is whole, so that an edit does not flash. */
  function paint(kind: CoatKind): void {
    const coat = createCoat(kind, physics, table);
    const swap = (): void => {
      coats.get(kind)?.dispose();
      coats.set(kind, coat);
      inspection.object.add(coat.object);
    };
    run(kind, coat.work, swap, coat.dispose);
  }

  function strip(name: CoatKind | 'survey'): void {
    jobs.get(name)?.abort();
    jobs.delete(name);
    if (name === 'survey') return;
    coats.get(name)?.dispose();
    coats.delete(name);
  }

  function feel(): void {
    for (const foot of FEET) {
      point.set(foot === 'left' ? -FOOT_SIDE_METRES : FOOT_SIDE_METRES, 0, 0).applyAxisAngle(UP, host.yaw());
      const named = world.surfaceAt(point.add(walker.position)) ?? world.surfaceAt(walker.position);
      inspection.feet[foot].named = named;
    }
  }

  function takeRules(): void {
    inspection.options = namer.options;
    table = createSurfaceTable(namer.options);
    aimed = {};
    feel();
    const rows: SurveyRow[] = [];
    run('survey', survey(physics, table, rows), () => {
      inspection.rows = rows;
    });
    for (const kind of ['tint', 'areas'] as const) if (jobs.has(kind)) paint(kind);
  }

  function feetOf({ foot }: Footstep): FootReading[] {
    return FEET.filter((each) => foot === each || foot === 'both').map((each) => inspection.feet[each]);
  }

  function onStep(step: Footstep): void {
    for (const reading of feetOf(step)) reading.named = step;
    const { x, y, z } = step.position;
    const floor = probe.cast({ x, y: y + STEP_METRES, z }, { x, y: y - STEP_METRES, z });
    const { x: east, z: south } = walker.velocity;
    const yaw = Math.hypot(east, south) > 0.1 ? Math.atan2(-east, -south) : host.yaw();
    marks.stamp(step, floor?.normal ?? UP, yaw);
  }

  /** An area that names the place is what a rule must change, not the floor under it. */
  function partAt({ source, point, normal, collider }: ProbeHit): Part | undefined {
    if (source === 'area') return physics.areas.find(point, (part) => nameOf(part, table) && part);
    const met = collider ? physics.parts.get(collider.handle) : undefined;
    return met && heardAt(met, point, normal).part;
  }

  function aimAt(hit: ProbeHit | null): void {
    const part = hit ? partAt(hit) : undefined;
    if (!hit || !part) {
      inspection.aim = aimed.part = undefined;
      return;
    }
    const { surface, source } = hit;
    if (part === aimed.part && surface === aimed.named?.surface && source === aimed.named.source) return;
    inspection.aim = { surface, source, target: targetOf(part, table), object: objectTarget(part.object) };
    aimed = { part, named: inspection.aim };
  }

  const stops = [walker.on('footstep', onStep), walker.on('teleport', feel)];
  const inspection = {
    object: Object.assign(new Group().add(marks.object), { name: 'inspector' }),
    feet: { left: { named: null, clip: '' }, right: { named: null, clip: '' } } as Inspection['feet'],
    rows: undefined as SurveyRow[] | undefined,
    aim: undefined as Aim | undefined,
    options: namer.options,
    show(toggle: Toggle, on: boolean): void {
      if (toggle === 'footprints' || toggle === 'probes') marks[toggle].visible = on;
      else if (on) paint(toggle);
      else strip(toggle);
    },
    point(origin: Vector3 | undefined, direction: Vec3, colour: string, withBeam: boolean): void {
      const hit = origin
        ? probe.cast(origin, point.copy(origin).addScaledVector(direction, REACH_METRES))
        : null;
      aimAt(hit);
      marks.point(hit, colour, withBeam ? origin : undefined);
    },
    heard(step: Footstep, clip: string): void {
      for (const reading of feetOf(step)) reading.clip = clip;
    },
    update(): void {
      if (inspection.options !== namer.options) takeRules();
      for (const coat of coats.values()) coat.follow();
      if (marks.probes.visible) marks.stand(walker.position);
    },
    dispose(): void {
      for (const stop of stops) stop();
      for (const name of [...jobs.keys()]) strip(name);
      marks.dispose();
      inspection.object.removeFromParent();
    },
  };
  marks.stand(walker.position);
  takeRules();
  return inspection;
}
