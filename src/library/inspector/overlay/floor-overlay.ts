import { Box3, Group, Matrix4, type Object3D, Vector3 } from 'three';
import { clamp } from '../../core/math.js';
import { finish, type Work } from '../../core/slices.js';
import type { Engine } from '../../steps/engine.js';
import { colourOf } from '../palette.js';
import { isGuessed } from '../survey/floors.js';
import type { SurfacePatch } from '../survey/patch.js';
import { footingOf } from '../survey/standing.js';
import type { Survey } from '../survey/survey.js';
import { createInk } from './ink.js';
import { createLayer, type Decal } from './layer.js';
import { circleAround, type Edge, findBoundary, ribbonsAlong } from './outline.js';

/** What the editor draws in the scene. Each piece of work replaces what the last of its kind drew. */
export interface FloorOverlay {
  /** The meshes that are no longer where they were surveyed. */
  readonly moved: WeakSet<Object3D>;
  /** Floors in their surface's colour, and striped where that is a guess. */
  tint(isOn: boolean): Work;
  /** Lights these, even behind walls. */
  light(patches: readonly SurfacePatch[]): Work;
  outline(patches: readonly SurfacePatch[]): Work;
  /** Rings a place. */
  ring(place?: { point: Vector3; radiusMetres: number; color: string }): void;
  /** Shows a stroke of the brush until the tint has it. */
  trail(stroke?: { lines: readonly Vector3[][]; radiusMetres: number; color: string }): void;
  /** Call it each frame. True if a mesh has begun to move, and so all must be drawn again. */
  follow(): boolean;
  dispose(): void;
}

const COLOURS = { outline: '#ffd21f', rim: '#101614' };
/** Stripes and outlines are a fraction of the width of what they mark, within limits. */
const STRIPES = { fraction: 1 / 30, least: 0.5, most: 8 };
const OUTLINE = { fraction: 1 / 700, least: 0.02, most: 0.07 };
/** After the marks that steps leave. */
const RENDER_ORDER = 1.6;
const MESHES_A_FRAME = 48;
const IDENTITY = new Matrix4();

const onMesh = ({ part, pose }: SurfacePatch): Decal['on'] => ({ mesh: part.object, pose });

export function boundsOf(patches: readonly SurfacePatch[]): Box3 {
  const box = new Box3();
  return patches.reduce(
    (all, { positions, pose }) => all.union(box.setFromArray(positions).applyMatrix4(pose())),
    new Box3(),
  );
}

