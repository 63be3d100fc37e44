import type { Ray } from 'three';
import type { SidePanel } from '../forms/side-panel.js';
import type { ViewPlace } from './camera-ray.js';
import type { FloorEditor } from './floor-editor.js';
import { describeFloor } from './views/words.js';

export interface PointerOptions {
  domElement: HTMLElement;
  /** In metres. */
  rayAt(place: ViewPlace): Ray | undefined;
  /** It shows the tip. What is done in it is not done in the view, though it may lie within `domElement`. */
  panel: SidePanel;
  /** Where the keyboard aims. Default: the middle. */
  centre?: ViewPlace;
  /** A finger tapped twice, for which not every browser sends `dblclick`. */
  onDoubleTap?(): void;
}

export interface FloorPointer {
  /** Call it each frame. */
  update(): void;
  /** Selects what the pointer is on, and plays it. */
  press(): void;
  /** Aims through the middle of the view, until the pointer next moves. */
  centre(): void;
  /** Aims at nothing, until then. */
  leave(): void;
  dispose(): void;
}

/** A press that moves further is a drag, and belongs to the camera. */
const CLICK_PIXELS = 6;
const DOUBLE_TAP = { milliseconds: 400, pixels: 24 };
/** Under a pointer at rest the view may still move. */
const STILL_MILLISECONDS = 100;

const pixelsBetween = (a: PointerEvent, b: PointerEvent): number =>
  Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

/** The mouse or a finger over the view: it hovers, selects and paints. Only a stroke of the brush is kept from the app. */
export function watchPointer(
  editor: FloorEditor,
  { domElement, rayAt, panel, onDoubleTap, centre = { x: 0, y: 0 } }: PointerOptions,
): FloorPointer {
  const lifetime = new AbortController();
  const listening = { signal: lifetime.signal, capture: true };
  const { painter } = editor;
  const { showTip } = panel;
  let place: { x: number; y: number } | 'centre' | undefined;
  let pressed: PointerEvent | undefined;
  let tapped: PointerEvent | undefined;
  let painting: number | undefined;
  let aimedAt = 0;
  /** Whether the latest press was a stroke, whose click is no click to the app. */
  let hasPainted = false;

  const isLocked = (): boolean => domElement.ownerDocument.pointerLockElement !== null;

  // The view may be in a shadow root, which the window's events do not name as their target.
  const isInView = (event: Event): boolean =>
    event.composedPath().includes(domElement) && !event.composedPath().includes(panel.host);

  function aim(): void {
    aimedAt = performance.now();
    const { left, top, width, height } = domElement.getBoundingClientRect();
    const isCentred = place === 'centre' || isLocked() || (painter.isDown && painting === undefined);
    const at = isCentred
      ? { x: left + (width * (1 + centre.x)) / 2, y: top + (height * (1 - centre.y)) / 2 }
      : (place as Exclude<typeof place, 'centre'>);
    editor.point(at && rayAt({ x: (2 * (at.x - left)) / width - 1, y: 1 - (2 * (at.y - top)) / height }));
    const { pointed } = editor;
    const isShown = at && pointed && editor.tool === 'select' && !(pressed && !isLocked());
    showTip(
      isShown
        ? { ...at, title: pointed.floor.name, text: describeFloor(pointed.floor, pointed.spot.patch) }
        : undefined,
    );
  }

  function press(): void {
    aim();
    const { pointed } = editor;
    if (editor.tool !== 'select' || (!pointed && editor.check)) return;
    if (pointed) editor.host.play(pointed.floor.surface);
    void editor.select(pointed);
  }

  function moveTo({ clientX, clientY }: PointerEvent): void {
    place = { x: clientX, y: clientY };
    aimedAt = 0;
  }

  function onDown(event: PointerEvent): void {
    hasPainted = false;
    if (!isInView(event)) return;
    // A second finger pinches.
    pressed = event.isPrimary && event.button === 0 ? event : undefined;
    if (!pressed) return;
    moveTo(event);
    aim();
    if (editor.tool === 'paint') painter.paintAt(editor.pointed?.spot);
    if (!painter.isDown) return;
    painting = event.pointerId;
    // And with it the mouse's events.
    event.preventDefault();
    event.stopPropagation();
  }

  function onMove(event: PointerEvent): void {
    if (event.pointerId === painting) {
      moveTo(event);
      aim();
      event.stopPropagation();
    } else if (isInView(event)) moveTo(event);
    else if (place !== 'centre') place = undefined;
  }

  function onTap(event: PointerEvent): void {
    const isSecond =
      tapped &&
      event.timeStamp - tapped.timeStamp < DOUBLE_TAP.milliseconds &&
      pixelsBetween(tapped, event) < DOUBLE_TAP.pixels;
    tapped = isSecond ? undefined : event;
    if (isSecond) onDoubleTap?.();
  }

  function onUp(event: PointerEvent): void {
    const from = pressed;
    pressed = undefined;
    if (event.pointerId === painting) {
      painting = undefined;
      hasPainted = true;
      if (event.type === 'pointerup') painter.lift();
      else painter.cancel();
    } else if (from && event.type === 'pointerup' && pixelsBetween(from, event) < CLICK_PIXELS) {
      press();
      if (event.pointerType === 'touch') onTap(event);
    }
    if (event.pointerType === 'touch') place = undefined;
  }

  // On the way down from the window, so that a stroke never reaches the app's controls.
  const view = domElement.ownerDocument.defaultView as Window;
  view.addEventListener('pointerdown', onDown, listening);
  view.addEventListener('pointermove', onMove, listening);
  view.addEventListener('pointerup', onUp, listening);
  view.addEventListener(
    'click',
    (event) => hasPainted && isInView(event) && event.stopPropagation(),
    listening,
  );
  view.addEventListener('pointercancel', onUp, listening);
  domElement.addEventListener(
    'pointerleave',
    () => {
      if (painting === undefined && place !== 'centre') place = undefined;
    },
    listening,
  );

  return {
    press,
    update() {
      if (performance.now() - aimedAt > STILL_MILLISECONDS || painter.isDown) aim();
    },
    centre() {
      place = 'centre';
      aim();
    },
    leave() {
      place = undefined;
    },
    dispose() {
      lifetime.abort();
      painter.lift();
      editor.point(undefined);
      showTip();
    },
  };
}
