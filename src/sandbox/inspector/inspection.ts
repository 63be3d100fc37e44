import { Group, type Object3D, Vector3 } from 'three';
import type {
  Footstep,
  LookRule,
  ProbeHit,
  ResolvedSurface,
  SurfaceOptions,
  Vec3,
  Walker,
  World,
} from '../../library/entries/index.js';
import {
  createSurfaceTable,
  FOOT_SIDE_METRES,
  faceAt,
  internalsOf,
  type LookResult,
  type Part,
  runInSlices,
  STEP_METRES,
  type Work,
} from '../../library/entries/internal.js';
import { createFloorMarkers } from './floor-markers.js';
import { createLevelOverlay, type LevelOverlay, type OverlayKind } from './level-overlay.js';
import { rulesReaching } from './looks/reach.js';
import { type FloorAt, findRegion, type Region, type RegionPoint } from './looks/region.js';
import { colourTarget } from './looks/rules.js';
import { baseSurfaceOf } from './naming.js';
import { type SurveyRow, survey } from './survey.js';
import { objectTarget, type Selector, targetOf } from './targets.js';
import type { Toggle } from './toggles.js';

export const FEET = ['left', 'right'] as const;

export interface FootReading {
  named: (ResolvedSurface & Pick<Footstep, 'depth' | 'rustle'>) | null;
  /** The variant that this foot last played. */
  clip: string;
}

/** The floor that the pointer is on. */
export interface AimedFloor extends ResolvedSurface {
  target: Selector;
  /** The one object, of all those that share the target. */
  object: Selector;
  /** How the floor looks there, if it was judged, and the target's floor of that colour. */
  seen?: LookResult;
  colour?: Selector;
  /** In the world. It follows the pointer. */
  point: Vector3;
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
  readonly aim: AimedFloor | undefined;
  readonly options: SurfaceOptions;
  show(toggle: Toggle, on: boolean): void;
  /** Aims along a ray, and rings the place in `colour`. Without an origin it aims at nothing. */
  point(origin: Vector3 | undefined, direction: Vector3, colour: string, withBeam: boolean): void;
  /** The connected floor of the colour that is pointed at. None if the level is left meanwhile. */
  region(): Promise<Region | undefined>;
  /** The look rules that hold at the place pointed at. */
  rulesAtAim(): LookRule[];
  heard(step: Footstep, clip: string): void;
  /** Call it each frame. It notices new rules by itself. */
  update(): void;
  dispose(): void;
}

const REACH_METRES = 200;
const UP = new Vector3(0, 1, 0);

