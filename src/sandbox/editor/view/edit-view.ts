import { Box3, Plane, type Ray, Vector2, Vector3 } from 'three';
import type { Vec3 } from '../../../library/entries/index.js';
import {
  boundsOf,
  cameraRay,
  element,
  type FloorEditor,
  type FloorPointer,
  type FormRow,
  positionOf,
  type Selection,
  type SidePanel,
  type ViewPlace,
  watchPointer,
  worldMatrixOf,
} from '../../../library/entries/internal.js';
import type { Stage } from '../../scenery/stage.js';
import { bestCut, samplesOf } from './cut-height.js';
import { createOrbit } from './orbit.js';

export interface EditViewHost {
  stage: Stage;
  panel: SidePanel;
  /** Where the player stands, and which way they face. */
  player(): { feet: Vec3; heading: number };
  walkFrom(point: Vector3): void;
  onChange(): void;
}

/** The level from above, with its roofs cut away. */
export interface EditView {
  /** It belongs in the page, and takes the pointer and the keys. */
  readonly element: HTMLElement;
  readonly heading: number;
  /** Shows this editor's floors, or with none gives the picture back to the player. */
  show(editor: FloorEditor | undefined): void;
  /** Has the whole level framed anew, once its floors are known. */
  reset(): void;
  frame(selection: Selection): void;
  centreRay(): Ray | undefined;
  /** The slider for the cut. */
  rows(): FormRow[];
  /** Call it each frame. */
  update(): void;
}

const HELP = {
  mouse:
    'Drag to orbit, right-drag to pan, scroll to zoom. Click a floor to select it, or double-click to walk there.',
  touch: 'Drag to orbit. Two fingers pan and zoom. Tap a floor to select it, or tap twice to walk there.',
  keys: 'Arrows pan, Shift and arrows orbit, + and − zoom. Enter selects or paints at the cross, and Shift+Enter walks there.',
};
/** Of a larger level, the first view shows this much about the player. */
const OVERVIEW_METRES = 140;
const NEARBY_METRES = 20;
/** The slider runs from just over the lowest floor to this far over the highest, which is no cut. */
const SLIDER_METRES = { least: 0.3, most: 4, step: 0.1 };
/** A panel that is a sheet at the bottom leaves this much of the height. */
const FREE_HEIGHT = 0.45;

