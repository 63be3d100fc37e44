import { type Object3D, Vector3 } from 'three';
import { isUnder, nameOf, rootOf } from '../../core/scene-graph.js';
import type { Engine } from '../engine.js';
import type { FollowerControls } from './controls.js';
import type { FollowerSpace } from './space.js';

/** Whether a follower is enabled, in the scene and shown. */
export interface Presence {
  /** Why it is not, or undefined if it is. */
  whyAbsent(): string | undefined;
  /** Whether it has been absent for so long that it need not be watched. A character that blinks keeps its stride. */
  readonly isLongGone: boolean;
  update(seconds: number): void;
}

const BLINK_SECONDS = 0.5;
/** A hidden body with the ears inside it is the player's own, seen in first person. */
const FIRST_PERSON_METRES = { aside: 0.6, above: 2.5 };
/** What has never been shown, and travels this far, may well be meant to sound. */
const UNSEEN_METRES = 3;

const offset = new Vector3();

const hiderOf = (object: Object3D | null): Object3D | null =>
  object?.visible ? hiderOf(object.parent) : object;

export function createPresence(
  object: Object3D,
  isOwn: boolean | undefined,
  controls: FollowerControls,
  { origin, lastOrigin }: FollowerSpace,
  { ground, setup, ears }: Pick<Engine, 'setup' | 'ears'> & { ground: { root: Object3D } },
): Presence {
  const isInScene = (): boolean => rootOf(object) === rootOf(ground.root);
  const lastEars = ears.clone();
  const now = { absentSeconds: 0, unseenMetres: 0 };
  // Apps follow things that they never add, such as a camera or a point that their physics moves.
  let wasInScene = isInScene();
  let wasShown = !hiderOf(object);
  let isFirstPerson = false;
  let unseen: string | undefined;

  /** The ears must travel with it, or whatever passes a listener who stands still would sound. */
  function checkFirstPerson(): void {
    const { aside, above } = FIRST_PERSON_METRES;
    const rise = offset.subVectors(ears, origin).y;
    const isInside = Math.abs(rise) < above && offset.setY(0).length() < aside;
    if (!isInside || !setup.listener) isFirstPerson = false;
    else if (!origin.equals(lastOrigin) && !ears.equals(lastEars)) isFirstPerson = true;
  }

  function findAbsence(): string | undefined {
    if ('isCamera' in object) return undefined;
    if (isInScene()) wasInScene = true;
    else if (wasInScene) return `${nameOf(object)} has been removed from the scene, so it is silent.`;
    const hider = hiderOf(object);
    wasShown ||= !hider;
    if (!hider || controls.enabled || isOwn || isUnder(setup.listener ?? null, object)) return undefined;
    checkFirstPerson();
    if (isFirstPerson) return undefined;
    const state = hider === object ? 'is hidden' : `is under ${nameOf(hider)}, which is hidden`;
    return `${nameOf(object)} ${state}, so it is silent. To hear something unseen, hide its material, set its \`enabled\` to true, or follow it with \`own: true\`.`;
  }

  const presence = {
    whyAbsent(): string | undefined {
      return controls.enabled === false
        ? `${nameOf(object)} is silent, since its \`enabled\` is false.`
        : unseen;
    },
    isLongGone: false,
    update(seconds: number): void {
      unseen = findAbsence();
      lastEars.copy(ears);
      now.absentSeconds = unseen || controls.enabled === false ? now.absentSeconds + seconds : 0;
      presence.isLongGone = now.absentSeconds > BLINK_SECONDS;
      if (!unseen || wasShown || controls.enabled === false) return;
      // A pooled object that is put somewhere does not travel.
      now.unseenMetres += Math.min(origin.distanceTo(lastOrigin), UNSEEN_METRES / 10);
      if (now.unseenMetres > UNSEEN_METRES) setup.warn(unseen);
    },
  };
  return presence;
}