export function createInspection(world: World, walker: Walker, host: InspectionHost): Inspection {
  const { physics, engine, heardAt } = internalsOf(world);
  const { resolver } = engine;
  const probe = world.createProbe();
  const markers = createFloorMarkers();
  const overlays = new Map<OverlayKind, LevelOverlay>();
  const jobs = new Map<OverlayKind | 'survey', AbortController>();
  const point = new Vector3();
  let table = createSurfaceTable(resolver.options);
  const aimPoint = new Vector3();
  const life = new AbortController();
  let aimed: { part?: Part; named?: AimedFloor } = {};

  /** Runs work in slices, in place of any earlier work of that name. */
  function run(name: OverlayKind | 'survey', work: Work, done: () => void, drop?: () => void): void {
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

  /** The old overlay stays until the new one is whole, so that an edit does not flash. */
  function paint(kind: OverlayKind): void {
    const overlay = createLevelOverlay(kind, physics, { table, resolver });
    const swap = (): void => {
      overlays.get(kind)?.dispose();
      overlays.set(kind, overlay);
      inspection.object.add(overlay.object);
    };
    run(kind, overlay.work, swap, overlay.dispose);
  }

  function strip(name: OverlayKind | 'survey'): void {
    jobs.get(name)?.abort();
    jobs.delete(name);
    if (name === 'survey') return;
    overlays.get(name)?.dispose();
    overlays.delete(name);
  }

  function feel(): void {
    for (const foot of FEET) {
      point.set(foot === 'left' ? -FOOT_SIDE_METRES : FOOT_SIDE_METRES, 0, 0).applyAxisAngle(UP, host.yaw());
      const named = world.surfaceAt(point.add(walker.position)) ?? world.surfaceAt(walker.position);
      inspection.feet[foot].named = named;
    }
  }

  function takeRules(): void {
    inspection.options = resolver.options;
    table = createSurfaceTable(resolver.options);
    aimed.named = undefined;
    feel();
    const rows: SurveyRow[] = [];
    run('survey', survey(physics, { table, resolver }, rows), () => {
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
    markers.stamp(step, floor?.normal ?? UP, yaw);
  }

  /** An area that names the place is what a rule must change, not the floor under it. */
  function spotOf({ source, point, normal, collider }: ProbeHit): RegionPoint | undefined {
    const area = source === 'area' && physics.areas.find(point, (part) => baseSurfaceOf(part, table) && part);
    if (area) return { part: area, point };
    const met = collider ? physics.parts.get(collider.handle) : undefined;
    return met && heardAt(met, point, normal);
  }

  const floorAt: FloorAt = (x, z, top, bottom) => {
    const hit = probe.cast({ x, y: top, z }, { x, y: bottom, z });
    const met = hit?.collider && physics.parts.get(hit.collider.handle);
    return met ? heardAt(met, hit.point.clone(), hit.normal) : undefined;
  };

  function aimAt(hit: ProbeHit | null): void {
    const spot = hit && spotOf(hit);
    if (!hit || !spot) {
      inspection.aim = aimed.part = undefined;
      return;
    }
    const { part } = spot;
    const { surface, source } = hit;
    aimPoint.copy(spot.point);
    const face = !part.area && resolver.varies(part) ? faceAt(part, aimPoint) : undefined;
    const seen = face && resolver.classifyLook(part, face);
    const { named } = aimed;
    if (part === aimed.part && surface === named?.surface && source === named.source && seen === named.seen)
      return;
    const target = targetOf(part, table);
    const colour = seen && colourTarget(target, seen.color);
    inspection.aim = {
      surface,
      source,
      target,
      object: objectTarget(part.object),
      seen,
      colour,
      point: aimPoint,
    };
    aimed = { part, named: inspection.aim };
  }

  const stops = [walker.on('footstep', onStep), walker.on('teleport', feel)];
  const inspection = {
    object: Object.assign(new Group().add(markers.object), { name: 'inspector' }),
    feet: { left: { named: null, clip: '' }, right: { named: null, clip: '' } } as Inspection['feet'],
    rows: undefined as SurveyRow[] | undefined,
    aim: undefined as AimedFloor | undefined,
    options: resolver.options,
    show(toggle: Toggle, on: boolean): void {
      if (toggle === 'footprints' || toggle === 'probes') markers[toggle].visible = on;
      else if (on) paint(toggle);
      else strip(toggle);
    },
    point(origin: Vector3 | undefined, direction: Vec3, colour: string, withBeam: boolean): void {
      const hit = origin
        ? probe.cast(origin, point.copy(origin).addScaledVector(direction, REACH_METRES))
        : null;
      aimAt(hit);
      markers.point(hit, colour, withBeam ? origin : undefined);
    },
    async region(): Promise<Region | undefined> {
      const color = inspection.aim?.seen?.color;
      if (!aimed.part || !color) return undefined;
      const steps = findRegion({ part: aimed.part, point: aimPoint.clone() }, color, floorAt, resolver);
      return runInSlices(steps, { signal: life.signal }).catch((error) => {
        if (!life.signal.aborted) throw error;
        return undefined;
      });
    },
    rulesAtAim(): LookRule[] {
      const seen = inspection.aim?.seen;
      return aimed.part && seen ? rulesReaching(resolver.options, aimed.part, seen, aimPoint) : [];
    },
    heard(step: Footstep, clip: string): void {
      for (const reading of feetOf(step)) reading.clip = clip;
    },
    update(): void {
      if (inspection.options !== resolver.options) takeRules();
      for (const overlay of overlays.values()) overlay.follow();
      if (markers.probes.visible) markers.stand(walker.position);
    },
    dispose(): void {
      life.abort();
      for (const stop of stops) stop();
      for (const name of [...jobs.keys()]) strip(name);
      markers.dispose();
      inspection.object.removeFromParent();
    },
  };
  markers.stand(walker.position);
  takeRules();
  return inspection;
}
