import { type Object3D, Vector3 } from 'three';
import { tryInBackground } from '../../core/files/retries.js';
import { isUnder, nameOf } from '../../core/scene-graph.js';
import type { ContactSource, ContactSourceHost } from '../contact-source.js';
import { loadByHead, loadedByHead } from '../head/load-by-head.js';
import { stepByMotion } from '../motion/by-motion.js';
import type { FollowOptions } from '../options.js';
import { stepByBones } from '../skeleton/by-bones.js';
import { hasSkeleton } from '../skeleton/legs.js';

/** The source of contacts that suits an object, chosen anew as its model arrives or changes. */
export interface AutoSource extends Pick<ContactSource, 'update'> {
  /** Undefined until one has been chosen. */
  readonly current: ContactSource | undefined;
  /** Why it is silent or wrong although it has ground, if that is known. */
  readonly problem: string | undefined;
  /** Chooses now, and not at the next update. */
  prepare(): void;
  /** The source to ask where a foot is, chosen now if need be. */
  require(): ContactSource;
  /** Forgets how high the object rests. */
  forgetHeight(): void;
}

export interface AutoSourceHost extends ContactSourceHost {
  signal: AbortSignal;
  /** Whether there is time in this frame to find a skeleton's feet. */
  mayFindFeet(): boolean;
  isRiding(): boolean;
}

/** How often it is asked whether a model has arrived under the object, or has been swapped, and whether it has ground. */
const CHECK_SECONDS = 0.25;
/** This much level travel with no ground is neither a jump nor a fall. */
const ADRIFT = { checks: 4, metres: 0.05, grade: 0.5 };
/** Nothing runs so fast for so many checks. A walk in centimetres does. */
const TOO_FAST = { checks: 4, metresPerSecond: 40 };

/** A bone, or any leaf, that is gone when the model is. */
function landmarkOf(object: Object3D): Object3D {
  let mark = object.getObjectByProperty('isBone', true) ?? object;
  while (mark.children[0]) [mark] = mark.children;
  return mark;
}

export function createAutoSource(object: Object3D, options: FollowOptions, host: AutoSourceHost): AutoSource {
  const { feet, height } = options;
  // The arms that hang from a first-person camera are no body.
  const mayHaveBones = feet !== false && (feet !== undefined || !('isCamera' in object));
  const last = new Vector3();
  const now = { unchecked: CHECK_SECONDS, adrift: 0, tooFast: 0 };
  let byMotion: ContactSource | undefined;
  let source: ContactSource | undefined;
  let landmark: Object3D | undefined;
  let isTracked = options.tracked;
  /** Whether it has a skeleton that there has been no time for. */
  let isWaiting = false;

  const tooFast = (): string =>
    `${nameOf(object)} travels over ${TOO_FAST.metresPerSecond} metres a second, which is no walk or run. ` +
    'If the scene is not in metres, set `unitsPerMeter`: 100 for centimetres.';

  async function loadDetector(): Promise<void> {
    await loadByHead();
    // After a failure, its motion has stood in.
    if (!isTracked) source = undefined;
    isTracked = true;
  }

  if (isTracked)
    void tryInBackground(loadDetector, host.signal, () => {
      isTracked = false;
      host.warn(
        `The detector of real steps could not be fetched, so ${nameOf(object)} goes by its motion until it is.`,
      );
    });

  function findFeet(): ContactSource | string {
    try {
      return stepByBones(object, feet || undefined, host);
    } catch (error) {
      return `It could not be read. ${error}`;
    }
  }

  function choose(mayFindFeet: () => boolean): ContactSource | undefined {
    if (source && landmark && isUnder(landmark, object)) return source;
    const hasBones =
      isWaiting ||
      (mayHaveBones && (hasSkeleton(object) || (feet !== undefined && object.children.length > 0)));
    isWaiting = hasBones && !mayFindFeet();
    if (isWaiting) return undefined;
    landmark = hasBones ? landmarkOf(object) : undefined;
    const byBones = hasBones && findFeet();
    if (typeof byBones === 'object') return byBones;
    if (byBones)
      host.warn(`${nameOf(object)} has a skeleton with no feet, so its steps follow its motion. ${byBones}`);
    byMotion ??= stepByMotion(object, height, host);
    return byMotion;
  }

  function checkTravel({ position, grounded }: ContactSource): void {
    const metres = Math.hypot(position.x - last.x, position.z - last.z);
    const isLevel = metres > ADRIFT.metres && Math.abs(position.y - last.y) < ADRIFT.grade * metres;
    now.adrift = grounded ? 0 : now.adrift + Number(isLevel);
    if (now.adrift === ADRIFT.checks) host.onNoGround();
    const isFast = grounded && metres > TOO_FAST.metresPerSecond * now.unchecked && !host.isRiding();
    now.tooFast = isFast ? now.tooFast + 1 : 0;
    if (now.tooFast === TOO_FAST.checks) host.warn(tooFast());
    last.copy(position);
  }

  return {
    get current() {
      return source;
    },
    get problem() {
      return now.tooFast >= TOO_FAST.checks ? tooFast() : source?.problem;
    },
    prepare() {
      if (!isTracked) source = choose(() => true);
    },
    require() {
      if (!isTracked) source ??= choose(() => true);
      byMotion ??= stepByMotion(object, height, host);
      return source ?? byMotion;
    },
    forgetHeight() {
      if (source !== byMotion) return;
      byMotion = stepByMotion(object, height, host);
      source = byMotion;
    },
    update(seconds, mayRest) {
      now.unchecked += seconds;
      const isDue = now.unchecked >= CHECK_SECONDS && !mayRest;
      if (isDue && source) checkTravel(source);
      if (isDue) now.unchecked = 0;
      if ((isDue || isWaiting) && !isTracked) source = choose(host.mayFindFeet);
      if (isTracked) source ??= loadedByHead()?.stepByHead(object, options, host);
      source?.update(seconds, mayRest);
    },
  };
}