export function createEditView({ stage, panel, player, walkFrom, onChange }: EditViewHost): EditView {
  const cross = element('div', { className: 'cross' });
  const helps = Object.entries(HELP).map(([device, text]) =>
    element('p', { className: `help ${device}`, id: `edit-${device}` }, text),
  );
  const view = element(
    'div',
    { id: 'edit-view', hidden: true, tabIndex: 0, role: 'application', ariaLabel: 'The level from above' },
    cross,
    ...helps,
  );
  view.setAttribute('aria-describedby', 'edit-keys');
  const orbit = createOrbit(view, onChange);
  const cut = new Plane(new Vector3(0, -1, 0), Infinity);
  const heights = { least: 0, most: 0 };
  const free = new Vector2(1, 1);
  let shown: { editor: FloorEditor; pointer: FloorPointer } | undefined;
  /** What the view has been framed by, so far. */
  let framed: 'nothing' | 'player' | 'floors' = 'nothing';
  let measured: unknown;

  function rayAt(place: ViewPlace): Ray | undefined {
    const ray = cameraRay(orbit.camera, place, worldMatrixOf);
    if (ray.origin.y <= cut.constant) return ray;
    // What is cut away must not be met.
    return ray.intersectPlane(cut, new Vector3()) ? ray.recast(ray.distanceToPlane(cut) ?? 0) : undefined;
  }

  function setCut(height: number): void {
    cut.constant = height;
    onChange();
  }

  function frameLevel(editor: FloorEditor): void {
    const { floors, survey, engine } = editor.model;
    const { feet, heading } = player();
    const around = (metres: number): Box3 =>
      new Box3().setFromCenterAndSize(new Vector3().copy(feet), new Vector3().setScalar(metres));
    if (framed === 'nothing') orbit.frame(around(NEARBY_METRES), heading);
    framed = floors ? 'floors' : 'player';
    const patches = [...survey.standings].flatMap(([patch, { squareMetres }]) =>
      squareMetres > 0 ? patch : [],
    );
    const knee = new Vector3(0, 0.5, 0);
    const headroom =
      engine.ground.sight(knee.clone().add(feet), { x: 0, y: 1, z: 0 }, NEARBY_METRES)?.metres ?? Infinity;
    setCut(
      bestCut([...survey.standings.values()].flatMap(samplesOf), Infinity, {
        y: feet.y,
        ceiling: feet.y + knee.y + headroom,
        squareMetres: 0,
      }),
    );
    // A backdrop that reaches the horizon would leave the level a speck.
    const inner = patches.filter(
      (patch) => boundsOf([patch]).getSize(new Vector3()).length() < 2 * OVERVIEW_METRES,
    );
    const box = boundsOf(inner.length > 0 ? inner : patches).intersect(around(OVERVIEW_METRES));
    box.max.y = Math.max(box.min.y, Math.min(box.max.y, cut.constant));
    if (!box.isEmpty()) orbit.frame(box, heading);
  }

  function measureHeights(editor: FloorEditor): void {
    measured = editor.model.floors;
    const ys = [...editor.model.survey.standings.values()].flatMap(samplesOf).map(({ y }) => y);
    const { y } = player().feet;
    heights.least = Math.floor(ys.reduce((a, b) => Math.min(a, b), y)) + SLIDER_METRES.least;
    heights.most = Math.ceil(ys.reduce((a, b) => Math.max(a, b), y)) + SLIDER_METRES.most;
  }

  function walkFromPointer(): void {
    const { pointed, tool } = shown?.editor ?? {};
    if (pointed && tool === 'select') walkFrom(positionOf(pointed.spot));
  }

  view.ondblclick = walkFromPointer;
  view.addEventListener('keydown', ({ key, shiftKey }) => {
    if (!shown || key === 'Tab' || key === 'Escape') return;
    const { editor, pointer } = shown;
    pointer.centre();
    if (key !== 'Enter') return;
    if (shiftKey) walkFromPointer();
    else if (editor.tool === 'select') pointer.press();
    else editor.painter.toggleAt(editor.pointed?.spot);
  });
  view.onblur = (): void => shown?.pointer.leave();

  return {
    element: view,
    get heading() {
      return orbit.heading;
    },
    show(editor) {
      if (editor === shown?.editor) return;
      shown?.pointer.dispose();
      shown = editor && {
        editor,
        pointer: watchPointer(editor, {
          domElement: view,
          rayAt,
          panel,
          centre: orbit.centre,
          onDoubleTap: walkFromPointer,
        }),
      };
      view.hidden = !editor;
      stage.overview = editor && { camera: orbit.camera, cut };
      onChange();
    },
    reset() {
      framed = 'nothing';
    },
    frame({ floor }) {
      if (!shown) return;
      const { y } = positionOf(floor.spot);
      const own =
        floor.squareMetres > 0
          ? floor.standings.flatMap(samplesOf)
          : [{ y, ceiling: Infinity, squareMetres: 1 }];
      setCut(bestCut(own, cut.constant));
      const seen = floor.patches.filter(
        ({ squareMetres }) => squareMetres > 0.02 * floor.patches[0].squareMetres,
      );
      orbit.frame(boundsOf(seen));
    },
    centreRay: () => rayAt(orbit.centre),
    rows: () => [
      {
        field: {
          type: 'range',
          label: 'Cut away above',
          min: heights.least,
          max: heights.most,
          step: SLIDER_METRES.step,
          unit: 'm',
        },
        only: 'screen',
        get: () => Math.min(cut.constant, heights.most),
        set: (value) =>
          setCut(Number(value) > heights.most - SLIDER_METRES.step / 2 ? Infinity : Number(value)),
        format: () => (cut.constant < Infinity ? `${cut.constant.toFixed(1)} m` : 'off'),
      },
    ],
    update() {
      if (!shown) return;
      const { editor, pointer } = shown;
      const { left } = panel.host.getBoundingClientRect();
      const isBeside = left > view.clientWidth / 3;
      orbit.update(free.set(isBeside ? left / view.clientWidth : 1, isBeside ? 1 : FREE_HEIGHT));
      if (framed === 'nothing' || (framed === 'player' && editor.model.floors)) frameLevel(editor);
      if (measured !== editor.model.floors) measureHeights(editor);
      cross.style.left = `${50 * free.x}%`;
      cross.style.top = `${50 * free.y}%`;
      pointer.update();
    },
  };
}
