import { Box3, Group, Matrix4, type Object3D, type Vector3 } from 'three';
import { clamp } from '../../core/math.js';
import { finish, type Work } from '../../core/slices.js';
import type { Engine } from '../../steps/engine.js';
import { totalArea } from '../edit/check.js';
import { colourOf } from '../palette.js';
import { isGuessed } from '../survey/floors.js';
import type { SurfacePatch } from '../survey/patch.js';
import { footingOf } from '../survey/standing.js';
import type { Survey } from '../survey/survey.js';
import { createInk } from './ink.js';
import { createLayer, type Decal, onMesh } from './layer.js';
import { type Boundary, boundariesOf, linesAlong } from './lines.js';
import { circleAround, type Edge, ribbonsAlong } from './outline.js';

/** What the editor draws in the scene. Each piece of work replaces what the last of its kind drew. */
export interface FloorOverlay {
  /** The meshes that are no longer where they were surveyed. */
  readonly moved: WeakSet<Object3D>;
  /** Floors in their surface's colour, and striped where that is a guess. */
  tint(isOn: boolean): Work;
  /** Lights these, even behind walls. */
  light(patches: readonly SurfacePatch[]): Work;
  /** Shades these, and finds the line round them for `fitOutline` to draw. */
  outline(patches: readonly SurfacePatch[]): Work;
  /** The work that draws that line for an eye so far off, unless it is near enough as it is. */
  fitOutline(metres: number): Work | undefined;
  /** Rings a place. */
  ring(place?: { point: Vector3; radiusMetres: number; color: string }): void;
  /** Shows a stroke of the brush until the tint has it. */
  trail(stroke?: { lines: readonly Vector3[][]; radiusMetres: number; color: string }): void;
  /** Call it each frame. True if a mesh has begun to move, and so all must be drawn again. */
  follow(): boolean;
  dispose(): void;
}

const HIGHLIGHT_COLOUR = '#ffd21f';
/** Stripes are a fraction of the width of the level, within limits. */
const STRIPES = { fraction: 1 / 30, least: 0.5, most: 8 };
/** An outline is so wide for each metre to the eye, and is drawn again when it is `slack` times off. */
const OUTLINE = { perMetre: 1 / 450, least: 0.015, slack: 1.5 };
/** After the marks that steps leave. */
const RENDER_ORDER = 1.6;
const MESHES_A_FRAME = 48;
const IDENTITY = new Matrix4();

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
    outline: [createInk(1), createInk(0.14, true)],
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

  let boundaries: Boundary[] = [];
  let lineMetres = 0;
  const washOf = (patches: readonly SurfacePatch[]): Decal[] =>
    patches.map((patch) => ({ positions: patch.positions, color: HIGHLIGHT_COLOUR, on: onMesh(patch) }));

  return {
    moved,
    tint(isOn) {
      const area = totalArea(survey.floors);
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
    light: (patches) => light.draw(washOf(patches)),
    *outline(patches) {
      const found = yield* boundariesOf(patches, moved);
      yield* fill.draw(washOf(patches));
      [boundaries, lineMetres] = [found, 0];
      if (found.length === 0) yield* outline.draw([]);
    },
    fitOutline(metres) {
      const wanted = Math.max(OUTLINE.least, OUTLINE.perMetre * metres);
      if (
        boundaries.length === 0 ||
        (wanted < OUTLINE.slack * lineMetres && lineMetres < OUTLINE.slack * wanted)
      )
        return undefined;
      lineMetres = wanted;
      return outline.draw(linesAlong(boundaries, wanted, HIGHLIGHT_COLOUR, up()));
    },
    ring(place) {
      const edges = place && circleAround(place.point, place.radiusMetres, up());
      finish(ring.draw(edges ? linesAlong([{ edges }], place.radiusMetres / 10, place.color, up()) : []));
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
