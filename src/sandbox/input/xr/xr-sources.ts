import type { Object3D } from 'three';
import type { Listenable } from '../../../library/entries/index.js';
import { createEmitter } from '../../../library/entries/internal.js';
import { matchPinch } from './match-pinch.js';
import { type ActionHandler, createClaims, type XrAction } from './xr-claims.js';
import { createXrSource, type MutableSource, poseSource, setTracked, type XrSource } from './xr-source.js';

export interface XrSources extends Listenable<{ added: XrSource }> {
  /** The sources there are now. Replaced, never edited: read it afresh. */
  readonly list: readonly XrSource[];
  /** Offers `handler` each `action` as it starts, and returns the function that stops it. */
  consume(action: XrAction, handler: ActionHandler): () => void;
  /** Follows a session's sources, or with null removes them all. */
  follow(session: XRSession | null): void;
  /** Without the focus nothing is tracked, and actions under way are cancelled. */
  setFocused(focused: boolean): void;
  /** Poses every source. Call it each frame. */
  update(frame: XRFrame): void;
}

const ACTIONS = ['select', 'squeeze'] as const;
const UNDER_WAY = { select: 'selecting', squeeze: 'squeezing' } as const;

/**
 * The live list of a session's controllers, hands and gazes, posed within `rig`, as `head` is.
 *
 * @example
 * sources.consume('select', {
 *   priority: CLAIM_ORDER.panel,
 *   start: (source) => pointsAtPanel(source.ray),
 *   end: (source) => press(source.ray),
 * });
 */
export function createXrSources(
  rig: Object3D,
  getSpace: () => XRReferenceSpace | null,
  head?: Object3D,
): XrSources {
  const events = createEmitter<{ added: XrSource }>();
  const claims = { select: createClaims(), squeeze: createClaims() };
  /** The sources whose action the browser has called complete, ahead of its end. */
  const completed = { select: new WeakSet<XrSource>(), squeeze: new WeakSet<XrSource>() };
  let list: readonly MutableSource[] = [];
  let focused = true;
  let following: AbortController | undefined;

  function add(native: XRInputSource): MutableSource {
    const known = list.find((source) => source.native === native);
    if (known) return known;
    const source = createXrSource(native);
    rig.add(source.ray, source.grip);
    list = [...list, source];
    events.emit('added', source);
    return source;
  }

  function remove(source: MutableSource): void {
    list = list.filter((other) => other !== source);
    loseTracking(source);
    rig.remove(source.ray, source.grip);
  }

  function loseTracking(source: MutableSource): void {
    setTracked(source, false);
    for (const action of ACTIONS) finish(source, action, 'cancel');
  }

  function pose(source: MutableSource, frame: XRFrame): void {
    const space = getSpace();
    if (space && focused) poseSource(source, frame, space);
  }

  function attachPinch(pinch: MutableSource, frame: XRFrame): void {
    matchPinch(pinch, list, head);
    if (!pinch.hand) return;
    // Without a grip of its own, it now has its hand's.
    pose(pinch, frame);
    for (const source of list) source.selectsByGaze = source.kind === 'hand';
  }

  function start(source: MutableSource, action: XrAction): void {
    if (source[UNDER_WAY[action]]) return;
    source[UNDER_WAY[action]] = true;
    claims[action].offer(source);
  }

  function finish(source: MutableSource, action: XrAction, how: 'end' | 'cancel'): void {
    completed[action].delete(source);
    if (!source[UNDER_WAY[action]]) return;
    source[UNDER_WAY[action]] = false;
    claims[action].release(source, how);
  }

  function follow(session: XRSession | null): void {
    following?.abort();
    for (const source of list) remove(source);
    if (!session) return;

    following = new AbortController();
    const { signal } = following;
    const listen = <Name extends keyof XRSessionEventMap>(
      name: Name,
      listener: (event: XRSessionEventMap[Name]) => void,
    ): void => session.addEventListener(name, listener, { signal });
    listen('inputsourceschange', ({ added, removed }) => {
      for (const source of list) if (removed.includes(source.native)) remove(source);
      for (const native of added) add(native);
    });
    for (const action of ACTIONS) {
      // A pinch may come and go between two frames, so it is posed from its own events.
      listen(`${action}start`, ({ inputSource, frame }) => {
        if (!focused) return;
        const source = add(inputSource);
        pose(source, frame);
        if (inputSource.targetRayMode === 'transient-pointer') attachPinch(source, frame);
        start(source, action);
      });
      listen(action, ({ inputSource }) => {
        const source = list.find(({ native }) => native === inputSource);
        if (source) completed[action].add(source);
      });
      listen(`${action}end`, ({ inputSource, frame }) => {
        const source = list.find(({ native }) => native === inputSource);
        if (!source) return;
        pose(source, frame);
        finish(source, action, completed[action].has(source) ? 'end' : 'cancel');
      });
    }
    for (const native of session.inputSources) add(native);
  }

  return {
    get list() {
      return list;
    },
    on: events.on,
    consume: (action, handler) => claims[action].add(handler),
    follow,
    setFocused(value) {
      focused = value;
      if (!focused) for (const source of list) loseTracking(source);
    },
    update(frame) {
      for (const source of list) pose(source, frame);
    },
  };
}
