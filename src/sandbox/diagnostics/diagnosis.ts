import { Group, type Object3D, Vector3 } from 'three';
import type { Footstep, Walker, World } from '../../library/entries/index.js';
import {
  createJobs,
  FOOT_SIDE_METRES,
  internalsOf,
  isGuessed,
  STEP_METRES,
  whyOf,
} from '../../library/entries/internal.js';
import { createFloorMarkers } from './floor-markers.js';
import { createPhysicsOverlay, type OverlayKind, type PhysicsOverlay } from './physics-overlay.js';

export type Side = 'left' | 'right';
export type Drawing = OverlayKind | 'footprints' | 'probes';

export interface DiagnosisHost {
  /** Which way the player faces, in radians. */
  yaw(): number;
  /** The picture has changed. */
  onChange(): void;
  onError(error: unknown): void;
}

/** What the player's feet meet in one level, and the drawings that show how. */
export interface Diagnosis {
  /** Belongs in the scene. */
  object: Object3D;
  /** What is under a foot now, and what it last played if that was on the same surface. */
  describe(foot: Side): string;
  show(drawing: Drawing, isOn: boolean): void;
  /** The mixer played this for somebody's step. */
  heard(step: Footstep, clip: string): void;
  /** Call it each frame. */
  update(): void;
  dispose(): void;
}

const SIDES = { left: -FOOT_SIDE_METRES, right: FOOT_SIDE_METRES };
const UP = new Vector3(0, 1, 0);
/** Slower than this, the toes point as the player faces. */
const STILL_METRES_PER_SECOND = 0.1;

export function createDiagnosis(world: World, walker: Walker, host: DiagnosisHost): Diagnosis {
  const { physics, engine } = internalsOf(world);
  const { resolver } = engine;
  const probe = world.createProbe();
  const markers = createFloorMarkers();
  const object = Object.assign(new Group().add(markers.object), { name: 'diagnostics' });
  const overlays = new Map<OverlayKind, PhysicsOverlay>();
  const jobs = createJobs<OverlayKind>(host.onError);
  const clips = new WeakMap<Footstep, string>();
  const lastSteps: Partial<Record<Side, Footstep>> = {};
  let { options } = resolver;

  function strip(kind: OverlayKind): void {
    jobs.stop(kind);
    overlays.get(kind)?.dispose();
    overlays.delete(kind);
  }

  function draw(kind: OverlayKind): void {
    strip(kind);
    const overlay = createPhysicsOverlay(kind, physics, resolver);
    overlays.set(kind, overlay);
    object.add(overlay.object);
    void jobs.run(kind, overlay.work).then(host.onChange);
  }

  const stopListening = walker.on('footstep', (step) => {
    for (const side of ['left', 'right'] as const)
      if (step.foot === side || step.foot === 'both') lastSteps[side] = step;
    const { x, y, z } = step.position;
    const floor = probe.cast({ x, y: y + STEP_METRES, z }, { x, y: y - STEP_METRES, z });
    const { x: east, z: south } = walker.velocity;
    const yaw = Math.hypot(east, south) > STILL_METRES_PER_SECOND ? Math.atan2(-east, -south) : host.yaw();
    markers.stamp(step, floor?.normal ?? UP, yaw);
  });

  return {
    object,
    describe(foot) {
      const sole = new Vector3(SIDES[foot], 0, 0).applyAxisAngle(UP, host.yaw()).add(walker.position);
      const hit = world.surfaceAt(sole) ?? world.surfaceAt(walker.position);
      if (!hit) return 'no ground';
      const step = lastSteps[foot]?.surface === hit.surface ? lastSteps[foot] : undefined;
      return [
        hit.surface,
        whyOf(hit, isGuessed(hit.source, resolver)),
        step?.depth && `${step.depth.toFixed(2)} m deep`,
        step?.rustle && `through ${step.rustle.surface}`,
        step && clips.get(step),
      ]
        .filter(Boolean)
        .join(', ');
    },
    show(drawing, isOn) {
      if (drawing === 'footprints' || drawing === 'probes') markers[drawing].visible = isOn;
      else if (isOn) draw(drawing);
      else strip(drawing);
      host.onChange();
    },
    heard: (step, clip) => void clips.set(step, clip),
    update() {
      if (options !== resolver.options && overlays.has('areas')) draw('areas');
      ({ options } = resolver);
      for (const overlay of overlays.values()) overlay.follow();
      if (markers.probes.visible) markers.stand(walker.position);
    },
    dispose() {
      stopListening();
      for (const kind of [...overlays.keys()]) strip(kind);
      markers.dispose();
      object.removeFromParent();
    },
  };
}