export function createFloorOverlay(engine: Engine, survey: Survey): FloorOverlay {
  const { ground, resolver, setup } = engine;
  const parent = Object.assign(new Group(), { name: 'Footfall overlay', userData: { body: 'none' } });
  const moved = new WeakSet<Object3D>();
  const up = (): Vector3 => footingOf(engine).up;
  // What is sought shows faintly through walls.
  const inks = {
    tint: [createInk(0.62)],
    trail: [createInk(0.8)],
    light: [createInk(0.38), createInk(0.12, true)],
    fill: [createInk(0.14)],
    // From far off a strip is under a pixel wide, and its wireframe is not.
    outline: [Object.assign(createInk(1), { wireframe: true }), createInk(1), createInk(0.14, true)],
    ring: [createInk(1, true)],
  };
  const layers = Object.entries(inks).map(([name, ink], at) =>
    createLayer(`Footfall ${name}`, ink, RENDER_ORDER + at / 100, {
      parent,
      moved,
      up,
      unitsPerMeter: setup.unitsPerMeter,
    }),
  );
  const [tint, trail, light, fill, outline, ring] = layers;
  let turn = 0;
  ground.leaveOut(parent, true);
  ground.root.add(parent);

  /** A dark rim keeps a line visible on any floor. */
  const lined = (edges: Edge[], widthMetres: number, color: string, on?: Decal['on']): Decal[][] => [
    [{ positions: ribbonsAlong(edges, 2 * widthMetres, up()), color: COLOURS.rim, on }],
    [{ positions: ribbonsAlong(edges, widthMetres, up()), color, on }],
  ];

  return {
    moved,
    tint(isOn) {
      const area = survey.floors.reduce((sum, { squareMetres }) => sum + squareMetres, 0);
      const stripeMetres = clamp(STRIPES.fraction * Math.sqrt(area), STRIPES.least, STRIPES.most);
      const patches = isOn ? survey.shapes.flatMap(({ pieces }) => pieces.map(({ owner }) => owner)) : [];
      return tint.draw(
        patches
          .filter((patch) => !survey.standings.get(patch)?.isRoof)
          // What is smaller lies on what is larger.
          .sort((a, b) => b.squareMetres - a.squareMetres)
          .map((patch) => ({
            positions: patch.positions,
            color: colourOf(patch.surface),
            stripeMetres: isGuessed(patch.source, resolver) ? stripeMetres : undefined,
            on: onMesh(patch),
          })),
      );
    },
    light: (patches) =>
      light.draw(
        patches.map((patch) => ({ positions: patch.positions, color: COLOURS.outline, on: onMesh(patch) })),
      ),
    *outline(patches) {
      const width = clamp(
        OUTLINE.fraction * boundsOf(patches).getSize(new Vector3()).length(),
        OUTLINE.least,
        OUTLINE.most,
      );
      // Meshes that stay put have one outline between them.
      const groups = new Map<unknown, SurfacePatch[]>();
      for (const patch of patches) {
        const key = moved.has(patch.part.object) && patch.pose;
        groups
          .set(key, groups.get(key) ?? [])
          .get(key)
          ?.push(patch);
      }
      const [rims, lines]: Decal[][] = [[], []];
      for (const [isMoving, group] of groups) {
        const edges = yield* findBoundary(group.map(({ positions }) => positions));
        const [rim, line] = lined(edges, width, COLOURS.outline, isMoving ? onMesh(group[0]) : undefined);
        rims.push(...rim);
        lines.push(...line);
      }
      yield* fill.draw(
        patches.map((patch) => ({ positions: patch.positions, color: COLOURS.outline, on: onMesh(patch) })),
      );
      yield* outline.draw([...rims, ...lines]);
    },
    ring(place) {
      const edges = place ? circleAround(place.point, place.radiusMetres, up()) : [];
      finish(
        ring.draw(place ? lined(edges, Math.max(0.02, place.radiusMetres / 10), place.color).flat() : []),
      );
    },
    trail(stroke) {
      const { lines = [], radiusMetres = 0, color = '' } = stroke ?? {};
      const discs = lines
        .flat()
        .flatMap((point) => circleAround(point, radiusMetres, up()).flatMap((edge) => [point, ...edge]));
      const links = lines.flatMap((line) => line.slice(1).map((point, at): Edge => [line[at], point]));
      const soups = [
        Float32Array.from(discs.flatMap((point) => point.toArray())),
        ribbonsAlong(links, 2 * radiusMetres, up()),
      ];
      finish(trail.draw(stroke ? soups.map((positions) => ({ positions, color })) : []));
    },
    follow() {
      const { shapes } = survey;
      let hasBegun = false;
      for (let count = Math.min(MESHES_A_FRAME, shapes.length); count > 0; count--) {
        const patch = shapes[turn++ % shapes.length].pieces[0]?.owner;
        if (!patch || moved.has(patch.part.object) || patch.pose().equals(IDENTITY)) continue;
        moved.add(patch.part.object);
        hasBegun = true;
      }
      for (const layer of layers) layer.follow();
      return hasBegun;
    },
    dispose() {
      for (const layer of layers) layer.dispose();
      parent.removeFromParent();
      if (!engine.signal.aborted) ground.leaveOut(parent, false);
    },
  };
}
